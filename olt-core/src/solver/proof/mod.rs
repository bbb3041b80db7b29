//! Proofs in orthologic, and a checker for them that the tests use.

#[cfg(any(test, feature = "self-check"))]
mod check;
mod steps;

#[cfg(any(test, feature = "self-check"))]
pub use check::{Flaw, check};
pub use steps::{Proof, Rule, Step};
