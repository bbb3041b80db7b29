//! Types as hash-consed terms.
//!
//! A [`Term`] is a node and a sign. Negation flips the sign, and a union is a negated intersection
//! of negations, so `!!A` and De Morgan's laws hold by construction. Equal nodes are one node, and a
//! node is always younger than its operands: ascending order is bottom-up.

mod store;
mod symbols;
mod term;
mod walk;

pub use store::{Checkpoint, Terms};
pub use term::{DeclId, Head, Node, Symbol, Term, Variance};
