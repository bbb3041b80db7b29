//! Hash tables with no random seed, so that output is reproducible.
//!
//! A table that is only looked up in is an `FxHashMap` or `FxHashSet`: unoptimised, they are twice as fast as those
//! that keep the order of insertion.

pub use rustc_hash::{FxHashMap, FxHashSet};

/// A map that keeps the order of insertion.
#[cfg(feature = "lattice")]
pub type FastMap<K, V> = indexmap::IndexMap<K, V, rustc_hash::FxBuildHasher>;

/// A set that keeps the order of insertion.
#[cfg(feature = "lattice")]
pub type FastSet<K> = indexmap::IndexSet<K, rustc_hash::FxBuildHasher>;

/// A map from pairs of indices, for memos that are never iterated.
pub type PairMap<V = u32> = FxHashMap<(u32, u32), V>;

/// Folds one word into a hash. Every bit is well mixed, so it also serves as a fixed source of random bits.
#[inline(always)]
pub const fn mix(hash: u64, word: u64) -> u64 {
    let product = (hash ^ word ^ 0x243f_6a88_85a3_08d3) as u128 * 0x9e37_79b9_7f4a_7c15;
    product as u64 ^ (product >> 64) as u64
}
