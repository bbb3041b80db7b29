//! The checker of rows, for `table!` and `cases!`. It needs no solver.
//!
//! A row is one or more *alternatives*. An alternative such as `(Admin, !Secret)` is a product of
//! sets, with a *cell* for each column. A *case* is a value for each column.
//!
//! - `model` has the rows, and adds their mirror images.
//! - `space` says what the checker must know of the cases. `finite` answers that for columns that
//!   are lists of leaves, and the module `table` for columns of any type.
//! - `flaws` finds overlaps, gaps and unreachable rows, and `report` words them.

mod finite;
mod flaws;
mod model;
mod report;
mod space;

pub use finite::Finite;
#[cfg(feature = "lattice")]
pub(crate) use finite::group;
pub use flaws::check;
pub use model::{Alternative, Mode, Place, Row, Rows};
pub use report::Fault;
pub use space::{Advice, Example, Space};
