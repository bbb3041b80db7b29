//! Decides subtyping from the facts of a lattice, in orthologic, by cases or by parts.
//!
//! *Orthologic* has the laws of sets, less the distributive one, and is decided in polynomial time.
//! *By cases* adds that law, and may need a SAT solver. *By parts* also splits tuples and records.
//!
//! [`Solver`] is the interface. Each module uses only those before it in this list:
//!
//! | Module | Job |
//! |---|---|
//! | `proof`, `multimap` | proofs as data; a container |
//! | `facts` | the axioms, indexed for search |
//! | `question` | the budgets of one question |
//! | `witness` | one value that respects the facts, which refutes a subtyping |
//! | `cone` | the facts that a question can reach |
//! | `search` | the rules of orthologic, backwards from the goal or as a matrix |
//! | `cases` | the encodings for a SAT solver, by cases and by parts |
//! | `strategy` | the order in which those are tried, and the memo tables |
//! | `engine` | [`Solver`]: adding facts, rolling back, asking |
//! | `unsat_core` | few declarations that are enough for a subtyping |
//! | `classify` | relating many types to each other |
//! | `views` | the questions of the calls for type checkers |
//!
//! No term given to the solver may contain a parameter.

mod cases;
mod classify;
mod cone;
mod engine;
mod facts;
mod multimap;
pub mod proof;
mod question;
mod search;
mod strategy;
mod unsat_core;
#[cfg(feature = "library")]
mod views;
mod witness;

#[cfg(feature = "library")]
pub(crate) use cases::tableau::{Need, Tableau, Value};
pub use cases::{Boxes, Case};
pub use classify::Order;
pub(crate) use classify::Overlap;
pub(crate) use cone::{Cone, Implication};
pub use engine::{Checkpoint, Solver};
pub(crate) use facts::PathIndex;
#[cfg(feature = "library")]
pub(crate) use facts::variance::needed as needed_by_variance;
pub(crate) use question::FEW;
