//! The errors of a table, in the user's own spelling.

use super::Table;
use super::check::{Flaw, GAP_EXAMPLES};
use super::column::Column;
use super::example::{Description, Example};
use crate::diagnostic::{Diagnostic, code, list};
use crate::display::display;
use crate::limits::{ERRORS, TABLE_CELLS, TABLE_ROWS};
use crate::sort::sort_by_key;
use crate::source::Span;
use crate::terms::{Term, Terms};

/// How many names describe a case in one column, and how many bytes spell each.
const SHOWN_NAMES: usize = 6;
const SHOWN_BYTES: usize = 60;

pub(super) fn too_many_rows(first_excess: Span) -> Diagnostic {
    let message = format!("this table has more than the limit of {TABLE_ROWS} rows");
    Diagnostic::new(first_excess, message)
        .help("join rows of one value with `|`, or split the table")
}

pub(super) fn too_many_cells(table: &Table, columns: &[Column]) -> Diagnostic {
    let message = format!("this table has more than the limit of {TABLE_CELLS} cells");
    let sizes: Vec<_> = columns.iter().map(|c| c.slots.len().to_string()).collect();
    let sizes = sizes.join(" by ");
    Diagnostic::new(table.written.span, message)
        .note(format!("its rows tell apart {sizes} groups of kinds"))
        .help("split it into tables with fewer columns")
}

/// An error for each flaw, in the order of the text.
pub(super) fn errors(
    table: &Table,
    columns: &[Column],
    terms: &Terms,
    flaws: &[Flaw],
) -> Vec<Diagnostic> {
    let report = Report {
        table,
        columns,
        terms,
    };
    let mut errors: Vec<_> = flaws.iter().map(|flaw| report.error(flaw)).collect();
    sort_by_key(&mut errors, |error| error.span.start);
    errors.truncate(ERRORS);
    errors
}

struct Report<'a> {
    table: &'a Table<'a>,
    columns: &'a [Column],
    terms: &'a Terms,
}

impl Report<'_> {
    fn error(&self, flaw: &Flaw) -> Diagnostic {
        match flaw {
            &Flaw::EmptyColumn(column) => self.empty_column(column),
            &Flaw::EmptyRow { row, column } => self.empty_row(row, column),
            Flaw::Overlap {
                row,
                others,
                example,
            } => self.overlap(*row, others, example),
            Flaw::Shadowed {
                row,
                earlier,
                example,
            } => self.shadowed(*row, earlier, example),
            Flaw::Gaps(examples) => self.gaps(examples),
        }
    }

    fn empty_column(&self, column: usize) -> Diagnostic {
        let span = self.table.written.columns[column];
        let ty = self.quote(span);
        let error = "this column has no cases, so every row is unreachable";
        Diagnostic::new(span, error).note(if self.table.mode.exact {
            format!("with `#[olt(exact)]` its cases are the kinds below {ty}, and there are none")
        } else {
            format!("no value is of the type {ty}")
        })
    }

    fn empty_row(&self, row: usize, column: usize) -> Diagnostic {
        let written = &self.table.written;
        let span = written.rows[row].patterns[column].unwrap_or(self.span(row));
        let (pattern, ty) = (self.quote(span), self.quote(written.columns[column]));
        let reason = if self.table.mode.exact {
            format!("no kind below {ty} matches {pattern}")
        } else {
            format!("no {ty} is of the type {pattern}")
        };
        Diagnostic::new(span, format!("this row is unreachable: {reason}")).help("remove the row")
    }

    fn overlap(&self, row: usize, others: &[usize], example: &Example) -> Diagnostic {
        let (this, other, case) = (self.row(row), self.row(others[0]), self.case(example));
        let message = format!("the rows {this} and {other} overlap: both match {case}");
        let mut error = Diagnostic::new(self.span(row), message);
        if others.len() > 1 {
            error = error.note(format!("{this} also overlaps {}", self.rows(&others[1..])));
        }
        let patterns = &self.table.written.rows[row].patterns;
        if patterns.iter().all(Option::is_none) {
            return error
                .help("to take only what the other rows leave, write `_` alone as the last row");
        }
        if let Some([a, b]) = self.might_be_disjoint(others[0], row) {
            let note = format!("`{a}` and `{b}` may overlap, since nothing declares them disjoint");
            let help = format!("if no value is both, add `disjoint {a}, {b};` to the lattice");
            error = error.note(note).help(help);
        }
        error.help("narrow one of the rows, or let the first win with `#[olt(first_match)]`")
    }

    /// The names that two rows have in some column, if no kind there is declared to be both.
    fn might_be_disjoint(&self, first: usize, second: usize) -> Option<[String; 2]> {
        let is_name = |term: Term| !term.is_negated() && !self.terms.is_compound(term);
        let mut columns = self.columns.iter().zip(&self.table.patterns);
        columns.find_map(|(column, patterns)| {
            let pair = [patterns[first], patterns[second]];
            let mut insides = column.slots.iter().map(|slot| &slot.fit.inside);
            let has_kind = |row| insides.clone().any(|rows| rows.contains(row));
            let are_kinds = pair.into_iter().all(is_name) && has_kind(first) && has_kind(second);
            let shared = insides.any(|rows| rows.contains(first) && rows.contains(second));
            (are_kinds && !shared).then(|| pair.map(|name| self.name(name)))
        })
    }

    fn shadowed(&self, row: usize, earlier: &[usize], example: &Example) -> Diagnostic {
        let is_rest = |row: usize| self.table.written.rows[row].is_rest;
        let (first, case) = (self.row(earlier[0]), self.case(example));
        let error = |reason: &str| {
            let note = format!("for example, {case} is already matched by the row {first}");
            Diagnostic::new(self.span(row), format!("this row is unreachable: {reason}")).note(note)
        };
        if earlier.iter().any(|&row| is_rest(row)) {
            return error("`_` above it takes what is left").help("make `_` the last row");
        }
        if is_rest(row) {
            return error("the rows above it cover every case").help("remove it");
        }
        let take = if earlier.len() == 1 { "takes" } else { "take" };
        let reason = format!("{} above it {take} all of its cases", self.rows(earlier));
        error(&reason).help(format!("move it above {first}, or remove it"))
    }

    fn gaps(&self, examples: &[Example]) -> Diagnostic {
        let mut cases: Vec<_> = examples.iter().map(|example| self.case(example)).collect();
        if let Some(last) = cases.get_mut(GAP_EXAMPLES - 1) {
            *last = "more".into();
        }
        let (noun, is, rows) = match cases.len() {
            1 => ("case", "is", "a row for it"),
            _ => ("cases", "are", "rows for them"),
        };
        let message = format!("the {noun} {} {is} not covered", list(cases, "and"));
        let mut error = Diagnostic::new(self.table.written.span, message);
        if self.table.mode.exact {
            let note = "with `#[olt(exact)]` every kind is a case, also one that has subtypes";
            error = error.note(note);
        }
        // A name without several others suggests that those were meant to be all of it.
        let is_open = |part: &&Description| part.inside.len() == 1 && part.outside.len() > 1;
        if let Some(part) = examples.iter().flatten().find(is_open) {
            let quote = |&name: &Term| code(&self.name(name));
            let (parent, children) = (quote(&part.inside[0]), part.outside.iter().map(quote));
            let note = format!("a value of {parent} need not be {}", list(children, "or"));
            let help = "if it always is, say so in the lattice with an `enum` or an `axiom`";
            error = error.note(note).help(help);
        }
        let help = format!("add {rows}, or a last row `_` that takes what is left");
        error.help(help)
    }

    fn span(&self, row: usize) -> Span {
        self.table.written.rows[row].span
    }

    fn quote(&self, span: Span) -> String {
        code(&self.table.text[span.range()])
    }

    fn row(&self, row: usize) -> String {
        self.quote(self.span(row))
    }

    fn rows(&self, rows: &[usize]) -> String {
        list(rows.iter().map(|&row| self.row(row)), "and")
    }

    fn name(&self, atom: Term) -> String {
        display(self.terms, atom, SHOWN_BYTES)
    }

    /// An example, spelled like a row.
    fn case(&self, example: &Example) -> String {
        let parts: Vec<_> = example.iter().map(|part| self.description(part)).collect();
        match &parts[..] {
            [only] => format!("`{only}`"),
            _ => format!("`({})`", parts.join(", ")),
        }
    }

    fn description(&self, description: &Description) -> String {
        let literals = description.literals();
        let spell = |&literal: &Term| match self.name(literal) {
            function if function.starts_with("fn(") => format!("({function})"),
            name => name,
        };
        let mut names: Vec<_> = literals.iter().take(SHOWN_NAMES).map(spell).collect();
        if literals.len() > SHOWN_NAMES {
            names.push("…".into());
        }
        if names.is_empty() {
            "_".into()
        } else {
            names.join(" & ")
        }
    }
}
