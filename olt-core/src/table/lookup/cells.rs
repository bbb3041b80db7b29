//! The row that each combination of kinds falls to, for a table without a `multi` column.

use std::ops::ControlFlow;

use super::data::Lookup;
use crate::hierarchy::kinds::Writer;
use crate::limits::{Budget, Exhausted, TABLE_STEPS};
use crate::table::columns::{ColumnSets, Slot, for_each_cell, next_choice};
use crate::table::ids::{Id, RowId, SlotId};
use crate::table::model::{AlternativeSet, Row, Table};

/// The steps that trying one alternative on one choice of values counts for.
const TRIAL_STEPS: u64 = 30;

/// By cell, the row that all of its values fall to, if there is one. A cell is a slot of each column.
pub(in crate::table) struct Cells(Vec<Option<RowId>>);

impl Cells {
    /// Also gives alternatives that turn out to be reachable: some values of a cell fall to the
    /// first one that matches any. For the same reason, no other row can get all of them.
    pub(in crate::table) fn new(
        table: &Table<'_>,
        columns: &[ColumnSets],
    ) -> Result<(Self, AlternativeSet), Exhausted> {
        let slots = columns.iter().map(|column| column.slots.iter().collect());
        let slots: Vec<_> = slots.collect();
        let (mut rows, mut reachable) = (Vec::new(), table.no_alternatives());
        let budget = &mut Budget::new(TABLE_STEPS, Exhausted::Table);
        let walk = for_each_cell(&slots, &table.all_alternatives(), |cell, first| {
            let mut row = None;
            if let Some(first) = first {
                reachable.insert(first);
                match covers(table.row_of(first), cell, budget) {
                    Ok(true) => row = Some(table.alternative(first).row),
                    Ok(false) => {}
                    Err(exhausted) => return ControlFlow::Break(exhausted),
                }
            }
            rows.push(row);
            ControlFlow::Continue(())
        });
        match walk {
            ControlFlow::Continue(()) => Ok((Self(rows), reachable)),
            ControlFlow::Break(exhausted) => Err(exhausted),
        }
    }

    /// The row that all values of a slot from each column fall to.
    pub(in crate::table) fn row(&self, columns: &[ColumnSets], slots: &[SlotId]) -> Option<RowId> {
        let step =
            |cell, (column, slot): (&ColumnSets, &SlotId)| cell * column.slots.len() + slot.index();
        self.0[columns.iter().zip(slots).fold(0, step)]
    }

    pub(in crate::table) fn encode(&self, columns: &[ColumnSets], kind_count: usize) -> Lookup {
        let mut writer = Writer::default();
        for column in columns {
            writer.numbers(&column.slot_numbers(kind_count));
        }
        let slot_counts = columns.iter().map(|column| column.slots.len() as u32);
        writer.numbers(&slot_counts.collect::<Vec<_>>());
        let rows = self.0.iter().map(|row| row.map_or(0, |row| row.0 + 1));
        writer.numbers(&rows.collect::<Vec<_>>());
        Lookup::Cells(writer.finish())
    }
}

/// Whether a row matches all values of a cell, by one alternative or by several together.
fn covers(row: &Row, cell: &[&Slot], budget: &mut Budget) -> Result<bool, Exhausted> {
    let trials = TRIAL_STEPS * row.alternatives.len() as u64;
    budget.spend(trials)?;
    let mut alternatives = row.ids();
    if alternatives.any(|id| cell.iter().all(|slot| slot.matches.all.contains(id))) {
        return Ok(true);
    }
    if cell.iter().all(|slot| slot.matches.split.is_empty()) {
        return Ok(false);
    }
    let minimal: Vec<_> = cell.iter().map(|slot| slot.matches.minimal()).collect();
    let counts: Vec<_> = minimal.iter().map(|sets| sets.len()).collect();
    let mut choices = vec![0; cell.len()];
    loop {
        budget.spend(trials)?;
        let chosen = || minimal.iter().zip(&choices).map(|(sets, &at)| &sets[at]);
        if !row.ids().any(|id| chosen().all(|set| set.contains(id))) {
            return Ok(false);
        }
        if !next_choice(&mut choices, &counts) {
            return Ok(true);
        }
    }
}
