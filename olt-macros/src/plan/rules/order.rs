//! The solver's order among the types that rules start from, pass through and end at.

use olt_core::lattice::{Class, Lattice, Poset, Term};
use olt_core::util::hash::{FastSet, FxHashMap};

use super::Result;
use super::rule::Endpoint;

pub(super) struct Order {
    pub(super) poset: Poset,
    pub(super) class_of: FxHashMap<Term, Class>,
    /// The classes of the *stated* members: `Any`, the nominal names, and the applications that facts are
    /// about. A walk leads through no other member, so that an alias changes no rule.
    pub(super) stated: FxHashMap<Term, Class>,
    /// By class.
    pub(super) members: Vec<Members>,
}

/// Types that are equivalent.
#[derive(Clone, Default)]
pub(super) struct Members {
    pub(super) stated: Vec<Term>,
    pub(super) names: Vec<Endpoint>,
    /// In a strict lattice: the nominal names and the points.
    pub(super) levels: Vec<Term>,
    /// In a strict lattice: the applications that a level could be a subtype of.
    pub(super) applications: Vec<Term>,
}

impl Order {
    /// The `generic` members are constructors over variables, of which only the supertypes count.
    pub(super) fn new(lattice: &mut Lattice, all: &Members, generic: &[Endpoint]) -> Result<Self> {
        let mut ground = FastSet::from_iter(all.stated.iter().chain(&all.applications).copied());
        ground.extend(all.names.iter().map(|it| it.1).chain([Term::NEVER]));
        let (mut types, mut assumed) = (Vec::from_iter(ground.iter().copied()), Vec::new());
        // A fresh name below each has its supertypes, and spares the solver comparing them to each other.
        for &(_, applied) in generic.iter().filter(|it| ground.insert(it.1)) {
            let below = lattice.variable(&format!("__olt_{}", types.len()));
            types.push(below);
            assumed.push((below, applied));
        }
        let poset = lattice.assuming(&assumed, |lattice| lattice.poset(&types))?;
        let classes = (0..).zip(ground).map(|(at, ty)| (ty, poset.class_of(at)));
        let class_of = FxHashMap::from_iter(classes);
        let mut members = vec![Members::default(); poset.class_count()];
        let at = |ty: Term| class_of[&ty].index();
        for &ty in &all.stated {
            members[at(ty)].stated.push(ty);
        }
        for &name in &all.names {
            members[at(name.1)].names.push(name);
        }
        for &ty in &all.levels {
            members[at(ty)].levels.push(ty);
        }
        for &ty in &all.applications {
            members[at(ty)].applications.push(ty);
        }
        Ok(Self {
            stated: all.stated.iter().map(|ty| (*ty, class_of[ty])).collect(),
            poset,
            class_of,
            members,
        })
    }
}
