//! `cases!`: a `match` whose rows are types. It needs no solver.
//!
//! `expand` has the steps. `input` reads the columns, `row` the rows, and `column` turns each cell
//! into a set of variants and a Rust pattern, with `fields`. `check` runs the core's checker, and
//! `mirror` chooses the mirror images, with `places`. `emit` writes the `match`.

mod check;
mod column;
mod emit;
mod expand;
mod fields;
mod input;
mod mirror;
mod places;
mod row;

pub(crate) use expand::{answer, ask, define_retry};
pub(crate) use input::take_mode;
