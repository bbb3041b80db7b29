//! The string interner for names and labels.

use super::term::{DeclId, Symbol};
use crate::util::hash::{IdTable, hash_bytes};

#[derive(Clone, Copy, Debug)]
struct Entry {
    start: usize,
    end: usize,
    decl: Option<DeclId>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Symbols {
    text: String,
    entries: Vec<Entry>,
    table: IdTable,
}

impl Symbols {
    pub fn count(&self) -> usize {
        self.entries.len()
    }

    pub fn text(&self, symbol: Symbol) -> &str {
        let Entry { start, end, .. } = self.entries[symbol.0 as usize];
        &self.text[start..end]
    }

    /// The declaration that has this name.
    pub fn decl(&self, symbol: Symbol) -> Option<DeclId> {
        self.entries[symbol.0 as usize].decl
    }

    pub fn set_decl(&mut self, symbol: Symbol, decl: Option<DeclId>) {
        self.entries[symbol.0 as usize].decl = decl;
    }

    pub fn find(&self, text: &str) -> Option<Symbol> {
        self.find_hashed(hash_bytes(text.as_bytes()), text)
    }

    pub fn intern(&mut self, text: &str) -> Symbol {
        let hash = hash_bytes(text.as_bytes());
        if let Some(known) = self.find_hashed(hash, text) {
            return known;
        }
        let (id, start) = (self.entries.len() as u32, self.text.len());
        self.text.push_str(text);
        self.entries.push(Entry {
            start,
            end: self.text.len(),
            decl: None,
        });
        self.table.insert(hash, id);
        Symbol(id)
    }

    /// Keeps only the first `count` symbols.
    pub fn truncate(&mut self, count: usize) {
        while self.entries.len() > count
            && let Some(Entry { start, .. }) = self.entries.pop()
        {
            let hash = hash_bytes(&self.text.as_bytes()[start..]);
            self.table.remove(hash, self.entries.len() as u32);
            self.text.truncate(start);
        }
    }

    fn find_hashed(&self, hash: u64, text: &str) -> Option<Symbol> {
        let id = self.table.find(hash, &|id| self.text(Symbol(id)) == text)?;
        Some(Symbol(id))
    }
}
