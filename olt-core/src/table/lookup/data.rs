//! What a checked table gives to the macro, and the limit on its size.

use super::cells::Cells;
use super::scan::Scan;
use crate::diagnostic::{Diagnostic, count};
use crate::limits::TABLE_CELLS;
use crate::table::columns::Slot;
use crate::table::model::Table;

/// The data behind the `get` of a table, which tries the cells first. It has one part or both.
#[derive(Debug)]
pub struct Lookup {
    /// None if a column is `multi`.
    pub cells: Option<Cells>,
    /// None if the cells have every kind of the columns.
    pub scan: Option<Scan>,
}

/// What to store for a table.
pub(in crate::table) struct Choice<'a> {
    /// By column, the slots that get cells.
    pub(in crate::table) cells: Option<Vec<Vec<&'a Slot>>>,
    pub(in crate::table) needs_scan: bool,
}

/// Gives cells to all slots, if those are at most [`TABLE_CELLS`].
///
/// Else a slot that the rows cut in parts, such as an enum whose variants they name, is left to a
/// scan, unless it `has_leaf` for `at`. So n columns of two variants store 2ⁿ cells, and not 3ⁿ.
pub(in crate::table) fn choose<'a>(
    table: &Table<'_>,
    columns: &'a [Vec<Slot>],
    has_leaf: impl Fn(&Slot) -> bool,
) -> Result<Choice<'a>, Diagnostic> {
    let too_large = |note: String, help: &str| {
        let message = format!("this table has more than the limit of {TABLE_CELLS} cells");
        Err(Diagnostic::new(table.span, message).note(note).help(help))
    };
    let fit = |slots: &[Vec<&Slot>]| {
        slots.iter().map(Vec::len).fold(1, usize::saturating_mul) <= TABLE_CELLS
    };
    let plain = columns.iter().zip(&table.columns);
    let plain = plain.filter(|(_, column)| !column.is_multi);
    let mut slots = Vec::from_iter(plain.map(|(slots, _)| Vec::from_iter(slots)));
    let has_cells = slots.len() == columns.len();
    let needs_scan = !has_cells || !fit(&slots);
    let lines = slots.iter().flatten();
    let lines: usize = lines.map(|slot| slot.matches.minimal().len()).sum();
    if has_cells && needs_scan {
        for slots in &mut slots {
            slots.retain(|slot| slot.matches.some == slot.matches.all || has_leaf(slot));
        }
        if !fit(&slots) {
            let sizes = Vec::from_iter(slots.iter().map(|slots| slots.len().to_string()));
            let note = format!("its rows tell apart {} groups of kinds", sizes.join(" by "));
            return too_large(note, "split it into tables with fewer columns");
        }
    }
    let rows = table.rows.alternatives.len();
    if needs_scan && lines.saturating_mul(rows) > TABLE_CELLS {
        let rows = count(rows, "row");
        let note =
            format!("it needs one for each of its {rows} and each of {lines} groups of kinds");
        return too_large(note, "split it into tables with fewer rows");
    }
    let cells = has_cells.then_some(slots);
    Ok(Choice { cells, needs_scan })
}
