//! The enums with `values` or `set`, and the user's Rust in them.

mod attributes;
mod enums;
mod leaf;
mod scope;

pub(crate) use attributes::EnumAttribute;
pub(crate) use enums::ValueInput;
pub(crate) use leaf::{Field, Leaf};
