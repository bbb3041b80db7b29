//! Hash tables that cost a user's build little, to run and to compile.
//!
//! A proc macro is built unoptimised. There, a lookup in the standard map makes dozens of calls, and
//! each pair of key and value types is over a thousand lines of code to generate. The tables here make
//! few calls and share their code. None has a random seed.

mod map;
mod tables;

pub use map::{FastHasher, FastMap, FastSet};
pub use tables::{IdTable, PairMap};

/// Folds one word into a hash.
#[inline(always)]
pub const fn mix(hash: u64, word: u64) -> u64 {
    let product = (hash ^ word ^ 0x243f_6a88_85a3_08d3) as u128 * 0x9e37_79b9_7f4a_7c15;
    product as u64 ^ (product >> 64) as u64
}

/// Hashes a string of bytes.
pub fn hash_bytes(mut bytes: &[u8]) -> u64 {
    let mut hash = bytes.len() as u64;
    while let [first, rest @ ..] = bytes {
        hash = mix(hash, *first as u64);
        bytes = rest;
    }
    hash
}
