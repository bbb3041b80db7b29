//! Lists of numbers under terms, which can be taken back in the order that they grew.

use crate::solver::facts::END;
use crate::terms::Term;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry {
    pub key: Term,
    pub item: u32,
    /// The entry before it under the same key.
    pub next: u32,
    time: usize,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Multimap {
    /// By term: its latest entry.
    tops: Vec<u32>,
    pub entries: Vec<Entry>,
}

impl Multimap {
    #[inline(always)]
    pub fn top(&self, key: Term) -> u32 {
        if key.index() < self.tops.len() {
            self.tops[key.index()]
        } else {
            END
        }
    }

    /// Appends the items under a key, which are terms.
    pub fn list(&self, key: Term, items: &mut Vec<Term>) {
        let mut at = self.top(key);
        while at != END {
            items.push(Term(self.entries[at as usize].item));
            at = self.entries[at as usize].next;
        }
    }

    /// Adds an item at a `time` no earlier than that of any other.
    pub fn push(&mut self, key: Term, item: u32, time: usize) {
        if key.index() >= self.tops.len() {
            self.tops.resize(key.index() + 1, END);
        }
        let next = std::mem::replace(&mut self.tops[key.index()], self.entries.len() as u32);
        self.entries.push(Entry {
            key,
            item,
            next,
            time,
        });
    }

    /// Takes back all that was added at `time` or later.
    pub fn undo_to(&mut self, time: usize) {
        while let [.., last] = self.entries[..]
            && last.time >= time
        {
            self.tops[last.key.index()] = last.next;
            self.entries.pop();
        }
    }
}
