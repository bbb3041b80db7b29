//! Subtyping and disjointness among the nominal names of one lattice.
//!
//! Neither is stored pair by pair, which would be quadratic. Subtyping is a Hasse diagram of classes of
//! equivalent names, and disjointness is a set of lists.

use olt_core::lattice::{Class, DeclId, Lattice, Poset, Term, Walk};
use olt_core::limits::{Budget, DIFF_STEPS, Exhausted};
use olt_core::util::hash::FastSet;

/// What it costs to look at one pair of names, or to find one entry of a list.
pub const PAIR_STEPS: u64 = 32;

/// The solver may compare two unions member by member, so larger ones are split first.
const PAIRS_IN_A_QUESTION: usize = 1_000_000;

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
            let down = |class| {
                if is_shared(class) {
                    &[]
                } else {
                    whole.children(class)
                }
            };
            let found = walk.reach(tops, down).iter().copied();
            budget.spend(found.len() as u64 * PAIR_STEPS)?;
            let found = found.filter(|&it| is_shared(it) && whole.empty_class() != Some(it));
            Ok(ascending(found.map(|class| whole.first_member(class))))
        };
        let mut lists = FastSet::default();
        for members in disjoint {
            let groups = members
                .iter()
                .map(|&top| highest_shared(&[whole.class_of(top)]));
            let groups = groups.collect::<Result<List, _>>()?.into_iter();
            lists.insert(ascending(groups.filter(|group| !group.is_empty())));
        }
        let (mut edges, mut empty) = (Vec::new(), Vec::new());
        for member in 0..shared as Member {
            let class = whole.class_of(member);
            match whole.first_member(class) {
                _ if whole.empty_class() == Some(class) => empty.push(member),
                first if first != member => edges.extend([(first, member), (member, first)]),
                _ => edges.extend(
                    highest_shared(whole.children(class))?
                        .iter()
                        .map(|&sub| (sub, member)),
                ),
            }
        }
        Ok(Self {
            lattice,
            names,
            whole,
            poset: Poset::new(shared, &edges, &empty),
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

    /// Whether one of `firsts` is disjoint from one of `seconds`.
    pub fn any_disjoint(&mut self, firsts: &[Class], seconds: &[Class]) -> Result<bool, Exhausted> {
        for (&first, &second) in pairs(firsts, seconds) {
            self.budget.spend(PAIR_STEPS / 4)?;
            let name = |class| self.term(self.poset.first_member(class));
            if self.lattice.holds(name(first), !name(second))? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether each of `firsts` is plainly disjoint from each of `seconds`: through their common
    /// supertypes, or by a question about their unions.
    pub fn all_disjoint(
        &mut self,
        firsts: &[Member],
        seconds: &[Member],
    ) -> Result<bool, Exhausted> {
        let [first, second] = [firsts, seconds].map(|side| self.lattice.join(&self.terms(side)));
        let above_first = self.common_supertype(first, firsts[0])?;
        let above_second = self.common_supertype(second, seconds[0])?;
        Ok(self.lattice.holds(above_first, !above_second)?
            || firsts.len().saturating_mul(seconds.len()) <= PAIRS_IN_A_QUESTION
                && self.lattice.holds(first, !second)?)
    }

    /// The intersection of the names above a union, which are among those above any one member.
    fn common_supertype(&mut self, union: Term, member: Member) -> Result<Term, Exhausted> {
        let (whole, mut common) = (&self.whole, Vec::new());
        let above = (self.walk).reach(&[whole.class_of(member)], |it| whole.parents(it));
        for member in ascending(above.iter().map(|&class| whole.first_member(class))) {
            let name = self.term(member);
            self.budget.spend(PAIR_STEPS)?;
            common.extend(self.lattice.holds(union, name)?.then_some(name));
        }
        Ok(self.lattice.meet(&common))
    }

    /// Whether one value may lie in all of some names, so that no two of them are disjoint.
    pub fn all_overlap(&mut self, members: &[Member]) -> Result<bool, Exhausted> {
        let all = self.lattice.meet(&self.terms(members));
        Ok(!self.lattice.holds(all, Term::NEVER)?)
    }

    fn terms(&self, members: &[Member]) -> Vec<Term> {
        members.iter().map(|&it| self.term(it)).collect()
    }
}

pub fn ascending<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items: Vec<_> = items.collect();
    items.sort_unstable();
    items.dedup();
    items
}

pub fn pairs<'p, T>(firsts: &'p [T], seconds: &'p [T]) -> impl Iterator<Item = (&'p T, &'p T)> {
    (firsts.iter()).flat_map(move |first| seconds.iter().map(move |second| (first, second)))
}
