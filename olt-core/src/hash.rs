//! Hash tables that stay fast unoptimised.
//!
//! A proc macro runs in the user's debug profile, where one lookup in the standard map makes dozens
//! of calls. The hot tables here make one or two.

use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasherDefault, Hasher};

/// A standard map without a random seed, for paths that are not hot.
pub type FastMap<K, V> = HashMap<K, V, BuildHasherDefault<FastHasher>>;

/// A standard set without a random seed, for paths that are not hot.
pub type FastSet<K> = HashSet<K, BuildHasherDefault<FastHasher>>;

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

/// The hasher of [`FastMap`] and [`FastSet`].
#[derive(Clone, Copy, Default)]
pub struct FastHasher(u64);

impl Hasher for FastHasher {
    fn finish(&self) -> u64 {
        self.0
    }

    fn write(&mut self, bytes: &[u8]) {
        self.0 = mix(self.0, hash_bytes(bytes));
    }

    fn write_u32(&mut self, word: u32) {
        self.0 = mix(self.0, word as u64);
    }

    fn write_u64(&mut self, word: u64) {
        self.0 = mix(self.0, word);
    }

    fn write_usize(&mut self, word: usize) {
        self.0 = mix(self.0, word as u64);
    }
}

const VACANT: u32 = u32::MAX;

/// An index from hashes to the ids of values that are stored elsewhere.
#[derive(Clone, Debug, Default)]
pub struct IdTable {
    /// The low half of a hash, and an id.
    slots: Box<[(u32, u32)]>,
    len: usize,
}

impl IdTable {
    /// The id stored under `hash` that `matches` accepts.
    pub fn find(&self, hash: u64, mut matches: impl FnMut(u32) -> bool) -> Option<u32> {
        if self.len == 0 {
            return None;
        }
        let mask = self.slots.len() - 1;
        let mut at = hash as u32 as usize & mask;
        loop {
            let (stored, id) = self.slots[at];
            if id == VACANT {
                return None;
            }
            if stored == hash as u32 && matches(id) {
                return Some(id);
            }
            at = (at + 1) & mask;
        }
    }

    /// Stores an id that is not yet in the table.
    pub fn insert(&mut self, hash: u64, id: u32) {
        if self.len * 2 >= self.slots.len() {
            let grown = vec![(0, VACANT); (self.slots.len() * 2).max(16)];
            let old = std::mem::replace(&mut self.slots, grown.into());
            let mut at = 0;
            while at < old.len() {
                if old[at].1 != VACANT {
                    self.place(old[at]);
                }
                at += 1;
            }
        }
        self.place((hash as u32, id));
        self.len += 1;
    }

    fn place(&mut self, slot: (u32, u32)) {
        let mask = self.slots.len() - 1;
        let mut at = slot.0 as usize & mask;
        while self.slots[at].1 != VACANT {
            at = (at + 1) & mask;
        }
        self.slots[at] = slot;
    }
}

/// A map from pairs of `u32` to any `u32` but the largest.
#[derive(Clone, Debug, Default)]
pub struct PairMap {
    slots: Box<[(u32, u32, u32)]>,
    len: usize,
}

impl PairMap {
    /// The value of a pair.
    pub fn get(&self, first: u32, second: u32) -> Option<u32> {
        if self.len == 0 {
            return None;
        }
        let value = self.slots[self.position(first, second)].2;
        if value == VACANT { None } else { Some(value) }
    }

    /// Sets the value of a pair.
    pub fn insert(&mut self, first: u32, second: u32, value: u32) {
        if self.len * 2 >= self.slots.len() {
            let grown = vec![(0, 0, VACANT); (self.slots.len() * 2).max(16)];
            let old = std::mem::replace(&mut self.slots, grown.into());
            let mut at = 0;
            while at < old.len() {
                if old[at].2 != VACANT {
                    self.slots[self.position(old[at].0, old[at].1)] = old[at];
                }
                at += 1;
            }
        }
        let at = self.position(first, second);
        self.len += (self.slots[at].2 == VACANT) as usize;
        self.slots[at] = (first, second, value);
    }

    fn position(&self, first: u32, second: u32) -> usize {
        let mask = self.slots.len() - 1;
        let mut at = mix(0, (first as u64) << 32 | second as u64) as usize & mask;
        loop {
            let slot = self.slots[at];
            if slot.2 == VACANT || (slot.0 == first && slot.1 == second) {
                return at;
            }
            at = (at + 1) & mask;
        }
    }
}
