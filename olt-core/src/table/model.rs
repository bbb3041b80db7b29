//! A table whose types are resolved, and the parts of a lattice that it is checked against.

use crate::diagnostic::Diagnostic;
use crate::limits::{ERRORS, Exhausted, TABLE_ROWS};
use crate::print::display::display;
use crate::rows::{Place, Rows};
use crate::solver::Solver;
use crate::syntax::{self, Written};
use crate::terms::{Term, Terms};
use crate::theory::Logic;
use crate::util::hash::FxHashMap;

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

impl Context<'_> {
    /// Whether no value is in all of some `types` and in the `other` one too.
    pub(super) fn exclude(&mut self, types: &[Term], other: Term) -> Result<bool, Exhausted> {
        let all = self.terms.meet(types);
        self.solver.holds(self.terms, all, !other, Logic::ByCases)
    }

    /// A name or an applied constructor, as an error spells it.
    pub(super) fn name(&self, atom: Term) -> String {
        display(self.terms, atom, SHOWN_BYTES)
    }
}

/// The columns and rows of a table.
pub(crate) struct Table<'a> {
    text: &'a str,
    written: &'a syntax::Table,
    pub(super) rows: &'a Rows,
    pub(super) columns: Vec<Column>,
}

pub(super) struct Column {
    pub(super) ty: Term,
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
    /// Resolves the types of the table that is `written` in the `text`.
    pub(crate) fn resolve(
        text: &'a str,
        written: &'a syntax::Table,
        resolve_type: &mut dyn FnMut(&Written) -> Result<Term, Diagnostic>,
    ) -> Result<Self, Vec<Diagnostic>> {
        let rows = &written.rows;
        if let Some(excess) = written.alternatives.get(TABLE_ROWS) {
            let message = format!("this table has more than the limit of {TABLE_ROWS} rows");
            let error =
                Diagnostic::new(excess.span, message).note("each alternative of a row counts");
            Err(error.help("join rows of one value with `|` inside a column, or split the table"))?;
        }
        let multi = written.columns.iter().find_map(|column| column.multi);
        if let (Some(multi), true) = (multi, rows.mode.exact) {
            let error = Diagnostic::new(multi, "`multi` does not combine with `#[olt(exact)]`")
                .note("the list of a `multi` column is exact already");
            Err(error.help("remove `exact`; the other columns then fail closed"))?;
        }

        // Each spelling is resolved once, and each mistake is reported once.
        let mut known = FxHashMap::from_iter([("_", Term::ANY)]);
        let mut errors = Vec::<Diagnostic>::new();
        let mut resolve = |ty: &Written| {
            *known.entry(&text[ty.span.range()]).or_insert_with(|| {
                resolve_type(ty).unwrap_or_else(|error| {
                    let is_new = errors.iter().all(|old| old.message != error.message);
                    errors.extend((is_new && errors.len() < ERRORS).then_some(error));
                    Term::ANY
                })
            })
        };
        let columns = written.columns.iter().zip(&written.header.cells);
        let mut columns = Vec::from_iter(columns.map(|(column, ty)| Column {
            ty: resolve(ty),
            is_multi: column.multi.is_some(),
            patterns: Vec::new(),
        }));
        if rows.mode.symmetric
            && !matches!(&columns[..], [a, b] if (a.ty, a.is_multi) == (b.ty, b.is_multi))
        {
            let message = "`symmetric` needs two columns of one type";
            let error = Diagnostic::new(written.header.span, message);
            let error = error.help("remove it, and write out the mirrored rows");
            errors.extend(errors.is_empty().then_some(error));
            return Err(errors);
        }
        for alternative in &rows.alternatives {
            let cells = &written.alternatives[alternative.written].cells;
            for (at, column) in columns.iter_mut().enumerate() {
                let cell = &cells[alternative.source(at)];
                column.patterns.push(resolve(cell));
            }
        }
        let table = Self {
            text,
            written,
            rows,
            columns,
        };
        errors.is_empty().then_some(table).ok_or(errors)
    }

    pub(super) fn spell(&self, place: Place) -> &'a str {
        &self.text[self.written.span(place).range()]
    }

    pub(super) fn error(&self, place: Place, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(self.written.span(place), message)
    }

    pub(crate) fn exhausted(&self, budget: Exhausted) -> Diagnostic {
        Diagnostic::exhausted(self.written.header.span, budget)
    }
}

impl From<Diagnostic> for Vec<Diagnostic> {
    fn from(error: Diagnostic) -> Self {
        vec![error]
    }
}
