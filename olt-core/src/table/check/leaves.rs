//! Checks that a table over types with values has a row for every combination of their leaves, so
//! that its `at` cannot fail.

use crate::diagnostic::{Diagnostic, code};
use crate::print::display::display;
use crate::source::Span;
use crate::table::columns::{ColumnSets, next_choice};
use crate::table::ids::{Id, SlotId};
use crate::table::lookup::Cells;
use crate::table::model::{Context, Table};
use crate::terms::{Term, Terms};
use crate::util::hash::FastSet;

/// How many bytes spell a leaf.
const SHOWN_BYTES: usize = 60;

const WHY: &str = "every column is a type with values, so `at` needs a row for all of their leaves";

/// An error that names a combination of the `leaves` of the columns that falls to no one row.
pub(in crate::table) fn leaves(
    table: &Table<'_>,
    columns: &[ColumnSets],
    cells: &Cells,
    leaves: &[Vec<Term>],
    context: &Context<'_>,
) -> Result<(), Diagnostic> {
    // By column, each slot that holds a leaf, with one of those. No leaf is empty, so each has a slot.
    let mut samples = Vec::new();
    for (column, leaves) in columns.iter().zip(leaves) {
        let leaves: FastSet<_> = leaves.iter().copied().collect();
        let mut slots = Vec::new();
        for (index, slot) in column.slots.iter().enumerate() {
            let mut names = slot.kinds.iter().map(|kind| context.kinds[kind.index()]);
            if let Some(leaf) = names.find(|name| leaves.contains(name)) {
                slots.push((SlotId::new(index), leaf));
            }
        }
        samples.push(slots);
    }
    let counts: Vec<_> = samples.iter().map(Vec::len).collect();
    let mut choices = vec![0; counts.len()];
    let mut has_choice = !counts.contains(&0);
    while has_choice {
        let chosen = samples.iter().zip(&choices).map(|(slots, &at)| slots[at]);
        let (slots, leaves): (Vec<_>, Vec<_>) = chosen.unzip();
        if cells.row(columns, &slots).is_none() {
            return Err(undecided(table, columns, &slots, &leaves, context.terms));
        }
        has_choice = next_choice(&mut choices, &counts);
    }
    Ok(())
}

/// Blames the pattern that matches only some values of one of the `leaves`, in the first row that
/// matches any.
fn undecided(
    table: &Table<'_>,
    columns: &[ColumnSets],
    slots: &[SlotId],
    leaves: &[Term],
    terms: &Terms,
) -> Diagnostic {
    let names = leaves.iter().map(|&leaf| display(terms, leaf, SHOWN_BYTES));
    let names: Vec<_> = names.collect();
    let case = match &names[..] {
        [only] => code(only),
        _ => code(&format!("({})", names.join(", "))),
    };
    let matches = |column: usize| &columns[column].slots[slots[column].index()].matches;
    let overlaps = |&id: &_| (0..columns.len()).all(|column| matches(column).some.contains(id));
    let blamed = table.alternative_ids().find(overlaps).and_then(|id| {
        let column = (0..columns.len()).find(|&column| !matches(column).all.contains(id))?;
        Some((table.alternative(id).patterns[column]?, column))
    });
    let span = blamed.map_or(table.span, |(span, _)| span);
    let error = Diagnostic::new(span, format!("this table does not decide {case}")).note(WHY);
    let Some((pattern, column)) = blamed else {
        return error;
    };
    let quote = |span: Span| code(&table.text[span.range()]);
    let (leaf, pattern) = (code(&names[column]), quote(pattern));
    error
        .note(format!(
            "the lattice leaves open whether a value of {leaf} is {pattern}"
        ))
        .help(format!(
            "give {leaf} a bound that settles it, or write the rows with leaves alone"
        ))
}
