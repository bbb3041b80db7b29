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
    /// By column and slot, the kinds.
    kinds: Vec<Vec<Vec<usize>>>,
    /// One more than the row, or zero for none. The last column varies fastest.
    rows: Vec<u32>,
}

impl Cells {
    /// Some values of a cell fall to the first row that matches any, so no other row can get all.
    pub(in crate::table) fn new(
        rows: &Rows,
        slots: &[Vec<&Slot>],
        kind_count: usize,
    ) -> Result<Self, Exhausted> {
        let (mut found, budget) = (Vec::new(), &mut Budget::new(TABLE_STEPS, Exhausted::Table));
        let (last, leading) = slots.split_last().expect("a table has a column");
        let all = rows.set(0..rows.alternatives.len());
        for mut cell in product(leading.iter().map(Vec::as_slice).collect()) {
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
        for slots in slots {
            let mut numbers = vec![0; kind_count];
            for (number, slot) in (1..).zip(slots) {
                slot.kinds.iter().for_each(|&kind| numbers[kind] = number);
            }
            writer.numbers(&numbers);
        }
        writer.numbers(&Vec::from_iter(slots.iter().map(|it| it.len() as u32)));
        writer.numbers(&found);
        let kinds = |slots: &Vec<&Slot>| slots.iter().map(|slot| slot.kinds.clone()).collect();
        Ok(Self {
            data: writer.finish(),
            kinds: slots.iter().map(kinds).collect(),
            rows: found,
        })
    }

    /// The cells that fall to no one row, if `slots` are what [`Cells::new`] got.
    pub(in crate::table) fn undecided<'a, T>(
        &self,
        slots: &'a [Vec<T>],
    ) -> impl Iterator<Item = Vec<&'a T>> {
        let cells = product(slots.iter().map(Vec::as_slice).collect()).zip(&self.rows);
        cells.filter(|it| *it.1 == 0).map(|it| it.0)
    }

    /// Each combination of kinds that falls to a row that is `wanted`, with that row.
    pub fn entries(
        &self,
        wanted: impl Fn(usize) -> bool,
    ) -> impl Iterator<Item = (Vec<&usize>, usize)> {
        let cells = product(self.kinds.iter().map(Vec::as_slice).collect()).zip(&self.rows);
        let cells = cells.filter_map(|(cell, &row)| Some((cell, row.checked_sub(1)? as usize)));
        cells
            .filter(move |it| wanted(it.1))
            .flat_map(|(cell, row)| {
                product(cell.into_iter().map(Vec::as_slice).collect())
                    .map(move |kinds| (kinds, row))
            })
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
fn covers(row: &Row, cell: &[&&Slot], budget: &mut Budget) -> Result<bool, Exhausted> {
    let (ids, trials) = (
        || row.alternatives.clone(),
        TRIAL_STEPS * row.alternatives.len() as u64,
    );
    budget.spend(trials)?;
    let is_whole = ids().any(|id| cell.iter().all(|slot| slot.all[id]));
    if is_whole || cell.iter().all(|slot| slot.split.is_empty()) {
        return Ok(is_whole);
    }
    for sets in product(cell.iter().map(|slot| slot.minimal()).collect()) {
        budget.spend(trials)?;
        if !ids().any(|id| sets.iter().all(|set| set[id])) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Each choice of one item from every list. The last list varies fastest.
pub(super) fn product<T>(lists: Vec<&[T]>) -> impl Iterator<Item = Vec<&T>> {
    let count = lists
        .iter()
        .map(|it| it.len())
        .fold(1, usize::saturating_mul);
    (0..count).map(move |mut number| {
        let mut choice = Vec::new();
        for &list in lists.iter().rev() {
            choice.push(&list[number % list.len()]);
            number /= list.len();
        }
        choice.reverse();
        choice
    })
}
