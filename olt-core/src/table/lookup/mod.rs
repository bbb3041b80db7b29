//! The data that a table's `get` reads, as `olt_runtime::kinds` expects it.
//!
//! An ordinary table stores its answer for every combination of kinds (`cells`). A `multi` column
//! takes any set of kinds, which are too many, so such a table stores what it takes to go through
//! its rows (`scan`).

mod cells;
mod data;
mod projection;
mod scan;

pub(super) use cells::Cells;
pub use data::Lookup;
pub(super) use data::check_size;
pub(super) use scan::scan;
