//! What stands behind a set that `#[olt(set = ..)]` generates.
//!
//! Bit `i` stands for leaf `i` of the enum. A set does its own arithmetic. For all else it comes
//! here as an array of words, the lowest bits first.

mod display;
mod leaves;
mod name;
mod parse;

pub use display::display;
pub use leaves::Leaves;
pub use name::Name;
pub use parse::{ParseSetError, parse};
