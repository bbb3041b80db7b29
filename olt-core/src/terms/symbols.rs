//! The string interner for names and labels.

use super::term::{DeclId, Symbol};
use crate::util::hash::FastMap;

/// Each text with the declaration that has it as its name. A `Symbol` is a position in the map.
#[derive(Clone, Debug, Default)]
pub(super) struct Symbols(FastMap<Box<str>, Option<DeclId>>);

impl Symbols {
    pub fn count(&self) -> usize {
        self.0.len()
    }

    pub fn reserve(&mut self, more: usize) {
        self.0.reserve(more);
    }

    pub fn text(&self, symbol: Symbol) -> &str {
        let entry = self.0.get_index(symbol.0 as usize);
        entry.expect("the symbol is one of these").0
    }

    /// The declaration that has this name.
    pub fn decl(&self, symbol: Symbol) -> Option<DeclId> {
        self.0[symbol.0 as usize]
    }

    pub fn set_decl(&mut self, symbol: Symbol, decl: Option<DeclId>) {
        self.0[symbol.0 as usize] = decl;
    }

    pub fn find(&self, text: &str) -> Option<Symbol> {
        Some(Symbol(self.0.get_index_of(text)? as u32))
    }

    pub fn intern(&mut self, text: &str) -> Symbol {
        let entry = self.0.entry(text.into());
        let symbol = Symbol(entry.index() as u32);
        entry.or_default();
        symbol
    }

    /// Keeps only the first `count` symbols.
    pub fn truncate(&mut self, count: usize) {
        self.0.truncate(count);
    }
}
