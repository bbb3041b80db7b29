//! Checks a `table!`, and works out what its `get` returns.
//!
//! A row is a box: a set of values in each column, and all their combinations. Since the columns
//! vary independently, most questions are answered one column at a time. Two rows overlap if they
//! meet in every column, and some kinds fall to a row if each lies inside it in its own column. So
//! each column is first reduced to sets of rows: which rows each row meets, and which rows each kind
//! meets and lies inside (`column`). Those give the overlaps and the `cells`.
//!
//! What is left needs all columns at once: whether some case is in no row, or in one row and in none
//! of the earlier ones. That is a `search`, among all values by cases, or among the kinds for
//! `#[olt(exact)]`. What `check` finds gets an `example`, and `report` puts it in words.

mod bits;
mod by_cases;
mod cells;
mod check;
mod column;
mod exact;
mod example;
mod report;
mod search;

use crate::diagnostic::Diagnostic;
use crate::hash::FastMap;
use crate::lattice::Lattice;
use crate::limits::{ERRORS, TABLE_ROWS};
use crate::source::{SourceId, Span};
use crate::syntax;
use crate::terms::{DeclId, Term};
use crate::theory::Logic;
use cells::Cells;
use search::Search;

/// What `#[olt(..)]` on a table asks for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Mode {
    /// Rows may overlap, and the first wins.
    pub first_match: bool,
    /// The cases are the kinds, and a name matches those that are its subtypes.
    pub exact: bool,
}

/// Checks a table, and gives the data of its `olt_runtime::kinds::Cells`.
///
/// The text is the columns and rows without values, as in `[Role, Document] (Admin, _) => _ =>`.
/// The spans of the errors are offsets in it.
pub fn compile(lattice: &mut Lattice, text: &str, mode: Mode) -> Result<Vec<u8>, Vec<Diagnostic>> {
    let table = Table::resolve(lattice, text, mode)?;
    let span = table.written.span;
    if !mode.exact {
        let consistent = lattice.check_consistent(Logic::ByCases, span);
        consistent.map_err(|error| vec![error])?;
    }
    let exhausted = |budget| vec![Diagnostic::exhausted(span, budget)];
    let columns = if mode.exact {
        exact::columns(&table, lattice).map_err(exhausted)?
    } else {
        by_cases::columns(&table, lattice).map_err(exhausted)?
    };
    let Some(cells) = Cells::new(&columns, table.row_count()) else {
        return Err(vec![report::too_many_cells(&table, &columns)]);
    };
    let search = &mut Search::new(&table, &columns, lattice);
    let flaws = check::flaws(&table, &columns, &cells, search).map_err(exhausted)?;
    if !flaws.is_empty() {
        return Err(report::errors(&table, &columns, &lattice.terms, &flaws));
    }
    Ok(cells.encode(&columns, table.kinds.len()))
}

/// A table whose types are resolved.
struct Table<'a> {
    text: &'a str,
    written: syntax::Table,
    mode: Mode,
    /// The nominal names of the lattice, in the order of its `Kind`.
    kinds: Vec<Term>,
    /// The type of each column.
    columns: Vec<Term>,
    /// By column, the type of each row. That of `_` is `Any`.
    patterns: Vec<Vec<Term>>,
}

impl<'a> Table<'a> {
    fn resolve(lattice: &mut Lattice, text: &'a str, mode: Mode) -> Result<Self, Vec<Diagnostic>> {
        let written = syntax::parse_table(SourceId::QUERY, text).map_err(|error| vec![error])?;
        if let Some(row) = written.rows.get(TABLE_ROWS) {
            return Err(vec![report::too_many_rows(row.span)]);
        }
        let mut errors = Vec::<Diagnostic>::new();
        let mut known = FastMap::default();
        let mut resolve = |span: Span| {
            let text = &text[span.range()];
            *known.get_or(text, || {
                lattice.parse_type(text).unwrap_or_else(|error| {
                    let is_new = |old: &Diagnostic| old.message != error.message;
                    if errors.len() < ERRORS && errors.iter().all(is_new) {
                        errors.push(moved(error, span.start));
                    }
                    Term::ANY
                })
            })
        };
        let columns: Vec<_> = written.columns.iter().map(|&span| resolve(span)).collect();
        let mut patterns = vec![Vec::new(); columns.len()];
        for row in &written.rows {
            for (column, pattern) in patterns.iter_mut().zip(&row.patterns) {
                column.push(pattern.map_or(Term::ANY, &mut resolve));
            }
        }
        if !errors.is_empty() {
            return Err(errors);
        }
        let kinds = lattice.outline.nominals().into_iter().map(DeclId::term);
        Ok(Self {
            text,
            written,
            mode,
            kinds: kinds.collect(),
            columns,
            patterns,
        })
    }

    fn row_count(&self) -> usize {
        self.written.rows.len()
    }
}

/// An error in a part of the text, moved to its place in the whole.
fn moved(mut error: Diagnostic, offset: u32) -> Diagnostic {
    let notes = error.notes.iter_mut().filter_map(|note| note.span.as_mut());
    for span in notes.chain([&mut error.span]) {
        if span.source == SourceId::QUERY {
            span.start += offset;
            span.end += offset;
        }
    }
    error
}
