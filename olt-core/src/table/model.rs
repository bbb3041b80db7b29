//! A table whose types are resolved, and the parts of a lattice that it is checked against.

use std::ops::Range;

use super::bit_set::BitSet;
use super::ids::{AlternativeId, Id, RowId};
use crate::solver::Solver;
use crate::source::Span;
use crate::terms::{Term, Terms};
use crate::theory::Logic;

/// What `#[olt(..)]` on a table asks for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Mode {
    /// Rows may overlap, and the first wins.
    pub first_match: bool,
    /// The cases are the kinds, and a name matches those that are its subtypes.
    pub exact: bool,
}

/// What a table needs of its lattice.
pub(crate) struct Context<'a> {
    pub(crate) terms: &'a mut Terms,
    pub(crate) solver: &'a mut Solver,
    /// The nominal names, in the order of the lattice's `Kind`.
    pub(crate) kinds: &'a [Term],
    /// The lattice's own logic. Only an `exact` table uses it; others are checked by cases.
    pub(crate) logic: Logic,
}

/// The columns and rows of a table. All spans are in its `text`.
pub(crate) struct Table<'a> {
    pub(super) text: &'a str,
    /// The list of columns, where an error about the whole table goes.
    pub(crate) span: Span,
    pub(super) mode: Mode,
    pub(super) columns: Vec<Column>,
    pub(super) rows: Vec<Row>,
    pub(super) alternatives: Vec<Alternative>,
}

pub(super) struct Column {
    /// Where its type is written.
    pub(super) span: Span,
    pub(super) ty: Term,
    /// Where its name is written, if its type is just one.
    pub(super) name: Option<Span>,
    /// Whether `get` takes a list of kinds for it.
    pub(super) is_multi: bool,
    /// The type that each alternative has here. That of `_` is `Any`.
    pub(super) patterns: Vec<Term>,
}

pub(super) struct Row {
    /// Whether it is `_` alone, which takes what is left.
    pub(super) is_rest: bool,
    /// The indices of its alternatives.
    pub(super) alternatives: Range<usize>,
}

pub(super) struct Alternative {
    pub(super) row: RowId,
    pub(super) span: Span,
    /// Where its type for each column is written, or `None` for `_`.
    pub(super) patterns: Vec<Option<Span>>,
}

pub(super) type AlternativeSet = BitSet<AlternativeId>;

impl<'a> Table<'a> {
    /// The names of the columns as they are written, if each is a name and none is `multi`.
    pub(crate) fn column_names(&self) -> Option<Vec<&'a str>> {
        let name = |column: &Column| column.name.filter(|_| !column.is_multi);
        let names = self.columns.iter().map(name);
        names.map(|name| Some(&self.text[name?.range()])).collect()
    }

    pub(super) fn alternative(&self, id: AlternativeId) -> &Alternative {
        &self.alternatives[id.index()]
    }

    pub(super) fn alternative_ids(&self) -> impl Iterator<Item = AlternativeId> + use<> {
        (0..self.alternatives.len()).map(AlternativeId::new)
    }

    pub(super) fn row_of(&self, id: AlternativeId) -> &Row {
        &self.rows[self.alternative(id).row.index()]
    }

    pub(super) fn no_alternatives(&self) -> AlternativeSet {
        BitSet::empty(self.alternatives.len())
    }

    pub(super) fn all_alternatives(&self) -> AlternativeSet {
        BitSet::full(self.alternatives.len())
    }
}

impl Row {
    pub(super) fn ids(&self) -> impl Iterator<Item = AlternativeId> + use<> {
        self.alternatives.clone().map(AlternativeId::new)
    }
}
