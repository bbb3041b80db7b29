//! The string interner for names and labels.

use std::sync::Arc;

use super::term::{DeclId, Symbol};
use crate::util::hash::FxHashMap;

#[derive(Clone, Debug, Default)]
pub(super) struct Symbols {
    /// By symbol, its text and the declaration that has it as its name.
    entries: Vec<(Arc<str>, Option<DeclId>)>,
    table: FxHashMap<Arc<str>, Symbol>,
}

impl Symbols {
    pub fn count(&self) -> usize {
        self.entries.len()
    }

    pub fn reserve(&mut self, more: usize) {
        self.table.reserve(more);
    }

    pub fn text(&self, symbol: Symbol) -> &str {
        &self.entries[symbol.0 as usize].0
    }

    /// The declaration that has this name.
    pub fn decl(&self, symbol: Symbol) -> Option<DeclId> {
        self.entries[symbol.0 as usize].1
    }

    pub fn set_decl(&mut self, symbol: Symbol, decl: Option<DeclId>) {
        self.entries[symbol.0 as usize].1 = decl;
    }

    pub fn find(&self, text: &str) -> Option<Symbol> {
        self.table.get(text).copied()
    }

    pub fn intern(&mut self, text: &str) -> Symbol {
        *self.table.entry(text.into()).or_insert_with_key(|text| {
            self.entries.push((text.clone(), None));
            Symbol(self.entries.len() as u32 - 1)
        })
    }

    /// Keeps only the first `count` symbols.
    pub fn truncate(&mut self, count: usize) {
        for (text, _) in self.entries.drain(count..) {
            self.table.remove(&text);
        }
    }
}
