//! The language and the solver behind `olt`, shared by its macros, its library and its command.
//!
//! This crate is internal and promises no stability: depend on `olt`.

pub mod canonical;
pub mod diagnostic;
pub mod display;
mod explain;
pub mod joins;
pub mod kinds;
pub mod lattice;
pub mod limits;
pub mod normal;
pub mod pack;
pub mod poset;
pub mod solver;
pub mod source;
mod suggest;
pub mod syntax;
pub mod table;
pub mod terms;
pub mod theory;
pub mod util;

pub use solver::proof;
use util::shrink;
pub use util::{hash, sort};
