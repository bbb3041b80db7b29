//! The cases of columns that are lists of leaves: the variants of an enum, or the kinds of an
//! `exact` table.
//!
//! Leaves that no row tells apart form a *slot*. A search picks a slot in one column after another,
//! and keeps the set of alternatives that still match. It meets each such set once in each column.

use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};

use super::space::{Example, Space};
use crate::limits::{Budget, Exhausted, TABLE_STEPS};

/// The steps that trying a slot counts for, besides one for each alternative of the table. One that
/// leads on to the next column is remembered, and counts several times.
const SLOT_STEPS: u64 = 200;
const REMEMBERED: u64 = 4;

/// The cases of one or more columns of leaves.
#[derive(Default)]
pub struct Finite {
    columns: Vec<Column>,
    /// The steps that all searches have taken.
    spent: u64,
}

struct Column {
    names: Vec<String>,
    /// The alternatives that match each slot, and its leaves.
    slots: Vec<(FixedBitSet, Vec<usize>)>,
    /// By alternative, the position of its cell in `cells`.
    cell_of: Vec<usize>,
    /// For each distinct cell its slots, and the alternatives that match one of those.
    cells: Vec<(Vec<usize>, FixedBitSet)>,
    /// The alternatives that match everything in all later columns.
    settled: FixedBitSet,
}

impl Finite {
    /// Adds a column of leaves with these `names`, of which each alternative has those in its cell.
    /// Gives the alternatives that match each slot, and its leaves.
    pub fn push(
        &mut self,
        names: Vec<String>,
        cells: &[&FixedBitSet],
    ) -> &[(FixedBitSet, Vec<usize>)] {
        let none = FixedBitSet::with_capacity(cells.len());
        let mut matching = vec![none.clone(); names.len()];
        for (alternative, cell) in cells.iter().enumerate() {
            for leaf in cell.ones() {
                matching[leaf].insert(alternative);
            }
        }
        let slots = group(matching.into_iter().zip(0..));
        let mut slot_at = vec![None; names.len()];
        for (slot, (matching, leaves)) in slots.iter().enumerate() {
            slot_at[leaves[0]] = Some(slot);
            for earlier in &mut self.columns {
                earlier.settled.intersect_with(matching);
            }
        }
        let mut column = Column {
            cell_of: vec![0; cells.len()],
            cells: Vec::new(),
            settled: (0..cells.len()).collect(),
            names,
            slots,
        };
        for (leaves, alternatives) in group(cells.iter().zip(0..)) {
            let slots = Vec::from_iter(leaves.ones().filter_map(|leaf| slot_at[leaf]));
            let mut overlapping = none.clone();
            for &slot in &slots {
                overlapping.union_with(&column.slots[slot].0);
            }
            for alternative in alternatives {
                column.cell_of[alternative] = column.cells.len();
            }
            column.cells.push((slots, overlapping));
        }
        self.columns.push(column);
        &self.columns[self.columns.len() - 1].slots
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
        let mut budget = Budget::new(TABLE_STEPS - self.spent, Exhausted::Table);
        let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
        // By column: the alternatives to avoid that match so far, how many slots were tried, and the last.
        let mut path = vec![(outside.clone(), 0, 0)];
        while let Some(at) = path.len().checked_sub(1)
            && found.len() < wanted
        {
            let (column, (matching, tried, last)) = (&self.columns[at], &mut path[at]);
            let next = match inside.first() {
                Some(&first) => column.cells[column.cell_of[first]].0.get(*tried).copied(),
                None => (*tried < column.slots.len()).then_some(*tried),
            };
            let Some(slot) = next else {
                path.pop();
                continue;
            };
            (*last, *tried) = (slot, *tried + 1);
            budget.spend(steps)?;
            let (mut matching, in_slot) = (matching.clone(), &column.slots[slot].0);
            matching.intersect_with(in_slot);
            if !inside.iter().all(|&it| in_slot[it]) || !matching.is_disjoint(&column.settled) {
                continue;
            }
            if at + 1 == self.columns.len() || inside.is_empty() && matching.is_clear() {
                found.push(path.iter().map(|&(_, _, slot)| slot).collect());
            } else if seen.insert((at, matching.clone())) {
                budget.spend(REMEMBERED * steps)?;
                path.push((matching, 0, 0));
            }
        }
        self.spent += budget.spent();
        Ok(found)
    }
}

impl Space for Finite {
    fn overlapping(&self, alternative: usize, column: usize) -> &FixedBitSet {
        let column = &self.columns[column];
        &column.cells[column.cell_of[alternative]].1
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
            let leaves = |at: usize| &self.columns[at].slots[slots[at]].1;
            let largest = (0..slots.len()).map(|at| leaves(at).len()).max();
            for nth in 0..largest.unwrap_or(0).min(wanted - examples.len()) {
                let name = |at: usize| &self.columns[at].names[leaves(at)[nth % leaves(at).len()]];
                let mut cells = Vec::from_iter((0..slots.len()).map(name).cloned());
                cells.resize(self.columns.len(), "_".into());
                let advice = None;
                examples.push(Example { cells, advice });
            }
        }
        Ok(examples)
    }
}

/// Each distinct key with its positions, in the order in which the keys first occur.
pub(crate) fn group<K: Eq + std::hash::Hash>(
    items: impl Iterator<Item = (K, usize)>,
) -> Vec<(K, Vec<usize>)> {
    // A table that grows hashes its keys again, and these may be long.
    let mut groups = FxHashMap::<K, Vec<usize>>::default();
    groups.reserve(items.size_hint().0);
    items.for_each(|(key, position)| groups.entry(key).or_default().push(position));
    let mut groups = Vec::from_iter(groups);
    groups.sort_unstable_by_key(|(_, positions)| positions[0]);
    groups
}
