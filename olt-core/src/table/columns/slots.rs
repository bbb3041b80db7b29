//! Groups the kinds of a column into *slots*: kinds that no row tells apart. A *cell* is a slot of
//! each column.

use std::ops::ControlFlow;

use crate::table::ids::{AlternativeId, Id, KindId, SlotId};
use crate::table::model::AlternativeSet;
use crate::util::hash::FastMap;

/// How the kinds and the alternatives of a table stand to each other in one column.
pub(in crate::table) struct ColumnSets {
    /// Whether there is no case in it at all.
    pub(in crate::table) is_empty: bool,
    pub(in crate::table) slots: Vec<Slot>,
    /// By alternative, those that it overlaps here. One that matches nothing does not overlap itself.
    pub(in crate::table) overlaps: Vec<AlternativeSet>,
}

pub(in crate::table) struct Slot {
    pub(in crate::table) kinds: Vec<KindId>,
    pub(in crate::table) matches: Matches,
}

/// The alternatives that match a kind in one column.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(in crate::table) struct Matches {
    /// Those that match some of its values.
    pub(in crate::table) some: AlternativeSet,
    /// Those that match all of them.
    pub(in crate::table) all: AlternativeSet,
    /// See [`Matches::minimal`]. It is empty where `all` is the only such set.
    pub(in crate::table) split: Vec<AlternativeSet>,
}

impl Matches {
    pub(super) fn new(some: AlternativeSet, all: AlternativeSet) -> Self {
        let split = Vec::new();
        Self { some, all, split }
    }

    /// Within each row, the minimal sets of alternatives that one value of the kind matches.
    ///
    /// There are several if alternatives cover the kind only together: for `enum N { Int, Float }`
    /// and the row `(Int, A) | (Float, B)`, one set has the first alternative and one the second.
    /// Each set here holds one of them for every row; a row that has fewer repeats its last.
    pub(in crate::table) fn minimal(&self) -> &[AlternativeSet] {
        if self.split.is_empty() {
            std::slice::from_ref(&self.all)
        } else {
            &self.split
        }
    }
}

impl ColumnSets {
    /// For each kind of the lattice one more than its slot, or zero if it is not in the column.
    pub(in crate::table) fn slot_numbers(&self, kind_count: usize) -> Vec<u32> {
        let mut numbers = vec![0; kind_count];
        for (number, slot) in (1..).zip(&self.slots) {
            for &kind in &slot.kinds {
                numbers[kind.index()] = number;
            }
        }
        numbers
    }
}

/// The slots of some kinds, each of which has the `matches` at its position.
pub(super) fn group(kinds: &[KindId], matches: Vec<Matches>) -> Vec<Slot> {
    let (mut known, mut members) = (FastMap::default(), Vec::new());
    for (&kind, matches) in kinds.iter().zip(matches) {
        let slot = *known.entry(matches).or_insert_with(|| {
            members.push(Vec::new());
            SlotId::new(members.len() - 1)
        });
        members[slot.index()].push(kind);
    }
    let entries = known.into_iter().zip(members);
    let slots = entries.map(|((matches, _), kinds)| Slot { kinds, matches });
    slots.collect()
}

/// Visits each choice of a slot from every column, with the first of `alternatives` that matches
/// some of its values. The last column varies fastest.
pub(in crate::table) fn for_each_cell<'a, B>(
    slots: &[Vec<&'a Slot>],
    alternatives: &AlternativeSet,
    mut visit: impl FnMut(&[&'a Slot], Option<AlternativeId>) -> ControlFlow<B>,
) -> ControlFlow<B> {
    let Some((last, leading)) = slots.split_last() else {
        return ControlFlow::Continue(());
    };
    let counts: Vec<_> = leading.iter().map(Vec::len).collect();
    let mut choices = vec![0; leading.len()];
    let mut has_choice = !slots.iter().any(Vec::is_empty);
    while has_choice {
        let chosen = leading.iter().zip(&choices);
        let mut cell: Vec<_> = chosen.map(|(slots, &choice)| slots[choice]).collect();
        let mut matching = alternatives.clone();
        for slot in &cell {
            matching.intersect_with(&slot.matches.some);
        }
        for &slot in last {
            cell.push(slot);
            visit(&cell, matching.first_shared(&slot.matches.some))?;
            cell.pop();
        }
        has_choice = next_choice(&mut choices, &counts);
    }
    ControlFlow::Continue(())
}

/// Steps to the next choice of one number below each of `counts`, and says whether there is one.
pub(in crate::table) fn next_choice(choices: &mut [usize], counts: &[usize]) -> bool {
    let Some(at) = (0..choices.len()).rfind(|&at| choices[at] + 1 < counts[at]) else {
        return false;
    };
    choices[at] += 1;
    choices[at + 1..].fill(0);
    true
}
