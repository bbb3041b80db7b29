//! `cases!`: a `match` whose rows are types. It needs no solver.
//!
//! `expand` has the steps. `input` reads the columns, and `column` turns each cell into a set of
//! variants and a Rust pattern. `check` runs the core's checker on the `row`s and chooses the mirror
//! images, with `variables` for the rule on those. `emit` writes the `match`.

mod check;
mod column;
mod emit;
mod expand;
mod input;
mod row;
mod variables;

pub(crate) use expand::{answer, ask, define_retry};
