//! Finds what is wrong with a table.

use super::Table;
use super::bits::Bits;
use super::cells::Cells;
use super::column::Column;
use super::example::{Example, SHRINK_TRIES};
use super::search::Search;
use crate::limits::Exhausted;
use crate::shrink::shrink;

/// How many overlaps, and how many rows that others make unreachable, are reported for one table.
const REPORTED: usize = 10;

/// How many examples of what is not covered are searched for.
pub(super) const GAP_EXAMPLES: usize = 4;

/// A fault of a table. Rows and columns are given by position.
pub(super) enum Flaw {
    /// No case is in the column.
    EmptyColumn(usize),
    /// The row matches nothing in the column.
    EmptyRow { row: usize, column: usize },
    /// The row has cases in common with each of `others`. The example is one with the first.
    Overlap {
        row: usize,
        others: Vec<usize>,
        example: Example,
    },
    /// The `earlier` rows take all cases of the row. The example is one of the first.
    Shadowed {
        row: usize,
        earlier: Vec<usize>,
        example: Example,
    },
    /// No row takes these.
    Gaps(Vec<Example>),
}

pub(super) fn flaws(
    table: &Table,
    columns: &[Column],
    cells: &Cells,
    search: &mut Search,
) -> Result<Vec<Flaw>, Exhausted> {
    if let Some(column) = columns.iter().position(|column| column.is_empty) {
        return Ok(vec![Flaw::EmptyColumn(column)]);
    }
    let rows = table.row_count();
    let mut overlaps = vec![Bits::all(rows); rows];
    let mut flaws = Vec::new();
    for (row, others) in overlaps.iter_mut().enumerate() {
        for column in columns {
            others.keep(&column.overlaps[row]);
        }
        others.remove(row);
        let is_empty_in = |column: &Column| !column.overlaps[row].contains(row);
        let column = columns.iter().position(is_empty_in);
        flaws.extend(column.map(|column| Flaw::EmptyRow { row, column }));
    }

    // The rows from `ordered` on get only what the earlier ones leave.
    let rest = table.written.rows.iter().position(|row| row.is_rest);
    let ordered = if table.mode.first_match {
        0
    } else {
        rest.unwrap_or(rows)
    };
    flaws.extend(clashes(&overlaps[..ordered], rows, search)?);
    let in_use = cells.rows_in_use(rows);
    let in_doubt = (ordered..rows).filter(|&row| !in_use.contains(row));
    let shadowed = in_doubt.filter_map(|row| shadowed(row, &overlaps[row], search).transpose());
    for flaw in shadowed.take(REPORTED) {
        flaws.push(flaw?);
    }

    if rest.is_none() {
        let gaps = search.examples(&[], &(0..rows).collect::<Vec<_>>(), GAP_EXAMPLES)?;
        flaws.extend((!gaps.is_empty()).then_some(Flaw::Gaps(gaps)));
    }
    Ok(flaws)
}

/// Blames the row with the most overlaps and sets it aside, again and again: so a new row is one
/// error, however many others it overlaps.
fn clashes(overlaps: &[Bits], rows: usize, search: &mut Search) -> Result<Vec<Flaw>, Exhausted> {
    let mut aside = Bits::of(rows, overlaps.len()..rows);
    let mut flaws = Vec::new();
    while flaws.len() < REPORTED {
        let others = |row: usize| overlaps[row].without(&aside);
        let candidates = (0..overlaps.len()).filter(|&row| !aside.contains(row));
        let Some(row) = candidates.max_by_key(|&row| others(row).len()) else {
            break;
        };
        let others: Vec<_> = others(row).iter().collect();
        let Some(&first) = others.first() else { break };
        flaws.push(Flaw::Overlap {
            row,
            others,
            example: search.shared_case(row, first)?,
        });
        aside.insert(row);
    }
    Ok(flaws)
}

fn shadowed(row: usize, overlaps: &Bits, search: &mut Search) -> Result<Option<Flaw>, Exhausted> {
    let mut earlier: Vec<_> = overlaps.iter().take_while(|&other| other < row).collect();
    if earlier.is_empty() || search.exists(&[row], &earlier)? {
        return Ok(None);
    }
    let take_all = |fewer: &[usize]| search.exists(&[row], fewer).map(|left| !left);
    shrink(&mut earlier, SHRINK_TRIES, take_all)?;
    Ok(Some(Flaw::Shadowed {
        row,
        example: search.shared_case(row, earlier[0])?,
        earlier,
    }))
}
