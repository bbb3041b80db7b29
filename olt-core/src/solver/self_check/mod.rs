//! What olt's own tests use to check the solver from inside.

#[cfg(debug_assertions)]
mod proofs;
mod shortcuts;

pub use shortcuts::Shortcut;
