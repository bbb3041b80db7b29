//! What a checked table gives to the macro, and the limit on its size.

use crate::diagnostic::{Diagnostic, count};
use crate::limits::TABLE_CELLS;
use crate::table::columns::ColumnSets;
use crate::table::model::Table;

/// The data behind the `get` of a table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Lookup {
    /// That of an `olt_runtime::kinds::Cells`.
    Cells(Vec<u8>),
    /// For a table with a `multi` column.
    Scan {
        /// That of an `olt_runtime::kinds::Scan`.
        data: Vec<u8>,
        /// The 64-bit words that it needs to work on the list of each such column.
        words: usize,
    },
}

/// An error if the data would have more than [`TABLE_CELLS`] entries.
pub(in crate::table) fn check_size(
    table: &Table<'_>,
    columns: &[ColumnSets],
) -> Result<(), Diagnostic> {
    let plain = table.columns.iter().zip(columns);
    let plain: Vec<_> = plain.filter(|(column, _)| !column.is_multi).collect();
    let (cells, note, help);
    if plain.len() == columns.len() {
        let sizes = columns.iter().map(|column| column.slots.len());
        cells = sizes.clone().fold(1, usize::saturating_mul);
        let sizes: Vec<_> = sizes.map(|size| size.to_string()).collect();
        note = format!("its rows tell apart {} groups of kinds", sizes.join(" by "));
        help = "split it into tables with fewer columns";
    } else {
        let slots = plain.iter().flat_map(|(_, column)| &column.slots);
        let groups: usize = slots.map(|slot| slot.matches.minimal().len()).sum();
        cells = groups.saturating_mul(table.alternatives.len());
        note = format!(
            "with `multi`, it has one for each of its {} and each of the {groups} groups of kinds \
             that they tell apart in its other columns",
            count(table.alternatives.len(), "row"),
        );
        help = "split it into tables with fewer rows";
    }
    if cells <= TABLE_CELLS {
        return Ok(());
    }
    let message = format!("this table has more than the limit of {TABLE_CELLS} cells");
    Err(Diagnostic::new(table.span, message).note(note).help(help))
}
