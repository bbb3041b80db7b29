//! One column of a table, reduced to sets of rows.

use super::bits::Bits;
use crate::hash::FastMap;
use crate::lattice::Lattice;
use crate::limits::Exhausted;
use crate::poset::{Class, Poset};
use crate::solver::Order;
use crate::sort::sort_by;
use crate::terms::Term;
use crate::theory::Logic;

pub(super) struct Column {
    /// Whether there is no case in it at all.
    pub(super) is_empty: bool,
    pub(super) slots: Vec<Slot>,
    /// By row, the rows that it meets here. A row that matches nothing does not meet itself.
    pub(super) overlaps: Vec<Bits>,
}

/// Kinds of a column that no row tells apart.
pub(super) struct Slot {
    pub(super) kinds: Vec<u32>,
    pub(super) fit: Fit,
}

/// How a kind stands to the rows, in one column.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Fit {
    /// The rows that match some of its values.
    pub(super) meets: Bits,
    /// The rows that match all of them.
    pub(super) inside: Bits,
}

impl Slot {
    pub(super) fn group(kinds: impl Iterator<Item = (u32, Fit)>) -> Vec<Self> {
        let mut slots = Vec::new();
        let mut known = FastMap::default();
        for (kind, fit) in kinds {
            let slot = *known.get_or(fit.clone(), || {
                let kinds = Vec::new();
                slots.push(Self { kinds, fit });
                slots.len() - 1
            });
            slots[slot].kinds.push(kind);
        }
        slots
    }
}

/// Subtyping among some kinds, which come first, and some other types.
pub(super) struct Subtyping {
    pub(super) members: Vec<Term>,
    pub(super) order: Order,
    pub(super) poset: Poset,
    kind_count: usize,
    positions: FastMap<Term, u32>,
}

impl Subtyping {
    pub(super) fn new(
        lattice: &mut Lattice,
        kinds: &[Term],
        others: &[Term],
        logic: Logic,
    ) -> Result<Self, Exhausted> {
        let (mut members, mut positions) = (Vec::new(), FastMap::default());
        for &term in kinds.iter().chain(others) {
            positions.get_or(term, || {
                members.push(term);
                members.len() as u32 - 1
            });
        }
        let order = lattice.solver.order(&mut lattice.terms, &members, logic)?;
        Ok(Self {
            poset: Poset::new(members.len(), &order.edges, &order.empty),
            kind_count: kinds.len(),
            members,
            order,
            positions,
        })
    }

    /// The class of one of the types.
    pub(super) fn class(&self, term: Term) -> Class {
        self.poset.class_of(self.positions[&term])
    }

    pub(super) fn is_empty(&self, term: Term) -> bool {
        Some(self.class(term)) == self.poset.empty_class()
    }

    /// The positions of the kinds that lie below one of the types and are not empty, ascending.
    pub(super) fn kinds_below(&self, term: Term) -> Vec<u32> {
        let mut kinds = Vec::new();
        for &class in self.poset.walker().below(&[self.class(term)]) {
            if Some(class) != self.poset.empty_class() {
                kinds.extend_from_slice(self.poset.members(class));
            }
        }
        kinds.retain(|&member| (member as usize) < self.kind_count);
        sort_by(&mut kinds, Ord::cmp);
        kinds
    }
}
