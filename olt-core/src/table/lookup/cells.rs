//! The row that each combination of kinds falls to. A *cell* is a slot of each column.

use fixedbitset::FixedBitSet;

use crate::hierarchy::kinds::Writer;
use crate::limits::{Budget, Exhausted, TABLE_STEPS};
use crate::rows::{Row, Rows};
use crate::table::columns::{Slot, slot_numbers};

/// The steps that trying one alternative on one choice of values counts for.
const TRIAL_STEPS: u64 = 30;

/// By cell, the row that all of its values fall to, if there is one.
#[derive(Debug)]
pub struct Cells {
    /// By column and slot, the kinds.
    kinds: Vec<Vec<Vec<usize>>>,
    kind_count: usize,
    /// The last column varies fastest.
    rows: Vec<Option<usize>>,
}

impl Cells {
    /// Some values of a cell fall to the first row that matches any, so no other row can get all.
    pub(in crate::table) fn new(
        rows: &Rows,
        slots: &[Vec<&Slot>],
        kind_count: usize,
    ) -> Result<Self, Exhausted> {
        let mut found = Vec::new();
        let budget = &mut Budget::new(TABLE_STEPS, Exhausted::Table);
        let (last, leading) = slots.split_last().expect("a table has a column");
        for mut cell in product(leading) {
            let mut matching = rows.all();
            for slot in &cell {
                matching.intersect_with(&slot.matches.some);
            }
            for slot in last {
                cell.push(slot);
                found.push(match first_shared(&matching, &slot.matches.some) {
                    Some(first) if covers(rows.row_of(first), &cell, budget)? => {
                        Some(rows.alternatives[first].row)
                    }
                    _ => None,
                });
                cell.pop();
            }
        }
        let kinds = |slots: &Vec<&Slot>| slots.iter().map(|slot| slot.kinds.clone()).collect();
        Ok(Self {
            kinds: slots.iter().map(kinds).collect(),
            kind_count,
            rows: found,
        })
    }

    /// The slots of the first cell that falls to no one row, if `slots` are what [`Cells::new`] got.
    pub(in crate::table) fn first_undecided<'a>(
        &self,
        slots: &[Vec<&'a Slot>],
    ) -> Option<Vec<&'a Slot>> {
        let cell = product(slots).nth(self.rows.iter().position(Option::is_none)?)?;
        Some(cell.into_iter().copied().collect())
    }

    /// Each combination of kinds that falls to a row that is `wanted`, with that row.
    pub fn entries(
        &self,
        wanted: impl Fn(usize) -> bool,
    ) -> impl Iterator<Item = (Vec<usize>, usize)> {
        let cells = product(&self.kinds).zip(&self.rows);
        let cells =
            cells.filter_map(move |(cell, row)| Some((cell, row.filter(|&it| wanted(it))?)));
        cells.flat_map(|(cell, row)| {
            let choices = choices(cell.iter().map(|kinds| kinds.len()).collect());
            choices.map(move |at| {
                (
                    cell.iter().zip(at).map(|(kinds, at)| kinds[at]).collect(),
                    row,
                )
            })
        })
    }

    /// The data of an `olt_runtime::kinds::Cells`.
    pub fn encode(&self) -> Vec<u8> {
        let mut writer = Writer::default();
        for slots in &self.kinds {
            writer.numbers(&slot_numbers(slots.iter(), self.kind_count));
        }
        writer.numbers(&Vec::from_iter(self.kinds.iter().map(|it| it.len() as u32)));
        let rows = self
            .rows
            .iter()
            .map(|row| row.map_or(0, |row| row as u32 + 1));
        writer.numbers(&Vec::from_iter(rows));
        writer.finish()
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
    let trials = TRIAL_STEPS * row.alternatives.len() as u64;
    budget.spend(trials)?;
    let ids = || row.alternatives.clone();
    if ids().any(|id| cell.iter().all(|slot| slot.matches.all.contains(id))) {
        return Ok(true);
    }
    if cell.iter().all(|slot| slot.matches.split.is_empty()) {
        return Ok(false);
    }
    let minimal = Vec::from_iter(cell.iter().map(|slot| slot.matches.minimal()));
    for sets in product(&minimal) {
        budget.spend(trials)?;
        if !ids().any(|id| sets.iter().all(|set| set.contains(id))) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Each choice of one item from every list. The last list varies fastest.
fn product<'a, T: 'a>(lists: &'a [impl AsRef<[T]>]) -> impl Iterator<Item = Vec<&'a T>> {
    let choices = choices(lists.iter().map(|list| list.as_ref().len()).collect());
    choices.map(|at| {
        lists
            .iter()
            .zip(at)
            .map(|(list, at)| &list.as_ref()[at])
            .collect()
    })
}

/// Each choice of one number below every one of the `counts`.
fn choices(counts: Vec<usize>) -> impl Iterator<Item = Vec<usize>> {
    let first = (!counts.contains(&0)).then(|| vec![0; counts.len()]);
    std::iter::successors(first, move |previous| {
        let at = (0..counts.len()).rfind(|&at| previous[at] + 1 < counts[at])?;
        let mut next = previous.clone();
        next[at] += 1;
        next[at + 1..].fill(0);
        Some(next)
    })
}
