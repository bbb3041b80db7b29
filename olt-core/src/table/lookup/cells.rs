//! The row that each combination of kinds falls to. A *cell* is a slot of each column.

use fixedbitset::FixedBitSet;

use crate::hierarchy::kinds::Writer;
use crate::limits::{Budget, Exhausted, TABLE_STEPS};
use crate::rows::{Row, Rows};
use crate::table::columns::Slot;

/// The steps that trying one alternative on one choice of values counts for.
const TRIAL_STEPS: u64 = 30;

/// By cell, the row that all of its values fall to, if there is one.
#[derive(Debug)]
pub struct Cells {
    /// The data of an `olt_runtime::kinds::Cells`.
    pub data: Vec<u8>,
    /// Those of each column.
    slots: Vec<Vec<Slot>>,
    /// One more than the row, or zero for none. The last column varies fastest.
    rows: Vec<u32>,
}

impl Cells {
    /// Some values of a cell fall to the first row that matches any, so no other row can get all.
    pub(in crate::table) fn new(
        rows: &Rows,
        slots: Vec<Vec<Slot>>,
        kind_count: usize,
    ) -> Result<Self, Exhausted> {
        let (mut found, budget) = (Vec::new(), &mut Budget::new(TABLE_STEPS, Exhausted::Table));
        let (last, leading) = slots.split_last().expect("a table has a column");
        let all = rows.set(0..rows.alternatives.len());
        for mut cell in product(leading) {
            let mut matching = all.clone();
            cell.iter().for_each(|slot| matching &= &slot.some);
            for slot in last {
                cell.push(slot);
                found.push(match first_shared(&matching, &slot.some) {
                    Some(first) if covers(rows.row_of(first), &cell, budget)? => {
                        rows.alternatives[first].row as u32 + 1
                    }
                    _ => 0,
                });
                cell.pop();
            }
        }
        let mut writer = Writer::default();
        for slots in &slots {
            let mut numbers = vec![0; kind_count];
            for (number, slot) in (1..).zip(slots) {
                slot.kinds.iter().for_each(|&kind| numbers[kind] = number);
            }
            writer.numbers(&numbers);
        }
        writer.numbers(&Vec::from_iter(slots.iter().map(|it| it.len() as u32)));
        writer.numbers(&found);
        Ok(Self {
            data: writer.finish(),
            slots,
            rows: found,
        })
    }

    /// Each cell, with the row that it falls to.
    pub(in crate::table) fn all(&self) -> impl Iterator<Item = (Vec<&Slot>, Option<usize>)> {
        product(&self.slots).zip(self.rows.iter().map(|&row| (row as usize).checked_sub(1)))
    }

    /// The combinations of kinds that fall to a row that is `wanted`, with that row, up to a `limit`.
    pub fn entries(&self, wanted: &[bool], limit: usize) -> Vec<(Vec<usize>, usize)> {
        let mut entries = Vec::new();
        for (cell, row) in self.all() {
            if let Some(row) = row.filter(|&row| wanted[row]) {
                let kinds = Vec::from_iter(cell.iter().map(|slot| &slot.kinds));
                let choices = product(&kinds).take(limit - entries.len());
                entries.extend(choices.map(|kinds| (kinds.into_iter().copied().collect(), row)));
            }
        }
        entries
    }
}

/// The least element of both sets. Unlike `intersection`, this skips a word at a time.
fn first_shared(first: &FixedBitSet, second: &FixedBitSet) -> Option<usize> {
    let (first, second) = (first.as_slice(), second.as_slice());
    let mut at = 0;
    while at < first.len() {
        match first[at] & second[at] {
            0 => at += 1,
            word => return Some(at * usize::BITS as usize + word.trailing_zeros() as usize),
        }
    }
    None
}

/// Whether a row matches all values of a cell, by one alternative or by several together.
fn covers(row: &Row, cell: &[&Slot], budget: &mut Budget) -> Result<bool, Exhausted> {
    let ids = || row.alternatives.clone();
    let trials = TRIAL_STEPS * ids().len() as u64;
    budget.spend(trials)?;
    let is_whole = ids().any(|id| cell.iter().all(|slot| slot.all[id]));
    if is_whole || cell.iter().all(|slot| slot.split.is_empty()) {
        return Ok(is_whole);
    }
    for sets in product(&Vec::from_iter(cell.iter().map(|slot| slot.minimal()))) {
        budget.spend(trials)?;
        if !ids().any(|id| sets.iter().all(|set| set[id])) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Each choice of one item from every list. The last list varies fastest.
pub(super) fn product<'a, T: 'a>(lists: &'a [impl AsRef<[T]>]) -> impl Iterator<Item = Vec<&'a T>> {
    let lengths = lists.iter().map(|list| list.as_ref().len());
    (0..lengths.fold(1, usize::saturating_mul)).map(move |mut number| {
        let mut choice = Vec::new();
        for list in lists.iter().rev().map(AsRef::as_ref) {
            choice.push(&list[number % list.len()]);
            number /= list.len();
        }
        choice.reverse();
        choice
    })
}
