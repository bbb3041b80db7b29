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
        let place = Place::Cell(self.rows.alternatives[this].written, column);
        let (cell, ty) = (self.quote(place), self.quote(Place::Column(column)));
        let reason = match self.rows.mode.exact {
            true => format!("no kind below {ty} matches {cell}"),
            false => format!("no {ty} is of the type {cell}"),
        };
        let noun = self.noun(this);
        let message = format!("this {noun} is unreachable: {reason}");
        Fault::new(place, message, None, None, &format!("remove the {noun}"))
    }

    /// It shares cases with each of `others`, in other rows. The example is one with the first.
    pub fn overlap(&self, this: usize, others: &[usize], example: &Example) -> Fault {
        let (row, other, case) = (self.row(this), self.row(others[0]), case(example));
        let message = format!("the rows {row} and {other} overlap: both match {case}");
        let note =
            (others.len() > 1).then(|| format!("{row} also overlaps {}", self.rows(&others[1..])));
        let (place, written) = (self.place(this), self.rows.alternatives[this].written);
        if (0..self.rows.width).all(|column| (self.spell)(Place::Cell(written, column)) == "_") {
            let help = "to take only what the other rows leave, write `_` alone as the last row";
            return Fault::new(place, message, note, None, help);
        }
        let help = "narrow one of the rows, or let the first win with `#[olt(first_match)]`";
        let mut fault = Fault::new(place, message, note, example.advice.as_ref(), help);
        if self.rows.row_of(this.max(others[0])).is_partial {
            let help = "move the row with the guard or the field pattern above the other";
            fault.helps.insert(0, help.into());
        }
        fault
    }

    /// The `earlier` alternatives take all of its cases. The example is one of the first.
    pub fn shadowed(&self, this: usize, earlier: &[usize], example: &Example) -> Fault {
        let (first, case, row) = (self.row(earlier[0]), case(example), self.rows.row_of(this));
        let take = if earlier.len() == 1 { "takes" } else { "take" };
        let taken = |side| format!("{} {side} it {take} all of its cases", self.rows(earlier));
        let moved = format!("move it above {first}, or remove it");
        let (reason, help) = if earlier.iter().any(|&it| self.rows.row_of(it).is_rest) {
            (
                "`_` above it takes what is left".into(),
                "make `_` the last row",
            )
        } else if row.is_rest {
            ("the rows above it cover every case".into(), "remove it")
        } else if earlier.iter().any(|it| row.alternatives.contains(it)) {
            (taken("before"), "remove it")
        } else {
            (taken("above"), &*moved)
        };
        let (noun, other) = (self.noun(this), self.noun(earlier[0]));
        let note = format!("for example, {case} is already matched by the {other} {first}");
        let message = format!("this {noun} is unreachable: {reason}");
        Fault::new(self.place(this), message, Some(note), None, help)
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
        let note = "with `#[olt(exact)]` every kind is a case, also one that has subtypes";
        let note = self.rows.mode.exact.then(|| note.into());
        let advice = examples.iter().find_map(|example| example.advice.as_ref());
        let help = &format!("add {rows}, or a last row `_` that takes what is left");
        Fault::new(Place::Columns, message, note, advice, help)
    }

    fn place(&self, alternative: usize) -> Place {
        Place::Alternative(self.rows.alternatives[alternative].written)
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
    /// Any `advice` goes between the `note` and the `help`.
    fn new(
        place: Place,
        message: String,
        note: Option<String>,
        advice: Option<&Advice>,
        help: &str,
    ) -> Self {
        let (reason, edit) = advice.map(|it| (it.note.clone(), it.help.clone())).unzip();
        Self {
            place,
            message,
            notes: note.into_iter().chain(reason).collect(),
            helps: edit.into_iter().chain([help.into()]).collect(),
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
