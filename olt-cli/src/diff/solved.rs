//! Asks the solver for subtyping and disjointness among the names that two lattices share.
//!
//! Neither relation is stored pair by pair. Subtyping is a Hasse diagram of classes of equivalent
//! names, and disjointness is a set of [`List`]s.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use olt_core::hierarchy::{Class, Poset};
use olt_core::lattice::Lattice;
use olt_core::terms::{Node, Term};

use super::budget::{Budget, OverBudget};

/// What it costs to find an entry of a list and to keep it.
const ENTRY_STEPS: usize = 16;

/// Classes that are not empty, each in a group. Two classes are disjoint exactly if they lie below
/// different groups of one list.
pub type List = BTreeMap<Class, Group>;

/// Some classes of a list, named by one of them. Most groups have just one. A larger one stands for
/// a name above them that the other lattice lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Group(pub Class);

pub struct Solved {
    /// Its members are the shared names.
    pub poset: Poset,
    pub lists: Vec<List>,
}

impl Solved {
    pub fn new(
        lattice: &mut Lattice,
        shared: &[Term],
        budget: &Budget,
    ) -> Result<Self, OverBudget> {
        // Without these, the solver would have to ask about each pair of names below two of them.
        let unshared = unshared_disjoint_names(lattice, shared);
        let (whole, disjoint) = lattice.poset_and_disjoint_groups(&[shared, &unshared].concat())?;
        let part = (!unshared.is_empty())
            .then(|| lattice.poset(shared))
            .transpose()?;

        let mut lists = Vec::new();
        for members in disjoint {
            let mut list = List::new();
            for member in members {
                let below = highest_shared(&whole, whole.class_of(member), shared.len(), budget)?;
                let poset = part.as_ref().unwrap_or(&whole);
                let classes = below.iter().map(|&member| poset.class_of(member));
                if let Some(least) = classes.clone().min() {
                    list.extend(classes.map(|class| (class, Group(least))));
                }
            }
            lists.push(list);
        }
        lists.sort_unstable();
        lists.dedup();
        let poset = part.unwrap_or(whole);
        Ok(Self { poset, lists })
    }
}

/// The other names that are declared disjoint from something, as the variants of an enum are.
fn unshared_disjoint_names(lattice: &Lattice, shared: &[Term]) -> Vec<Term> {
    let is_name = |term: &Term| matches!(lattice.terms().node(*term), Node::Name(_));
    let listed = lattice
        .theory()
        .disjoint
        .iter()
        .flat_map(|list| &list.members);
    let mut names: BTreeSet<_> = listed.map(|term| term.positive()).filter(is_name).collect();
    for name in shared {
        names.remove(name);
    }
    names.into_iter().collect()
}

/// A member of each class where a way down from `top` first meets one of the first `shared` members.
/// The empty class does not count.
fn highest_shared(
    poset: &Poset,
    top: Class,
    shared: usize,
    budget: &Budget,
) -> Result<Vec<u32>, OverBudget> {
    let (mut found, mut seen, mut pending) = (Vec::new(), HashSet::new(), vec![top]);
    while let Some(class) = pending.pop() {
        budget.spend(ENTRY_STEPS)?;
        if poset.empty_class() == Some(class) || !seen.insert(class) {
            continue;
        }
        match poset.first_member(class) {
            member if (member as usize) < shared => found.push(member),
            _ => pending.extend(poset.children(class)),
        }
    }
    Ok(found)
}
