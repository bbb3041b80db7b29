//! Checks a `table!` against its lattice, and builds the data that its `get` reads.
//!
//! The module `rows` has the terms, and the checker itself. `compile` runs the steps:
//!
//! 1. `model` resolves the types.
//! 2. `columns` works out, for each column, how its kinds stand to the alternatives.
//! 3. `check` answers the checker's questions by cases, and has the rule for `multi`.
//! 4. `lookup` turns the columns into the data for `get`.

mod check;
mod columns;
mod compile;
mod lookup;
mod model;

pub use compile::Compiled;
pub(crate) use model::{Context, Table};
