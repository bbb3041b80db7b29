//! The solver's order among the types that rules start from, pass through and end at.

use olt_core::hierarchy::{Class, Poset};
use olt_core::lattice::Lattice;
use olt_core::limits::Exhausted;
use olt_core::terms::Term;
use olt_core::util::hash::FastSet;

pub(super) struct Order {
    pub(super) poset: Poset,
    members: FastSet<Term>,
    /// The number of *stated* members, which come first: `Any`, the nominal names, and the applications
    /// that facts are about. A walk leads through no other, so that an alias changes no rule.
    stated: usize,
}

impl Order {
    pub(super) fn new(
        lattice: &mut Lattice,
        stated: Vec<Term>,
        others: Vec<Term>,
    ) -> Result<Self, Exhausted> {
        let mut members = FastSet::from_iter(stated);
        let stated = members.len();
        members.extend(others);
        let poset = lattice.poset(&Vec::from_iter(members.iter().copied()))?;
        Ok(Self {
            poset,
            members,
            stated,
        })
    }

    pub(super) fn class_of(&self, term: Term) -> Option<Class> {
        Some(
            self.poset
                .class_of(self.members.get_index_of(&term)? as u32),
        )
    }

    /// The class of a stated member.
    pub(super) fn stated_class(&self, term: Term) -> Option<Class> {
        let member = self
            .members
            .get_index_of(&term)
            .filter(|&it| it < self.stated)?;
        Some(self.poset.class_of(member as u32))
    }

    pub(super) fn stated_in(&self, class: Class) -> impl Iterator<Item = Term> {
        let members = self.poset.members(class).iter().map(|&it| it as usize);
        members
            .filter(|&it| it < self.stated)
            .map(|it| self.members[it])
    }
}
