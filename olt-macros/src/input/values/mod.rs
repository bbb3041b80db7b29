//! The enums with `values`, `set` or `for`, and the user's Rust in them.
//!
//! `enums` finds them, `leaf` reads a leaf as a Rust variant, and `foreign` reads `for`.

mod enums;
mod foreign;
mod leaf;

pub(crate) use enums::{EnumInput, ValueInput};
pub(crate) use foreign::Foreign;
