//! The lookup behind a table's `get`.

use super::numbers::{Numbers, Reader};

/// Which row of a table with `COLUMNS` columns each combination of kinds falls to.
///
/// Kinds that no row tells apart share a *slot* of their column, and a *cell* is a slot of each.
#[derive(Clone, Copy, Debug)]
pub struct Cells<'a, const COLUMNS: usize> {
    /// By column and kind, one more than the slot, or zero for a kind that is not in the column.
    slots: [Numbers<'a>; COLUMNS],
    slot_counts: Numbers<'a>,
    /// By cell, one more than the row, or zero for none. The last column varies fastest.
    rows: Numbers<'a>,
}

impl<'a, const COLUMNS: usize> Cells<'a, COLUMNS> {
    /// Reads the arrays that `olt_core::table` writes.
    #[must_use]
    pub const fn new(data: &'a [u8]) -> Self {
        let mut reader = Reader(data);
        let mut slots = [Numbers::Narrow(&[]); COLUMNS];
        let mut column = 0;
        while column < COLUMNS {
            slots[column] = reader.numbers();
            column += 1;
        }
        Self {
            slots,
            slot_counts: reader.numbers(),
            rows: reader.numbers(),
        }
    }

    /// The value of the row for a kind in each column.
    #[inline(always)]
    #[must_use]
    pub const fn get<'v, V>(&self, values: &'v [V], kinds: [u32; COLUMNS]) -> Option<&'v V> {
        let (mut column, mut cell) = (0, 0);
        while column < COLUMNS {
            let slot = self.slots[column].get(kinds[column]);
            if slot == 0 {
                return None;
            }
            cell = cell * self.slot_counts.get(column as u32) + slot - 1;
            column += 1;
        }
        match self.rows.get(cell) {
            0 => None,
            row => Some(&values[row as usize - 1]),
        }
    }

    /// [`Cells::get`] for leaves of types with values.
    ///
    /// # Panics
    ///
    /// If they fall to no one row, which the check of such a table rules out.
    #[inline(always)]
    #[must_use]
    pub const fn at<'v, V>(&self, values: &'v [V], leaves: [u32; COLUMNS]) -> &'v V {
        self.get(values, leaves)
            .expect("the table decides all leaves")
    }
}
