//! The errors of rows, in the user's own spelling.

use std::fmt;

use super::model::{Place, Rows};
use super::space::{Advice, Example};
use crate::phrases::{code, list};

/// How many examples of what is not covered are searched for.
pub(super) const GAP_EXAMPLES: usize = 4;

/// An error in the rows.
#[derive(Debug)]
pub struct Fault {
    /// What it is about.
    pub place: Place,
    /// The headline.
    pub message: String,
    /// The reasons.
    pub notes: Vec<String>,
    /// The edits that would mend it.
    pub helps: Vec<String>,
}

/// Words what is wrong with the alternative `this`, or with all rows together.
pub(super) struct Report<'a> {
    pub rows: &'a Rows,
    pub spell: &'a dyn Fn(Place) -> String,
}

impl Report<'_> {
    /// Its cell in the column matches nothing.
    pub fn empty(&self, this: usize, column: usize) -> Fault {
        let (place, noun) = (self.cell(this, column), self.noun(this));
        let (cell, ty) = (self.quote(place), self.quote(Place::Column(column)));
        let reason = match self.rows.mode.exact {
            true => format!("no kind below {ty} matches {cell}"),
            false => format!("no {ty} is of the type {cell}"),
        };
        Fault::new(place, format!("this {noun} is unreachable: {reason}"))
            .help(format!("remove the {noun}"))
    }

    /// It shares cases with each of `others`, in other rows. The example is one with the first.
    pub fn overlap(
        &self,
        this: usize,
        others: &[usize],
        example: &Example,
        advice: Option<Advice>,
    ) -> Fault {
        let (row, other, case) = (self.row(this), self.row(others[0]), case(example));
        let message = format!("the rows {row} and {other} overlap: both match {case}");
        let mut fault = Fault::new(self.place(this), message);
        if others.len() > 1 {
            fault = fault.note(format!("{row} also overlaps {}", self.rows(&others[1..])));
        }
        if (0..self.rows.width).all(|column| (self.spell)(self.cell(this, column)) == "_") {
            return fault
                .help("to take only what the other rows leave, write `_` alone as the last row");
        }
        if self.rows.row_of(this.max(others[0])).is_partial {
            fault = fault.help("move the row with the guard or the field pattern above the other");
        }
        fault
            .advise(advice)
            .help("narrow one of the rows, or let the first win with `#[olt(first_match)]`")
    }

    /// The `earlier` alternatives take all of its cases. The example is one of the first.
    pub fn shadowed(&self, this: usize, earlier: &[usize], example: &Example) -> Fault {
        let (first, case) = (self.row(earlier[0]), case(example));
        let fault = |reason: &str| {
            let (noun, other) = (self.noun(this), self.noun(earlier[0]));
            let note = format!("for example, {case} is already matched by the {other} {first}");
            Fault::new(
                self.place(this),
                format!("this {noun} is unreachable: {reason}"),
            )
            .note(note)
        };
        if earlier.iter().any(|&it| self.rows.row_of(it).is_rest) {
            return fault("`_` above it takes what is left").help("make `_` the last row");
        }
        let row = self.rows.row_of(this);
        if row.is_rest {
            return fault("the rows above it cover every case").help("remove it");
        }
        let take = if earlier.len() == 1 { "takes" } else { "take" };
        let rows = self.rows(earlier);
        if earlier.iter().any(|it| row.alternatives.contains(it)) {
            return fault(&format!("{rows} before it {take} all of its cases")).help("remove it");
        }
        fault(&format!("{rows} above it {take} all of its cases"))
            .help(format!("move it above {first}, or remove it"))
    }

    /// No row takes these cases.
    pub fn gaps(&self, examples: &[Example]) -> Fault {
        let mut cases: Vec<_> = examples.iter().map(case).collect();
        if let Some(last) = cases.get_mut(GAP_EXAMPLES - 1) {
            *last = "more".into();
        }
        let (noun, is, rows) = match cases.len() {
            1 => ("case", "is", "a row for it"),
            _ => ("cases", "are", "rows for them"),
        };
        let message = format!("the {noun} {} {is} not covered", list(cases, "and"));
        let mut fault = Fault::new(Place::Columns, message);
        if self.rows.mode.exact {
            let note = "with `#[olt(exact)]` every kind is a case, also one that has subtypes";
            fault = fault.note(note);
        }
        fault
            .advise(examples.iter().find_map(|example| example.advice.clone()))
            .help(format!(
                "add {rows}, or a last row `_` that takes what is left"
            ))
    }

    fn place(&self, alternative: usize) -> Place {
        Place::Alternative(self.rows.alternatives[alternative].written)
    }

    fn cell(&self, alternative: usize, column: usize) -> Place {
        Place::Cell(self.rows.alternatives[alternative].written, column)
    }

    fn noun(&self, alternative: usize) -> &'static str {
        let row = &self.rows.alternatives[self.rows.row_of(alternative).alternatives.clone()];
        match row.iter().filter(|it| !it.is_mirror).count() {
            1 => "row",
            _ => "alternative",
        }
    }

    fn quote(&self, place: Place) -> String {
        code(&(self.spell)(place))
    }

    fn row(&self, alternative: usize) -> String {
        let text = self.quote(self.place(alternative));
        match self.rows.alternatives[alternative].is_mirror {
            true => text + " (mirrored)",
            false => text,
        }
    }

    fn rows(&self, alternatives: &[usize]) -> String {
        list(alternatives.iter().map(|&it| self.row(it)), "and")
    }
}

/// An example, spelled like a row.
fn case(example: &Example) -> String {
    match &example.cells[..] {
        [only] => format!("`{only}`"),
        cells => format!("`({})`", cells.join(", ")),
    }
}

impl Fault {
    fn new(place: Place, message: String) -> Self {
        Self {
            place,
            message,
            notes: Vec::new(),
            helps: Vec::new(),
        }
    }

    fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    fn help(mut self, help: impl Into<String>) -> Self {
        self.helps.push(help.into());
        self
    }

    fn advise(self, advice: Option<Advice>) -> Self {
        match advice {
            Some(advice) => self.note(advice.note).help(advice.help),
            None => self,
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        let notes = self.notes.iter().map(|note| ("note", note));
        let mut lines = notes.chain(self.helps.iter().map(|help| ("help", help)));
        lines.try_for_each(|(level, line)| write!(f, "\n= {level}: {line}"))
    }
}
