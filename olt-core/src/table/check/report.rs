//! The errors of a table, in the user's own spelling.

use super::example::{Description, Example};
use super::flaws::{Flaw, GAP_EXAMPLES};
use crate::diagnostic::{Diagnostic, code, list};
use crate::limits::ERRORS;
use crate::print::display::display;
use crate::source::Span;
use crate::table::columns::ColumnSets;
use crate::table::ids::{AlternativeId, Id};
use crate::table::model::{Column, Table};
use crate::terms::{Term, Terms};

/// How many names describe a case in one column, and how many bytes spell each.
const SHOWN_NAMES: usize = 6;
const SHOWN_BYTES: usize = 60;

/// An error for each flaw, in the order of the text.
pub(super) fn errors(
    table: &Table<'_>,
    columns: &[ColumnSets],
    terms: &Terms,
    flaws: &[Flaw],
) -> Vec<Diagnostic> {
    let report = Report {
        table,
        columns,
        terms,
    };
    let mut errors: Vec<_> = flaws.iter().map(|flaw| report.error(flaw)).collect();
    errors.sort_by_key(|error| error.span.start);
    errors.truncate(ERRORS);
    errors
}

/// Whether a case is a name without several others, which suggests that those were meant to be all of
/// it. In a `multi` column every kind can lack the others, so only the column's own type counts.
fn is_open(part: &Description, column: &Column) -> bool {
    let is_parent = matches!(part.inside[..], [name] if !column.is_multi || name == column.ty);
    is_parent && part.outside.len() > 1
}

struct Report<'a> {
    table: &'a Table<'a>,
    columns: &'a [ColumnSets],
    terms: &'a Terms,
}

impl Report<'_> {
    fn error(&self, flaw: &Flaw) -> Diagnostic {
        match flaw {
            &Flaw::EmptyColumn(column) => self.empty_column(column),
            &Flaw::Empty { this, column } => self.empty(this, column),
            Flaw::Overlap {
                this,
                others,
                example,
            } => self.overlap(*this, others, example),
            Flaw::Shadowed {
                this,
                earlier,
                example,
            } => self.shadowed(*this, earlier, example),
            Flaw::Gaps(examples) => self.gaps(examples),
        }
    }

    fn empty_column(&self, column: usize) -> Diagnostic {
        let span = self.table.columns[column].span;
        let ty = self.quote(span);
        let error = "this column has no cases, so every row is unreachable";
        Diagnostic::new(span, error).note(if self.table.mode.exact {
            format!("with `#[olt(exact)]` its cases are the kinds below {ty}, and there are none")
        } else {
            format!("no value is of the type {ty}")
        })
    }

    fn empty(&self, this: AlternativeId, column: usize) -> Diagnostic {
        let span = self.table.alternative(this).patterns[column].unwrap_or(self.span(this));
        let (pattern, ty) = (self.quote(span), self.table.columns[column].span);
        let (ty, noun) = (self.quote(ty), self.noun(this));
        let reason = if self.table.mode.exact {
            format!("no kind below {ty} matches {pattern}")
        } else {
            format!("no {ty} is of the type {pattern}")
        };
        Diagnostic::new(span, format!("this {noun} is unreachable: {reason}"))
            .help(format!("remove the {noun}"))
    }

    fn overlap(
        &self,
        this: AlternativeId,
        others: &[AlternativeId],
        example: &Example,
    ) -> Diagnostic {
        let (row, other, case) = (self.row(this), self.row(others[0]), self.case(example));
        let message = format!("the rows {row} and {other} overlap: both match {case}");
        let mut error = Diagnostic::new(self.span(this), message);
        if others.len() > 1 {
            error = error.note(format!("{row} also overlaps {}", self.rows(&others[1..])));
        }
        let patterns = &self.table.alternative(this).patterns;
        if patterns.iter().all(Option::is_none) {
            return error
                .help("to take only what the other rows leave, write `_` alone as the last row");
        }
        if let Some([a, b]) = self.might_be_disjoint(others[0], this) {
            let note = format!("`{a}` and `{b}` may overlap, since nothing declares them disjoint");
            let help = format!("if no value is both, add `disjoint {a}, {b};` to the lattice");
            error = error.note(note).help(help);
        }
        error.help("narrow one of the rows, or let the first win with `#[olt(first_match)]`")
    }

    /// The names that two alternatives have in some column, if no kind there is declared to be both.
    /// A `multi` column is meant to have such values.
    fn might_be_disjoint(
        &self,
        first: AlternativeId,
        second: AlternativeId,
    ) -> Option<[String; 2]> {
        let is_name = |term: Term| !term.is_negated() && !self.terms.is_compound(term);
        let columns = self.table.columns.iter().zip(self.columns);
        let mut columns = columns.filter(|(column, _)| !column.is_multi);
        columns.find_map(|(column, sets)| {
            let pair = [first, second].map(|id| column.patterns[id.index()]);
            let mut insides = sets.slots.iter().map(|slot| &slot.matches.all);
            let has_kind = |id| insides.clone().any(|set| set.contains(id));
            let are_kinds = pair.into_iter().all(is_name) && has_kind(first) && has_kind(second);
            let shared = insides.any(|set| set.contains(first) && set.contains(second));
            (are_kinds && !shared).then(|| pair.map(|name| self.name(name)))
        })
    }

    fn shadowed(
        &self,
        this: AlternativeId,
        earlier: &[AlternativeId],
        example: &Example,
    ) -> Diagnostic {
        let is_rest = |id| self.table.row_of(id).is_rest;
        let is_own = |id| self.table.alternative(id).row == self.table.alternative(this).row;
        let (first, case) = (self.row(earlier[0]), self.case(example));
        let error = |reason: &str| {
            let (noun, other) = (self.noun(this), self.noun(earlier[0]));
            Diagnostic::new(
                self.span(this),
                format!("this {noun} is unreachable: {reason}"),
            )
            .note(format!(
                "for example, {case} is already matched by the {other} {first}"
            ))
        };
        if earlier.iter().any(|&id| is_rest(id)) {
            return error("`_` above it takes what is left").help("make `_` the last row");
        }
        if is_rest(this) {
            return error("the rows above it cover every case").help("remove it");
        }
        let take = if earlier.len() == 1 { "takes" } else { "take" };
        let rows = self.rows(earlier);
        if earlier.iter().any(|&id| is_own(id)) {
            return error(&format!("{rows} before it {take} all of its cases")).help("remove it");
        }
        error(&format!("{rows} above it {take} all of its cases"))
            .help(format!("move it above {first}, or remove it"))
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
        let mut error = Diagnostic::new(self.table.span, message);
        if self.table.mode.exact {
            let note = "with `#[olt(exact)]` every kind is a case, also one that has subtypes";
            error = error.note(note);
        }
        let mut parts = examples
            .iter()
            .flat_map(|it| it.iter().zip(&self.table.columns));
        if let Some((part, column)) = parts.find(|&(part, column)| is_open(part, column)) {
            let quote = |&name: &Term| code(&self.name(name));
            let (parent, children) = (quote(&part.inside[0]), part.outside.iter().map(quote));
            let note = format!("a value of {parent} need not be {}", list(children, "or"));
            error = error.note(note).help(if column.is_multi {
                "if it always is, declare it as their union; an `enum` would let a value be only one"
            } else {
                "if it always is, say so in the lattice with an `enum` or an `axiom`"
            });
        }
        let help = format!("add {rows}, or a last row `_` that takes what is left");
        error.help(help)
    }

    fn span(&self, id: AlternativeId) -> Span {
        self.table.alternative(id).span
    }

    fn noun(&self, id: AlternativeId) -> &'static str {
        match self.table.row_of(id).alternatives.len() {
            1 => "row",
            _ => "alternative",
        }
    }

    fn quote(&self, span: Span) -> String {
        code(&self.table.text[span.range()])
    }

    fn row(&self, id: AlternativeId) -> String {
        self.quote(self.span(id))
    }

    fn rows(&self, ids: &[AlternativeId]) -> String {
        list(ids.iter().map(|&id| self.row(id)), "and")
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
