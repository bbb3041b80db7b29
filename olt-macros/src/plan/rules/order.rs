//! The solver's order among the types that rules start from, pass through and end at.

use olt_core::lattice::{Class, Lattice, Poset, Term};
use olt_core::limits::Exhausted;
use olt_core::util::hash::FastSet;

pub(super) struct Order {
    pub(super) poset: Poset,
    members: FastSet<Term>,
    /// The number of *stated* members, which come first: `Any`, the nominal names, and the applications
    /// that facts are about. A walk leads through no other, so that an alias changes no rule.
    stated: usize,
}

impl Order {
    /// The `generic` members are constructors over variables, of which only the supertypes count.
    pub(super) fn new(
        lattice: &mut Lattice,
        [stated, others, generic]: [&[Term]; 3],
    ) -> Result<Self, Exhausted> {
        let mut members = FastSet::from_iter(stated.iter().copied());
        let stated = members.len();
        members.extend(others);
        let (mut types, mut assumed) = (Vec::from_iter(members.iter().copied()), Vec::new());
        // A fresh name below each has its supertypes, and spares the solver comparing them to each other.
        for &applied in generic.iter().filter(|&&it| members.insert(it)) {
            let below = lattice.variable(&format!("__olt_{}", types.len()));
            types.push(below);
            assumed.push((below, applied));
        }
        let poset = lattice.assuming(&assumed, |lattice| lattice.poset(&types))?;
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
