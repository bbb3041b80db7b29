//! One short function for each macro: read the input, make a plan, emit it.

mod answer;
mod enums;
mod lattice;
mod query;
mod table;

pub(crate) use answer::{answer, relay};
pub(crate) use enums::open_enum;
pub(crate) use lattice::{Context, lattice};
pub(crate) use query::ask;
pub(crate) use table::tables;
