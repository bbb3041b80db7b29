//! Containers and algorithms that know nothing of types.

pub mod hash;
pub(crate) mod shrink;
