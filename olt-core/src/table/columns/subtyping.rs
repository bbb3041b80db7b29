//! The order among some kinds and the other types that a table mentions.

use fixedbitset::FixedBitSet;

use crate::hierarchy::{Class, Poset};
use crate::limits::Exhausted;
use crate::solver::Order;
use crate::table::model::Context;
use crate::terms::Term;
use crate::theory::Logic;
use crate::util::hash::FastSet;

/// Subtyping among some kinds, which come first, and some other types.
pub(in crate::table) struct Subtyping {
    pub(in crate::table) members: Vec<Term>,
    pub(in crate::table) order: Order,
    pub(in crate::table) poset: Poset,
    kind_count: usize,
    positions: FastSet<Term>,
}

impl Subtyping {
    pub(in crate::table) fn new(
        context: &mut Context<'_>,
        kinds: &[Term],
        others: &[Term],
        logic: Logic,
    ) -> Result<Self, Exhausted> {
        let positions = FastSet::from_iter(kinds.iter().chain(others).copied());
        let members = Vec::from_iter(positions.iter().copied());
        let order = context.solver.order(context.terms, &members, logic)?;
        Ok(Self {
            poset: Poset::new(members.len(), &order.edges, &order.empty),
            kind_count: kinds.len(),
            members,
            order,
            positions,
        })
    }

    /// The class of one of the types.
    pub(in crate::table) fn class(&self, term: Term) -> Class {
        let position = self.positions.get_index_of(&term);
        self.poset.class_of(position.expect("a member") as u32)
    }

    pub(in crate::table) fn is_empty(&self, term: Term) -> bool {
        Some(self.class(term)) == self.poset.empty_class()
    }

    /// The kinds that lie below any of some of the types and are not empty, by their positions in the list
    /// that was given, in ascending order.
    pub(in crate::table) fn kinds_below(&self, types: &[Term]) -> Vec<usize> {
        let classes: Vec<_> = types.iter().map(|&ty| self.class(ty)).collect();
        let mut members = Vec::new();
        for &class in self.poset.walker().below(&classes) {
            if Some(class) != self.poset.empty_class() {
                members.extend_from_slice(self.poset.members(class));
            }
        }
        members.retain(|&member| (member as usize) < self.kind_count);
        members.sort_unstable();
        members.into_iter().map(|kind| kind as usize).collect()
    }

    /// By class, the positions of those `types` that are in it.
    pub(super) fn positions(&self, types: &[Term]) -> Vec<FixedBitSet> {
        let mut sets = vec![FixedBitSet::with_capacity(types.len()); self.poset.class_count()];
        for (position, &ty) in types.iter().enumerate() {
            sets[self.class(ty).index()].insert(position);
        }
        sets
    }

    /// Adds to the set of each class those of all classes above it.
    pub(super) fn inherit_downwards(&self, sets: &mut [FixedBitSet]) {
        for class in self.poset.classes() {
            gather(sets, class, self.poset.parents(class));
        }
    }

    /// Adds to the set of each class those of all classes below it.
    pub(super) fn inherit_upwards(&self, sets: &mut [FixedBitSet]) {
        for class in self.poset.classes().rev() {
            gather(sets, class, self.poset.children(class));
        }
    }
}

fn gather(sets: &mut [FixedBitSet], class: Class, sources: &[Class]) {
    let mut set = std::mem::take(&mut sets[class.index()]);
    for source in sources {
        set.union_with(&sets[source.index()]);
    }
    sets[class.index()] = set;
}
