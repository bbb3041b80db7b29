//! A map and a set that keep the order of insertion, and never remove.

use std::borrow::Borrow;
use std::hash::{Hash, Hasher};
use std::ops::Index;

use super::function::{hash_bytes, mix};
use super::tables::IdTable;

/// The hasher of these tables.
#[derive(Clone, Copy, Debug, Default)]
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

fn hash_of<K: Hash + ?Sized>(key: &K) -> u64 {
    let mut hasher = FastHasher(0);
    key.hash(&mut hasher);
    hasher.0
}

/// A map, with the methods of the standard one that olt needs.
#[derive(Clone, Debug)]
pub struct FastMap<K, V> {
    table: IdTable,
    entries: Vec<(K, V)>,
}

impl<K, V> Default for FastMap<K, V> {
    fn default() -> Self {
        Self {
            table: IdTable::default(),
            entries: Vec::new(),
        }
    }
}

impl<K: Hash + Eq, V> FastMap<K, V> {
    /// The value of a key.
    pub fn get<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        Some(&self.entries[self.position(hash_of(key), key)?].1)
    }

    /// Whether a key has a value.
    pub fn contains_key(&self, key: &K) -> bool {
        self.get(key).is_some()
    }

    /// Sets the value of a key, and gives the one before.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        let hash = hash_of(&key);
        if let Some(position) = self.position(hash, &key) {
            return Some(std::mem::replace(&mut self.entries[position].1, value));
        }
        self.push(hash, key, value);
        None
    }

    /// The value of a key, which is `new()` if it had none.
    pub fn get_or(&mut self, key: K, new: impl FnOnce() -> V) -> &mut V {
        let hash = hash_of(&key);
        let position = match self.position(hash, &key) {
            Some(position) => position,
            None => self.push(hash, key, new()),
        };
        &mut self.entries[position].1
    }

    /// The keys and values, in the order of insertion.
    pub fn entries(&self) -> &[(K, V)] {
        &self.entries
    }

    /// The keys and values, in the order of insertion.
    pub fn into_entries(self) -> Vec<(K, V)> {
        self.entries
    }

    fn position<Q: Eq + ?Sized>(&self, hash: u64, key: &Q) -> Option<usize>
    where
        K: Borrow<Q>,
    {
        let matches = |id: u32| self.entries[id as usize].0.borrow() == key;
        Some(self.table.find(hash, &matches)? as usize)
    }

    fn push(&mut self, hash: u64, key: K, value: V) -> usize {
        self.table.insert(hash, self.entries.len() as u32);
        self.entries.push((key, value));
        self.entries.len() - 1
    }
}

impl<K: Hash + Eq, V> Index<&K> for FastMap<K, V> {
    type Output = V;

    fn index(&self, key: &K) -> &V {
        self.get(key).expect("the key is in the map")
    }
}

impl<K: Hash + Eq, V> FromIterator<(K, V)> for FastMap<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut map = Self::default();
        for (key, value) in entries {
            map.insert(key, value);
        }
        map
    }
}

/// A set, with the methods of the standard one that olt needs.
#[derive(Clone, Debug)]
pub struct FastSet<K>(FastMap<K, ()>);

impl<K> Default for FastSet<K> {
    fn default() -> Self {
        Self(FastMap::default())
    }
}

impl<K: Hash + Eq> FastSet<K> {
    /// Whether a key is in the set.
    pub fn contains<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.0.get(key).is_some()
    }

    /// Whether the set has no keys.
    pub fn is_empty(&self) -> bool {
        self.0.entries.is_empty()
    }

    /// Adds a key, and says whether it is new.
    pub fn insert(&mut self, key: K) -> bool {
        self.0.insert(key, ()).is_none()
    }

    /// The keys, in the order of insertion.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &K> {
        self.0.entries.iter().map(|(key, ())| key)
    }
}

impl<K: Hash + Eq> FromIterator<K> for FastSet<K> {
    fn from_iter<I: IntoIterator<Item = K>>(keys: I) -> Self {
        let mut set = Self::default();
        for key in keys {
            set.insert(key);
        }
        set
    }
}
