//! The hash function: one multiplication for each word.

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
