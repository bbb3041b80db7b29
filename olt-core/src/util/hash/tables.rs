//! Open-addressing tables of plain integers.

use super::mix;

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
    pub fn find(&self, hash: u64, matches: &dyn Fn(u32) -> bool) -> Option<u32> {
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
