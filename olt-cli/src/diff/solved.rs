//! Asks the solver for subtyping and disjointness among the names that two lattices share.
//!
//! Neither relation is stored pair by pair. Subtyping is a Hasse diagram of classes of equivalent
//! names, and disjointness is a set of [`List`]s.

use std::collections::BTreeMap;

use olt_core::hierarchy::{Class, Poset};
use olt_core::lattice::Lattice;
use olt_core::limits::{Budget, Exhausted};
use olt_core::terms::Term;
use olt_core::util::hash::FastSet;

/// What it costs to find an entry of a list and to keep it.
const ENTRY_STEPS: u64 = 16;

/// Classes that are not empty, each in a group. Two classes are disjoint exactly if they lie below
/// different groups of one list.
pub type List = BTreeMap<Class, Group>;

/// Some classes of a list, named by one of them. Most groups have just one. A larger one stands for
/// a name above them that the other lattice lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Group(pub Class);

pub struct Solved {
    /// Its members are all nominal names.
    pub whole: Poset,
    /// Its members are the shared names.
    pub poset: Poset,
    pub lists: Vec<List>,
}

impl Solved {
    /// The first `shared` of the nominal `names` are those of both lattices.
    pub fn new(
        lattice: &mut Lattice,
        names: &[Term],
        shared: usize,
        budget: &mut Budget,
    ) -> Result<Self, Exhausted> {
        let (whole, disjoint) = lattice.poset_and_disjoint_groups(names)?;
        let poset = if shared == names.len() {
            whole.clone()
        } else {
            restricted(&whole, shared, budget)?
        };
        let mut lists = Vec::new();
        for members in disjoint {
            let mut list = List::new();
            for member in members {
                let below = highest_shared(&whole, &[whole.class_of(member)], shared, budget)?;
                let classes = below.iter().map(|&member| poset.class_of(member));
                if let Some(least) = classes.clone().min() {
                    list.extend(classes.map(|class| (class, Group(least))));
                }
            }
            lists.push(list);
        }
        lists.sort_unstable();
        lists.dedup();
        Ok(Self {
            whole,
            poset,
            lists,
        })
    }
}

/// The order among the first `shared` members.
fn restricted(whole: &Poset, shared: usize, budget: &mut Budget) -> Result<Poset, Exhausted> {
    let (mut edges, mut empty) = (Vec::new(), Vec::new());
    for member in 0..shared as u32 {
        let class = whole.class_of(member);
        let first = whole.first_member(class);
        if whole.empty_class() == Some(class) {
            empty.push(member);
        } else if member != first {
            edges.extend([(member, first), (first, member)]);
        } else {
            let below = highest_shared(whole, whole.children(class), shared, budget)?;
            edges.extend(below.into_iter().map(|sub| (sub, member)));
        }
    }
    Ok(Poset::new(shared, &edges, &empty))
}

/// A member of each class where a way down from `tops` first meets one of the first `shared` members.
/// The empty class does not count.
fn highest_shared(
    poset: &Poset,
    tops: &[Class],
    shared: usize,
    budget: &mut Budget,
) -> Result<Vec<u32>, Exhausted> {
    let (mut found, mut seen, mut pending) = (Vec::new(), FastSet::default(), tops.to_vec());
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
