//! Proofs in orthologic, and a checker for them.

mod check;
mod steps;

pub use check::{Flaw, check};
pub use steps::{Proof, Rule, Step};
