//! Restricts the subtyping and disjointness among a lattice's names to the names that both lattices
//! have, which are the first members of its poset.

use std::collections::BTreeMap;

use olt_core::hierarchy::{Class, Poset};
use olt_core::limits::{Budget, Exhausted};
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

/// The order among the first `shared` members.
pub fn order(whole: &Poset, shared: usize, budget: &mut Budget) -> Result<Poset, Exhausted> {
    if shared == whole.member_count() {
        return Ok(whole.clone());
    }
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

/// A list of disjoint members of `whole`, over the classes of its restricted [`order`].
pub fn list(
    whole: &Poset,
    order: &Poset,
    members: &[u32],
    budget: &mut Budget,
) -> Result<List, Exhausted> {
    let mut list = List::new();
    for &member in members {
        let below = highest_shared(
            whole,
            &[whole.class_of(member)],
            order.member_count(),
            budget,
        )?;
        let classes = below.iter().map(|&member| order.class_of(member));
        if let Some(least) = classes.clone().min() {
            list.extend(classes.map(|class| (class, Group(least))));
        }
    }
    Ok(list)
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
