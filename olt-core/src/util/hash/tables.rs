//! Hash tables with integer keys, by linear probing.

use super::function::mix;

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

    /// Removes an id that is stored under `hash`.
    pub fn remove(&mut self, hash: u64, id: u32) {
        let mask = self.slots.len() - 1;
        let mut hole = hash as u32 as usize & mask;
        while self.slots[hole].1 != id {
            hole = (hole + 1) & mask;
        }
        // A later entry moves into the hole if its probe sequence passes through there.
        let mut at = (hole + 1) & mask;
        while self.slots[at].1 != VACANT {
            let probed = at.wrapping_sub(self.slots[at].0 as usize) & mask;
            if probed >= at.wrapping_sub(hole) & mask {
                self.slots[hole] = self.slots[at];
                hole = at;
            }
            at = (at + 1) & mask;
        }
        self.slots[hole].1 = VACANT;
        self.len -= 1;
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

/// A map from pairs of integers, of which the first is below `u32::MAX`, to small values.
#[derive(Clone, Debug)]
pub struct PairMap<V = u32> {
    slots: Box<[(u32, u32, V)]>,
    len: usize,
}

impl<V> Default for PairMap<V> {
    fn default() -> Self {
        let slots = Box::default();
        Self { slots, len: 0 }
    }
}

impl<V: Copy> PairMap<V> {
    /// The number of pairs that have a value.
    pub fn count(&self) -> usize {
        self.len
    }

    /// The value of a pair.
    pub fn get(&self, first: u32, second: u32) -> Option<V> {
        if self.len == 0 {
            return None;
        }
        let (stored, _, value) = self.slots[self.position(first, second)];
        if stored == VACANT { None } else { Some(value) }
    }

    /// Sets the value of a pair.
    pub fn insert(&mut self, first: u32, second: u32, value: V) {
        if self.len * 2 >= self.slots.len() {
            let grown = vec![(VACANT, 0, value); (self.slots.len() * 2).max(16)];
            let old = std::mem::replace(&mut self.slots, grown.into());
            let mut at = 0;
            while at < old.len() {
                if old[at].0 != VACANT {
                    self.slots[self.position(old[at].0, old[at].1)] = old[at];
                }
                at += 1;
            }
        }
        let at = self.position(first, second);
        self.len += (self.slots[at].0 == VACANT) as usize;
        self.slots[at] = (first, second, value);
    }

    fn position(&self, first: u32, second: u32) -> usize {
        let mask = self.slots.len() - 1;
        let mut at = mix(0, (first as u64) << 32 | second as u64) as usize & mask;
        loop {
            let slot = self.slots[at];
            if slot.0 == VACANT || (slot.0 == first && slot.1 == second) {
                return at;
            }
            at = (at + 1) & mask;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn removal_keeps_all_other_ids_findable() {
        // Few hashes, at both ends of the table, so that runs are long and wrap around.
        let hash = |id: u32| (mix(1, id.into()) % 9).wrapping_sub(4);
        let (mut table, mut stored) = (IdTable::default(), [false; 40]);
        for step in 0..2_000 {
            let id = (mix(2, step) % 40) as u32;
            if stored[id as usize] {
                table.remove(hash(id), id);
            } else {
                table.insert(hash(id), id);
            }
            stored[id as usize] ^= true;
            for (id, is_stored) in (0..).zip(stored) {
                let found = table.find(hash(id), &|other| other == id);
                assert_eq!(found.is_some(), is_stored);
            }
        }
    }
}
