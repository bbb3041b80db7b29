//! Hash tables that are fast without optimisation, which is how a proc macro is built.
//!
//! There a lookup in the standard map makes dozens of calls: see the benchmark `solve-containers`. These
//! tables also have no random seed and keep the order of insertion, so that output is reproducible.

mod function;
mod map;
mod tables;

pub use function::{hash_bytes, mix};
pub use map::{FastHasher, FastMap, FastSet};
pub use tables::{IdTable, PairMap};
