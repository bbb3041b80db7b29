//! One short function for each macro: read the input, make a plan, emit it.

mod answer;
mod context;
mod enums;
mod lattice;
mod query;
mod relay;
mod table;

pub(crate) use answer::answer;
pub(crate) use context::Context;
pub(crate) use enums::open_enum;
pub(crate) use lattice::lattice;
pub(crate) use query::ask;
pub(crate) use relay::relay;
pub(crate) use table::tables;
