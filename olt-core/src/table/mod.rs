//! Checks a `table!`, and builds the data that its `get` reads.
//!
//! A row is one or more *alternatives*, and an alternative such as `(Admin, !Secret)` is a product
//! of sets: a type for each column. Since the columns vary independently, most questions are
//! answered one column at a time.
//!
//! Each step uses only those before it:
//!
//! 1. `resolve` reads the text into a `Table`.
//! 2. `columns` works out, for each column, how its kinds stand to the alternatives.
//! 3. `lookup` turns that into the data for `get`.
//! 4. `check` finds overlaps, gaps and unreachable rows, and words the errors.
//!
//! `compile` runs the last three.

mod bit_set;
mod check;
mod circuit;
mod columns;
mod compile;
mod ids;
mod lookup;
mod model;
mod resolve;

pub use compile::Compiled;
pub use lookup::Lookup;
pub use model::Mode;
pub(crate) use model::{Context, Table};
