//! The cases of columns that are lists of leaves: the variants of an enum, or the kinds of an
//! `exact` table.
//!
//! Leaves that no row tells apart form a *slot*. A search picks a slot in one column after another,
//! and keeps the set of alternatives that still match. It meets each such set once in each column.

use fixedbitset::FixedBitSet;

use super::space::{Example, Space};
use crate::limits::{Budget, Exhausted, TABLE_STEPS};
use crate::util::hash::{FastMap, FastSet};

/// The steps that trying a slot counts for, besides one for each alternative of the table. One that
/// leads on to the next column is remembered, and counts several times.
const SLOT_STEPS: u64 = 200;
const REMEMBERED: u64 = 4;

/// How the leaves of one column stand to the alternatives.
pub struct FiniteColumn {
    names: Vec<String>,
    /// The leaves of each slot, by the alternatives that match them.
    slots: FastMap<FixedBitSet, Vec<usize>>,
    /// By alternative, its position in `cells`.
    cell_of: Vec<usize>,
    /// Each distinct cell.
    cells: Vec<Cell>,
}

struct Cell {
    slots: Vec<usize>,
    overlapping: FixedBitSet,
}

impl FiniteColumn {
    /// A column of leaves with these `names`, of which each alternative has those in its cell.
    pub fn new(names: Vec<String>, cells: &[&FixedBitSet]) -> Self {
        let none = FixedBitSet::with_capacity(cells.len());
        let (mut distinct, mut cell_of) = (FastSet::default(), Vec::new());
        let mut matching = vec![none.clone(); names.len()];
        for (alternative, &cell) in cells.iter().enumerate() {
            cell_of.push(distinct.insert_full(cell).0);
            for leaf in cell.ones() {
                matching[leaf].insert(alternative);
            }
        }
        let (mut slots, mut slot_of) = (FastMap::<_, Vec<_>>::default(), Vec::new());
        for (leaf, matching) in matching.into_iter().enumerate() {
            let slot = slots.entry(matching);
            slot_of.push(slot.index());
            slot.or_default().push(leaf);
        }
        let cells = distinct.iter().map(|leaves| {
            let firsts = leaves.ones().filter(|&it| slots[slot_of[it]][0] == it);
            let mut cell = Cell {
                slots: firsts.map(|leaf| slot_of[leaf]).collect(),
                overlapping: none.clone(),
            };
            for &slot in &cell.slots {
                cell.overlapping.union_with(&slots.keys()[slot]);
            }
            cell
        });
        Self {
            cells: cells.collect(),
            names,
            slots,
            cell_of,
        }
    }

    /// Each slot, as the alternatives that match it and its leaves.
    pub(crate) fn slots(&self) -> impl Iterator<Item = (&FixedBitSet, &Vec<usize>)> {
        self.slots.iter()
    }

    fn cell(&self, alternative: usize) -> &Cell {
        &self.cells[self.cell_of[alternative]]
    }

    /// The `nth` slot in the cell of an alternative, or else in the column.
    fn nth_slot(&self, alternative: Option<usize>, nth: usize) -> Option<usize> {
        match alternative {
            Some(alternative) => self.cell(alternative).slots.get(nth).copied(),
            None => (nth < self.slots.len()).then_some(nth),
        }
    }
}

/// The cases of one or more columns of leaves.
pub struct Finite {
    columns: Vec<FiniteColumn>,
    /// By column, the alternatives that match everything in all later columns.
    settled: Vec<FixedBitSet>,
    budget: Budget,
}

/// Where the search is in one column.
struct Choice {
    /// The alternatives to avoid that match the slots of the earlier columns.
    matching: FixedBitSet,
    tried: usize,
    slot: usize,
}

impl Finite {
    /// The columns, each of which has the same alternatives.
    pub fn new(columns: Vec<FiniteColumn>) -> Self {
        let mut blank = FixedBitSet::with_capacity(columns[0].cell_of.len());
        blank.insert_range(..);
        let mut settled = Vec::new();
        for column in columns.iter().rev() {
            settled.push(blank.clone());
            for matching in column.slots.keys() {
                blank.intersect_with(matching);
            }
        }
        settled.reverse();
        let budget = Budget::new(TABLE_STEPS, Exhausted::Table);
        Self {
            columns,
            settled,
            budget,
        }
    }

    /// At most `wanted` choices of slots that are in all alternatives `inside` and none `outside`.
    /// If nothing is `inside`, a choice stops at the column after which any slots would do.
    fn search(
        &mut self,
        inside: &[usize],
        outside: &FixedBitSet,
        wanted: usize,
    ) -> Result<Vec<Vec<usize>>, Exhausted> {
        let steps = SLOT_STEPS + outside.len() as u64 / 8;
        let choice = |matching| Choice {
            matching,
            tried: 0,
            slot: 0,
        };
        let (mut found, mut seen) = (Vec::new(), FastSet::default());
        let mut path = vec![choice(outside.clone())];
        while let Some(at) = path.len().checked_sub(1)
            && found.len() < wanted
        {
            let (column, last) = (&self.columns[at], &mut path[at]);
            let Some(slot) = column.nth_slot(inside.first().copied(), last.tried) else {
                path.pop();
                continue;
            };
            (last.slot, last.tried) = (slot, last.tried + 1);
            self.budget.spend(steps)?;
            let in_slot = &column.slots.keys()[slot];
            if !inside.iter().all(|&it| in_slot.contains(it)) {
                continue;
            }
            let mut matching = last.matching.clone();
            matching.intersect_with(in_slot);
            if !matching.is_disjoint(&self.settled[at]) {
                continue;
            }
            if at + 1 == self.columns.len() || inside.is_empty() && matching.is_clear() {
                found.push(path.iter().map(|choice| choice.slot).collect());
            } else if seen.insert((at, matching.clone())) {
                self.budget.spend(REMEMBERED * steps)?;
                path.push(choice(matching));
            }
        }
        Ok(found)
    }
}

impl Space for Finite {
    fn overlapping(&self, alternative: usize, column: usize) -> &FixedBitSet {
        &self.columns[column].cell(alternative).overlapping
    }

    fn escapes(&mut self, alternative: usize, earlier: &FixedBitSet) -> Result<bool, Exhausted> {
        Ok(!self.search(&[alternative], earlier, 1)?.is_empty())
    }

    /// A choice of slots gives an example for each leaf of its largest slot.
    fn examples(
        &mut self,
        inside: &[usize],
        outside: &FixedBitSet,
        wanted: usize,
    ) -> Result<Vec<Example>, Exhausted> {
        let mut examples = Vec::new();
        for slots in self.search(inside, outside, wanted)? {
            let leaves = |at: usize| &self.columns[at].slots[slots[at]];
            let largest = (0..slots.len())
                .map(|at| leaves(at).len())
                .fold(0, usize::max);
            for nth in 0..largest.min(wanted - examples.len()) {
                let mut cells = vec![String::from("_"); self.columns.len()];
                for (at, cell) in cells.iter_mut().enumerate().take(slots.len()) {
                    cell.clone_from(&self.columns[at].names[leaves(at)[nth % leaves(at).len()]]);
                }
                let advice = None;
                examples.push(Example { cells, advice });
            }
        }
        Ok(examples)
    }
}
