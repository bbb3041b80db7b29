//! Checks that a table over types with values has a row for every combination of their leaves, so
//! that its `at` cannot fail.

use crate::diagnostic::{Diagnostic, code};
use crate::rows::Place;
use crate::table::columns::Slot;
use crate::table::lookup::Cells;
use crate::table::model::{Context, Table, name};
use crate::terms::Term;

const WHY: &str = "every column is a type with values, so `at` needs a row for all of their leaves";

/// An error that names a combination of leaves that falls to no one row. `leaf` gives one of a slot.
pub(in crate::table) fn leaves(
    table: &Table<'_>,
    columns: &[Vec<Slot>],
    leaf: impl Fn(&Slot) -> Option<Term>,
    context: &Context<'_>,
) -> Result<(), Diagnostic> {
    let slots = columns
        .iter()
        .map(|slots| slots.iter().filter(|slot| leaf(slot).is_some()));
    let slots = Vec::from_iter(slots.map(Vec::from_iter));
    let cells = Cells::new(&table.rows, &slots, context.kinds.len());
    let cells = cells.map_err(|budget| Diagnostic::exhausted(table.span, budget))?;
    let Some(cell) = cells.first_undecided(&slots) else {
        return Ok(());
    };
    let leaves = cell.iter().filter_map(|slot| leaf(slot));
    let names = Vec::from_iter(leaves.map(|leaf| name(context.terms, leaf)));
    let case = match &names[..] {
        [only] => code(only),
        _ => code(&format!("({})", names.join(", "))),
    };
    let error =
        |span| Diagnostic::new(span, format!("this table does not decide {case}")).note(WHY);

    // The cell that matches only some values of its leaf, in the first row that matches any.
    let mut alternatives = 0..table.rows.alternatives.len();
    let first = alternatives.find(|&id| cell.iter().all(|slot| slot.matches.some.contains(id)));
    let column = first.and_then(|id| cell.iter().position(|slot| !slot.matches.all.contains(id)));
    let (Some(first), Some(column)) = (first, column) else {
        return Err(error(table.span));
    };
    let alternative = table.rows.alternatives[first];
    let place = Place::Cell(alternative.written, alternative.source(column));
    let (leaf, ty) = (code(&names[column]), code(table.spell(place)));
    Err(error(table.span_of(place))
        .note(format!(
            "the lattice leaves open whether a value of {leaf} is {ty}"
        ))
        .help(format!(
            "give {leaf} a bound that settles it, or write the rows with leaves alone"
        )))
}
