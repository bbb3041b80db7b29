//! Decides subtyping in orthologic.
//!
//! A *goal* says that two types are disjoint: `S <: T` is the goal `(S, !T)`. `backward` applies the
//! `rules` from one goal backwards, and `derive` turns its `table` into a proof. `matrix` applies the same
//! rules forwards, to all goals at once. `cuts`, `operand_index` and `samples` spare the search goals.

pub(super) mod backward;
mod cuts;
pub(super) mod derive;
pub(super) mod matrix;
mod operand_index;
mod rules;
mod samples;
mod table;
