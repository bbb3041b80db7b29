//! Subtyping among the names of a lattice.

use olt_core::lattice::Lattice;
use olt_core::limits::Exhausted;
use olt_core::poset::{Class, Poset};
use olt_core::solver::Order;
use olt_core::terms::{DeclId, Term};

/// The order among some types, in the lattice's own logic.
pub(super) fn order(lattice: &mut Lattice, types: &[Term]) -> Result<Order, Exhausted> {
    let logic = lattice.outline.logic;
    lattice.solver.order(&mut lattice.terms, types, logic)
}

/// Whether `sub <: sup` follows, in the lattice's own logic.
pub(super) fn holds(lattice: &mut Lattice, sub: Term, sup: Term) -> Result<bool, Exhausted> {
    let logic = lattice.outline.logic;
    lattice.solver.holds(&mut lattice.terms, sub, sup, logic)
}

/// The order and the disjointness among the nominal names, known by their positions among those.
pub(super) struct KindOrder {
    pub(super) poset: Poset,
    /// Groups of pairwise disjoint names, from which all disjointness follows.
    pub(super) disjoint: Vec<Vec<u32>>,
}

impl KindOrder {
    pub(super) fn new(lattice: &mut Lattice, nominals: &[DeclId]) -> Result<Self, Exhausted> {
        let types: Vec<_> = nominals.iter().map(|decl| decl.term()).collect();
        let order = order(lattice, &types)?;
        let (terms, logic) = (&mut lattice.terms, lattice.outline.logic);
        Ok(Self {
            poset: Poset::new(types.len(), &order.edges, &order.empty),
            disjoint: lattice
                .solver
                .disjoint_groups(terms, &types, &order, logic)?,
        })
    }
}

/// The Hasse diagram of some names without parameters.
pub(super) struct Hierarchy {
    pub(super) poset: Poset,
    /// The members of the poset, in ascending order.
    names: Vec<DeclId>,
    /// The class of each declaration that is among `names`.
    classes: Vec<Option<Class>>,
}

impl Hierarchy {
    pub(super) fn new(lattice: &mut Lattice, names: Vec<DeclId>) -> Result<Self, Exhausted> {
        let term = |&decl: &DeclId| lattice.outline.declaration(decl).term;
        let types: Vec<_> = names.iter().map(term).collect();
        let order = order(lattice, &types)?;
        let poset = Poset::new(names.len(), &order.edges, &order.empty);
        Ok(Self::of_poset(names, poset))
    }

    pub(super) fn of_poset(names: Vec<DeclId>, poset: Poset) -> Self {
        let mut classes = vec![None; names.last().map_or(0, |last| last.index() + 1)];
        for (member, decl) in (0..).zip(&names) {
            classes[decl.index()] = Some(poset.class_of(member));
        }
        Self {
            poset,
            names,
            classes,
        }
    }

    #[inline(always)]
    pub(super) fn class_of(&self, decl: DeclId) -> Option<Class> {
        if decl.index() < self.classes.len() {
            self.classes[decl.index()]
        } else {
            None
        }
    }

    /// The name at a position of the poset.
    #[inline(always)]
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
        let term = lattice.outline.declaration(name).term;
        Ok(holds(lattice, Term::ANY, term)?.then_some(first))
    }
}
