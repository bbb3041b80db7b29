//! Subtyping among the names of a lattice.

use olt_core::lattice::{Class, DeclId, Lattice, Poset, Term};
use olt_core::limits::Exhausted;

/// The order and the disjointness among the nominal names, known by their positions among those.
pub(super) struct KindOrder {
    pub(super) poset: Poset,
    /// Groups of pairwise disjoint names, from which all disjointness follows.
    pub(super) disjoint: Vec<Vec<u32>>,
}

impl KindOrder {
    pub(super) fn new(lattice: &mut Lattice, nominals: &[DeclId]) -> Result<Self, Exhausted> {
        let (poset, disjoint) = lattice.poset_and_disjoint_groups(&types(lattice, nominals))?;
        Ok(Self { poset, disjoint })
    }
}

/// What some names without parameters stand for.
pub(super) fn types(lattice: &Lattice, names: &[DeclId]) -> Vec<Term> {
    let term = |&decl: &DeclId| lattice.outline().declaration(decl).term;
    names.iter().map(term).collect()
}

/// The Hasse diagram of some names without parameters.
pub(super) struct Hierarchy {
    pub(super) poset: Poset,
    /// The members of the poset, in ascending order.
    names: Vec<DeclId>,
    /// By class: whether it has a nominal name.
    pub(super) is_nominal: Vec<bool>,
}

impl Hierarchy {
    /// The `names` include all nominal ones. If there are no others, `kinds` has their order already.
    pub(super) fn new(
        lattice: &mut Lattice,
        names: Vec<DeclId>,
        kinds: Option<&KindOrder>,
    ) -> Result<Self, Exhausted> {
        let poset = match kinds {
            Some(kinds) if kinds.poset.member_count() == names.len() => kinds.poset.clone(),
            _ => lattice.poset(&types(lattice, &names))?,
        };
        let mut is_nominal = vec![false; poset.class_count()];
        for (member, &decl) in (0..).zip(&names) {
            let class = poset.class_of(member);
            is_nominal[class.index()] |= !lattice.outline().declaration(decl).kind.is_alias();
        }
        Ok(Self {
            poset,
            names,
            is_nominal,
        })
    }

    pub(super) fn class_of(&self, decl: DeclId) -> Option<Class> {
        let member = self.names.binary_search(&decl).ok()?;
        Some(self.poset.class_of(member as u32))
    }

    /// The name at a position of the poset.
    pub(super) fn name(&self, member: u32) -> DeclId {
        self.names[member as usize]
    }

    /// The names of a class, in the order of declaration.
    pub(super) fn names(&self, class: Class) -> impl Iterator<Item = DeclId> {
        let members = self.poset.members(class).iter();
        members.map(|&member| self.name(member))
    }

    /// The class of the names that are equivalent to `Any`, if there are any.
    pub(super) fn top(&self, lattice: &mut Lattice) -> Result<Option<Class>, Exhausted> {
        // It would be above all others, and so the first.
        let Some(first) = self.poset.classes().next() else {
            return Ok(None);
        };
        let name = self.name(self.poset.first_member(first));
        let term = lattice.outline().declaration(name).term;
        Ok(lattice.holds(Term::ANY, term)?.then_some(first))
    }
}
