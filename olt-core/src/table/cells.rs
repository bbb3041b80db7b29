//! The combinations of slots, and the row that each falls to.

use std::ops::ControlFlow;

use super::bits::Bits;
use super::column::{Column, Slot};
use crate::kinds::Writer;
use crate::limits::TABLE_CELLS;

/// For each cell, one more than its row, or zero if its values do not all fall to one row.
pub(super) struct Cells(Vec<u32>);

impl Cells {
    /// Gives `None` if there are more than [`TABLE_CELLS`].
    pub(super) fn new(columns: &[Column], rows: usize) -> Option<Self> {
        let sizes = columns.iter().map(|column| column.slots.len());
        if sizes.fold(1, usize::saturating_mul) > TABLE_CELLS {
            return None;
        }
        let slots = columns.iter().map(|column| column.slots.iter().collect());
        let mut cells = Vec::new();
        // Some values of a cell fall to the first row that meets it, so no other row can get all.
        for_each(
            &slots.collect::<Vec<_>>(),
            Bits::all(rows),
            |cell, first| {
                let contains = |&row: &usize| cell.iter().all(|slot| slot.fit.inside.contains(row));
                cells.push(first.filter(contains).map_or(0, |row| row as u32 + 1));
                ControlFlow::Continue(())
            },
        );
        Some(Self(cells))
    }

    /// The rows that some cell falls to.
    pub(super) fn rows_in_use(&self, rows: usize) -> Bits {
        let used = self.0.iter().filter(|&&cell| cell > 0);
        Bits::of(rows, used.map(|&cell| cell as usize - 1))
    }

    pub(super) fn encode(&self, columns: &[Column], kind_count: usize) -> Vec<u8> {
        let mut writer = Writer::default();
        for column in columns {
            let mut slots = vec![0; kind_count];
            for (number, slot) in (1..).zip(&column.slots) {
                for &kind in &slot.kinds {
                    slots[kind as usize] = number;
                }
            }
            writer.numbers(&slots);
        }
        let slot_counts = columns.iter().map(|column| column.slots.len() as u32);
        writer.numbers(&slot_counts.collect::<Vec<_>>());
        writer.numbers(&self.0);
        writer.finish()
    }
}

/// Visits each choice of a slot from every column, with the first of `rows` that meets it. The last
/// column varies fastest.
pub(super) fn for_each<'a>(
    slots: &[Vec<&'a Slot>],
    rows: Bits,
    mut visit: impl FnMut(&[&'a Slot], Option<usize>) -> ControlFlow<()>,
) {
    let Some((last, leading)) = slots.split_last() else {
        return;
    };
    if slots.iter().any(Vec::is_empty) {
        return;
    }
    let mut choices = vec![0; leading.len()];
    loop {
        let chosen = leading.iter().zip(&choices);
        let mut cell: Vec<_> = chosen.map(|(slots, &choice)| slots[choice]).collect();
        let mut meeting = rows.clone();
        for slot in &cell {
            meeting.keep(&slot.fit.meets);
        }
        for &slot in last {
            cell.push(slot);
            if visit(&cell, meeting.first_shared(&slot.fit.meets)).is_break() {
                return;
            }
            cell.pop();
        }
        let has_next = |&column: &usize| choices[column] + 1 < leading[column].len();
        let Some(column) = (0..leading.len()).rfind(has_next) else {
            return;
        };
        choices[column] += 1;
        choices[column + 1..].fill(0);
    }
}
