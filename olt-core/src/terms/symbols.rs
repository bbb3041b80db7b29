//! Interned identifiers.

use crate::util::hash::{IdTable, hash_bytes};

/// An interned identifier, without any `r#`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Symbol(pub(super) u32);

#[derive(Clone, Debug, Default)]
pub(super) struct Symbols {
    text: String,
    ranges: Vec<(usize, usize)>,
    table: IdTable,
}

impl Symbols {
    pub(super) fn text(&self, symbol: Symbol) -> &str {
        let (start, end) = self.ranges[symbol.0 as usize];
        &self.text[start..end]
    }

    pub(super) fn find(&self, text: &str) -> Option<Symbol> {
        self.find_hashed(hash_bytes(text.as_bytes()), text)
    }

    pub(super) fn intern(&mut self, text: &str) -> Symbol {
        let hash = hash_bytes(text.as_bytes());
        if let Some(known) = self.find_hashed(hash, text) {
            return known;
        }
        let id = self.ranges.len() as u32;
        let start = self.text.len();
        self.text.push_str(text);
        self.ranges.push((start, self.text.len()));
        self.table.insert(hash, id);
        Symbol(id)
    }

    fn find_hashed(&self, hash: u64, text: &str) -> Option<Symbol> {
        let id = self.table.find(hash, &|id| self.text(Symbol(id)) == text)?;
        Some(Symbol(id))
    }
}
