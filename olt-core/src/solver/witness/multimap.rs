//! A multimap from terms to small values, with an undo trail.

use crate::terms::Term;

#[derive(Clone, Copy, Debug)]
pub(super) struct EntryId(u32);

#[derive(Clone, Copy, Debug)]
pub(super) struct Entry<T> {
    pub key: Term,
    pub item: T,
    /// The entry before it under the same key.
    pub next: Option<EntryId>,
    time: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Multimap<T = Term> {
    /// By term: its latest entry.
    heads: Vec<Option<EntryId>>,
    entries: Vec<Entry<T>>,
}

impl<T> Default for Multimap<T> {
    fn default() -> Self {
        let (heads, entries) = (Vec::new(), Vec::new());
        Self { heads, entries }
    }
}

impl<T: Copy> Multimap<T> {
    /// The latest entry under a key.
    #[inline(always)]
    pub fn head(&self, key: Term) -> Option<EntryId> {
        if key.index() < self.heads.len() {
            self.heads[key.index()]
        } else {
            None
        }
    }

    #[inline(always)]
    pub fn entry(&self, id: EntryId) -> Entry<T> {
        self.entries[id.0 as usize]
    }

    /// All entries, oldest first.
    pub fn entries(&self) -> &[Entry<T>] {
        &self.entries
    }

    /// Adds an item at a `time` no earlier than that of any other.
    pub fn push(&mut self, key: Term, item: T, time: usize) {
        if key.index() >= self.heads.len() {
            self.heads.resize(key.index() + 1, None);
        }
        let next = self.heads[key.index()].replace(EntryId(self.entries.len() as u32));
        self.entries.push(Entry {
            key,
            item,
            next,
            time,
        });
    }

    /// Removes all that was added at `time` or later.
    pub fn undo_to(&mut self, time: usize) {
        while let [.., last] = self.entries[..]
            && last.time >= time
        {
            self.heads[last.key.index()] = last.next;
            self.entries.pop();
        }
    }
}
