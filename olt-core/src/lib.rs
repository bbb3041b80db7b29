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
pub mod lattice;

#[cfg(feature = "lattice")]
mod check;
#[cfg(feature = "lattice")]
mod decide;
#[cfg(feature = "lattice")]
mod diagnostic;
#[cfg(feature = "lattice")]
mod disk;
#[cfg(feature = "lattice")]
mod explain;
#[cfg(feature = "lattice")]
mod graph;
#[cfg(feature = "lattice")]
mod hierarchy;
#[cfg(feature = "lattice")]
mod normal;
#[cfg(feature = "lattice")]
mod print;
#[cfg(feature = "lattice")]
mod resolve;
#[cfg(feature = "lattice")]
mod solver;
#[cfg(feature = "lattice")]
mod source;
#[cfg(feature = "lattice")]
mod syntax;
#[cfg(feature = "lattice")]
mod table;
#[cfg(feature = "lattice")]
mod terms;
#[cfg(feature = "lattice")]
mod theory;
