//! Checks a `table!` against its lattice, and builds the data that its `get` reads.
//!
//! The module `rows` has the terms, and the checker itself. Each step here uses only those before it:
//!
//! 1. `resolve` reads the text into a `Table`.
//! 2. `columns` works out, for each column, how its kinds stand to the alternatives.
//! 3. `lookup` turns that into the data for `get`.
//! 4. `check` answers the checker's questions by cases, and has the rules for `multi` and `at`.
//!
//! `compile` runs the last three.

mod check;
mod columns;
mod compile;
mod lookup;
mod model;
mod resolve;

pub use compile::Compiled;
pub use lookup::Lookup;
pub(crate) use model::{Context, Table};
