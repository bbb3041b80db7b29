//! Reasoning by cases: subtyping between sets, decided by a SAT solver.
//!
//! A variable says whether one value lies in a type. Applications are atoms, and are related to each
//! other by their arguments before the real question is asked. `tableau` relates them on demand
//! instead, and so can also split tuples and records.

mod boxes;
mod case;
mod encoding;
mod sat;
pub(super) mod tableau;

pub use boxes::Boxes;
pub(super) use boxes::counterexample;
pub use case::Case;
pub(super) use encoding::{closed_cone, holds};
