//! A table whose types are resolved, and the parts of a lattice that it is checked against.

use crate::print::display::display;
use crate::rows::{Place, Rows};
use crate::solver::Solver;
use crate::source::Span;
use crate::syntax;
use crate::terms::{Term, Terms};
use crate::theory::Logic;

/// How many bytes spell a name in an error.
const SHOWN_BYTES: usize = 60;

/// What a table needs of its lattice.
pub(crate) struct Context<'a> {
    pub(crate) terms: &'a mut Terms,
    pub(crate) solver: &'a mut Solver,
    /// The nominal names, in the order of the lattice's `Kind`. A kind is a position here.
    pub(crate) kinds: &'a [Term],
    /// The lattice's own logic. Only an `exact` table uses it; others are checked by cases.
    pub(crate) logic: Logic,
}

/// The columns and rows of a table. All spans are in its `text`.
pub(crate) struct Table<'a> {
    pub(super) text: &'a str,
    /// The list of columns, where an error about the whole table goes.
    pub(crate) span: Span,
    pub(super) columns: Vec<Column>,
    pub(super) rows: Rows,
    /// The written alternatives of all rows.
    pub(super) written: Vec<syntax::Alternative>,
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

impl Column {
    /// Its own type, and the names and applied constructors in its cells.
    pub(super) fn known_types(&self, terms: &Terms) -> Vec<Term> {
        let mut types = terms.boolean_nodes(&self.patterns);
        types.retain(|&node| !terms.is_compound(node));
        types.push(self.ty);
        types
    }
}

impl<'a> Table<'a> {
    /// The names of the columns as they are written, if each is a name and none is `multi`.
    pub(crate) fn column_names(&self) -> Option<Vec<&'a str>> {
        let name = |column: &Column| column.name.filter(|_| !column.is_multi);
        let names = self.columns.iter().map(name);
        names.map(|name| Some(&self.text[name?.range()])).collect()
    }

    pub(super) fn span_of(&self, place: Place) -> Span {
        match place {
            Place::Columns => self.span,
            Place::Column(column) => self.columns[column].span,
            Place::Alternative(written) => self.written[written].span,
            Place::Cell(written, column) => {
                let alternative = &self.written[written];
                alternative.patterns[column].unwrap_or(alternative.span)
            }
        }
    }

    pub(super) fn spell(&self, place: Place) -> &'a str {
        match place {
            Place::Cell(written, column) if self.written[written].patterns[column].is_none() => "_",
            _ => &self.text[self.span_of(place).range()],
        }
    }
}

/// A name or an applied constructor, as an error spells it.
pub(super) fn name(terms: &Terms, atom: Term) -> String {
    display(terms, atom, SHOWN_BYTES)
}
