//! The language and the solver behind `olt`, shared by its macros, its library and its command.
//!
//! This crate is internal and promises no stability: depend on `olt`.

mod check;
mod decide;
pub mod diagnostic;
mod disk;
mod explain;
pub mod graph;
pub mod hierarchy;
pub mod lattice;
pub mod limits;
pub mod print;
mod resolve;
pub mod source;
mod suggest;
pub mod syntax;
pub mod table;
pub mod terms;
pub mod theory;
pub mod util;

// Hosts reach these two through `lattice`. Only the tests that compare them with oracles see more.
#[cfg(feature = "self-check")]
pub mod normal;
#[cfg(not(feature = "self-check"))]
mod normal;
#[cfg(feature = "self-check")]
pub mod solver;
#[cfg(not(feature = "self-check"))]
mod solver;
