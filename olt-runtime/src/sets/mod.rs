//! What stands behind a set that `#[olt(set = ..)]` generates.
//!
//! Bit `i` stands for leaf `i` of the enum. A set of up to 128 leaves is one integer, and does its
//! own arithmetic. All else works on arrays of words, the lowest bits first.

mod display;
mod leaves;
mod name;
mod parse;
pub mod words;

pub use display::display;
pub use leaves::Leaves;
pub use name::Name;
pub use parse::{ParseSetError, parse};
