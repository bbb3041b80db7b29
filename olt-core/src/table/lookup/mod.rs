//! The data that a table's `get` reads, as `olt_runtime::kinds` expects it.
//!
//! `cells` stores the answer for each combination of kinds. Where those are too many, `circuit` makes
//! the answer a function of the kinds, out of `gates`, and with `projection` for applied constructors.

mod cells;
mod circuit;
mod gates;
mod projection;

pub use cells::Cells;
pub use circuit::Circuit;
pub(super) use circuit::circuit;
