//! Decides subtyping in orthologic.
//!
//! A *goal* says that two types are disjoint: `S <: T` is the goal `(S, !T)`. `backward` applies the
//! `rules` from one goal backwards, and `derive` turns its `memo` into a proof. `matrix` applies the same
//! rules forwards, to all goals at once. `operand_index` and `samples` spare the search goals.

mod backward;
mod derive;
mod matrix;
mod memo;
mod operand_index;
mod rules;
mod samples;

pub(super) use backward::search;
pub(super) use derive::derive;
pub(super) use matrix::{MATRIX_NODES, Matrix};
pub(super) use memo::Memo;
