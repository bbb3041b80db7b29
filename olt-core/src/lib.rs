//! The language and the solver behind `olt`, shared by its macros, its library and its command.
//!
//! This crate is internal and promises no stability: depend on `olt`.

// What only the solver's side calls is unused without it.
#![cfg_attr(not(feature = "lattice"), allow(dead_code))]

pub mod limits;
pub mod phrases;
pub mod rows;
pub mod suggest;
pub mod util;

#[cfg(feature = "lattice")]
mod check;
#[cfg(feature = "lattice")]
mod decide;
#[cfg(feature = "lattice")]
pub mod diagnostic;
#[cfg(feature = "lattice")]
pub mod disk;
#[cfg(feature = "lattice")]
mod explain;
#[cfg(feature = "lattice")]
pub mod graph;
#[cfg(feature = "lattice")]
pub mod hierarchy;
#[cfg(feature = "lattice")]
pub mod lattice;
#[cfg(feature = "lattice")]
pub mod print;
#[cfg(feature = "lattice")]
mod resolve;
#[cfg(feature = "lattice")]
pub mod source;
#[cfg(feature = "lattice")]
pub mod syntax;
#[cfg(feature = "lattice")]
pub mod table;
#[cfg(feature = "lattice")]
pub mod terms;
#[cfg(feature = "lattice")]
pub mod theory;

// Hosts reach these two through `lattice`. Only the tests that compare them with oracles see more.
#[cfg(feature = "self-check")]
pub mod normal;
#[cfg(all(feature = "lattice", not(feature = "self-check")))]
mod normal;
#[cfg(feature = "self-check")]
pub mod solver;
#[cfg(all(feature = "lattice", not(feature = "self-check")))]
mod solver;
