//! Proofs in orthologic, and a checker for them.

#[cfg(feature = "self-check")]
mod check;
mod steps;

#[cfg(feature = "self-check")]
pub use check::{Flaw, check};
pub use steps::{Proof, Rule, Step};
