//! The data that a table's `get` reads, as `olt_runtime::kinds` expects it.
//!
//! `cells` stores the answer for each combination of kinds. `scan` stores what it takes to go through
//! the rows instead, where the combinations are too many. `data` chooses between them.

mod cells;
mod circuit;
mod data;
mod projection;
mod scan;

pub use cells::Cells;
pub use data::Lookup;
pub(super) use data::choose;
pub(super) use scan::scan;
