//! Containers and algorithms that know nothing of types.

pub mod bits;
pub mod hash;
pub(crate) mod shrink;
