//! Subtyping and disjointness among the nominal names of one lattice.
//!
//! Neither is stored pair by pair, which would be quadratic. Subtyping is a Hasse diagram of classes of
//! equivalent names, and disjointness is a set of lists.

use olt_core::lattice::{Class, DeclId, Lattice, Lists, Poset, Term, Walk};
use olt_core::limits::{Budget, DIFF_STEPS, Exhausted};
use olt_core::util::hash::FastSet;

/// What it costs to look at one pair of names, or to find one entry of a list.
pub const PAIR_STEPS: u64 = 32;

/// A position among the nominal names. Those of both lattices come first, in the same order in each.
pub type Member = u32;

/// A relation between two nominal names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Relation {
    Subtype(Member, Member),
    /// With the same name twice, it says that the name is empty.
    Disjoint(Member, Member),
}

/// Groups of shared names, such that names of different groups are disjoint. Most groups have one
/// name. A larger one stands for a name above them that the other lattice lacks.
pub type List = Vec<Vec<Member>>;

/// The position of a list, and that of a group in it.
pub type Place = (usize, usize);

pub struct Relations<'a> {
    pub lattice: &'a mut Lattice,
    /// By [`Member`].
    pub names: Vec<DeclId>,
    /// The order among all members.
    pub whole: Poset,
    /// The order among the shared members. Every [`Class`] here is one of these.
    pub poset: Poset,
    /// Two shared names that are not empty are disjoint exactly if they lie below different groups of
    /// one list.
    pub lists: FastSet<List>,
    /// By class, the groups that name one of its members.
    groups: Lists<Place>,
    walk: Walk<Class>,
    pub budget: Budget,
}

impl<'a> Relations<'a> {
    pub fn new(lattice: &'a mut Lattice, mut names: Vec<DeclId>) -> Result<Self, Exhausted> {
        let (shared, sorted) = (names.len(), ascending(names.iter().copied()));
        let nominals = lattice.outline().nominals().into_iter();
        names.extend(nominals.filter(|name| sorted.binary_search(name).is_err()));
        let terms = Vec::from_iter(names.iter().map(|&name| lattice.terms().named(name)));
        let (whole, disjoint) = lattice.poset_and_disjoint_groups(&terms)?;
        let mut walk = Walk::new(whole.class_count());
        let mut budget = Budget::new(DIFF_STEPS, Exhausted::Diff);
        // The first shared names on each way down from some classes. Empty names do not count.
        let mut highest_shared = |tops: &[Class]| {
            let is_shared = |class| (whole.first_member(class) as usize) < shared;
            let down = |class| match is_shared(class) {
                true => &[],
                false => whole.children(class),
            };
            let found = walk.reach(tops, down).iter().copied();
            budget.spend(found.len() as u64 * PAIR_STEPS)?;
            let found = found.filter(|&it| is_shared(it) && whole.empty_class() != Some(it));
            Ok(ascending(found.map(|class| whole.first_member(class))))
        };
        let mut lists = FastSet::default();
        for members in disjoint {
            let groups = (members.iter()).map(|&top| highest_shared(&[whole.class_of(top)]));
            let groups = groups.collect::<Result<List, _>>()?.into_iter();
            lists.insert(ascending(groups.filter(|group| !group.is_empty())));
        }
        let (mut edges, mut empty) = (Vec::new(), Vec::new());
        for member in 0..shared as Member {
            let class = whole.class_of(member);
            match whole.first_member(class) {
                _ if whole.empty_class() == Some(class) => empty.push(member),
                first if first != member => edges.extend([(first, member), (member, first)]),
                _ => {
                    let below = highest_shared(whole.children(class))?;
                    edges.extend(below.into_iter().map(|sub| (sub, member)));
                }
            }
        }
        let (poset, mut places) = (Poset::new(shared, &edges, &empty), Vec::new());
        for (list, groups) in lists.iter().enumerate() {
            for (group, members) in groups.iter().enumerate() {
                places.extend(
                    members
                        .iter()
                        .map(|&it| (poset.class_of(it).0, (list, group))),
                );
            }
        }
        Ok(Self {
            lattice,
            names,
            whole,
            groups: Lists::grouped(poset.class_count(), &places),
            poset,
            lists,
            walk,
            budget,
        })
    }

    pub fn term(&self, member: Member) -> Term {
        self.lattice.terms().named(self.names[member as usize])
    }

    pub fn is_empty(&self, class: Class) -> bool {
        self.poset.empty_class() == Some(class)
    }

    /// The `starts` and all classes above them, in ascending order.
    pub fn above(&mut self, starts: &[Class]) -> Result<Vec<Class>, Exhausted> {
        let found = self.walk.reach(starts, |class| self.poset.parents(class));
        let edges = found.iter().map(|&class| self.poset.parents(class).len());
        self.budget
            .spend((found.len() + edges.sum::<usize>()) as u64)?;
        Ok(ascending(found.iter().copied()))
    }

    /// Whether one of `subs` is a subtype of one of `sups`, which must ascend.
    pub fn any_subtype(&mut self, subs: &[Class], sups: &[Class]) -> Result<bool, Exhausted> {
        // An edit leaves nearly all edges as they are, and those need no walk.
        let is_edge = self.poset.parents(subs[0]).binary_search(&sups[0]).is_ok();
        Ok(is_edge
            || subs.iter().any(|&sub| self.is_empty(sub))
            || (self.above(subs)?.iter()).any(|class| sups.binary_search(class).is_ok()))
    }

    /// The places of the groups that some classes lie below, from the top down.
    pub fn places(&mut self, classes: &[Class]) -> Result<Vec<Place>, Exhausted> {
        let above = self.above(classes)?.into_iter();
        let places = Vec::from_iter(above.flat_map(|it| self.groups.get(it.index())).copied());
        self.budget.spend(places.len() as u64).map(|()| places)
    }

    /// The highest list that sets one of `firsts` apart from one of `seconds`. None of them may be empty.
    pub fn separating_list(
        &mut self,
        firsts: &[Class],
        seconds: &[Class],
    ) -> Result<Option<usize>, Exhausted> {
        let others = ascending(self.places(seconds)?.into_iter());
        let separates = |&(list, group): &Place| {
            let in_list = &others[others.partition_point(|other| other.0 < list)..];
            (in_list.iter().take(2)).any(|other| other.0 == list && other.1 != group)
        };
        Ok(self
            .places(firsts)?
            .into_iter()
            .find(separates)
            .map(|(list, _)| list))
    }

    /// Whether one of `firsts` is disjoint from one of `seconds`.
    pub fn any_disjoint(&mut self, firsts: &[Class], seconds: &[Class]) -> Result<bool, Exhausted> {
        Ok(!(firsts.is_empty() || seconds.is_empty())
            && (firsts
                .iter()
                .chain(seconds)
                .any(|&class| self.is_empty(class))
                || self.separating_list(firsts, seconds)?.is_some()))
    }
}

pub fn ascending<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items: Vec<_> = items.collect();
    items.sort_unstable();
    items.dedup();
    items
}
