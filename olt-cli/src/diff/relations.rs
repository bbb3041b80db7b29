//! Subtyping and disjointness among the shared names, in one lattice.
//!
//! The solver finds both once. Neither is stored pair by pair: subtyping is a Hasse diagram of classes
//! of equivalent names, and disjointness is a set of [`List`]s.

use std::cell::{OnceCell, RefCell};

use olt_core::graph::Walk;
use olt_core::hierarchy::{Class, Descendants, Poset};
use olt_core::limits::{Budget, DIFF_STEPS, Exhausted};

use super::shared::{self, List};
use crate::index::index_type;

/// What a walk up the diagram costs, besides a step for each class that it finds.
pub const WALK_STEPS: usize = 8;

index_type! {
    /// A position among the nominal names. For a shared name it is the same in both lattices.
    Member
}

index_type! {
    /// A position among the lists of disjoint classes.
    ListId
}

/// A relation between two nominal names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Relation {
    Subtype(Member, Member),
    /// With the same name twice, it says that the name is empty.
    Disjoint(Member, Member),
}

pub struct Relations {
    /// Its members are the shared names.
    pub poset: Poset,
    pub lists: Vec<List>,
    /// By class, the lists that it is an entry of.
    lists_of: Vec<Vec<ListId>>,
    /// `None` inside if they take too much room.
    descendants: OnceCell<Option<Descendants>>,
    walk: RefCell<Walk<Class>>,
    budget: RefCell<Budget>,
}

impl Relations {
    /// Takes the solver's order among all nominal names, and its lists of `disjoint` ones.
    pub fn new(whole: &Poset, disjoint: &[Vec<u32>], shared: usize) -> Result<Self, Exhausted> {
        let mut budget = Budget::new(DIFF_STEPS, Exhausted::Diff);
        let poset = shared::order(whole, shared, &mut budget)?;
        let list = |members: &Vec<u32>| shared::list(whole, &poset, members, &mut budget);
        let mut lists = disjoint.iter().map(list).collect::<Result<Vec<_>, _>>()?;
        lists.sort_unstable();
        lists.dedup();
        let mut lists_of = vec![Vec::new(); poset.class_count()];
        for list in ListId::all(lists.len()) {
            for entry in lists[list].keys() {
                lists_of[entry.index()].push(list);
            }
        }
        Ok(Self {
            walk: RefCell::new(Walk::new(poset.class_count())),
            poset,
            lists,
            lists_of,
            descendants: OnceCell::new(),
            budget: RefCell::new(budget),
        })
    }

    pub fn spend(&self, steps: usize) -> Result<(), Exhausted> {
        self.budget.borrow_mut().spend(steps as u64)
    }

    /// Fails at once if so many more steps would be too many.
    pub fn afford(&self, steps: usize) -> Result<(), Exhausted> {
        self.budget.borrow().clone().spend(steps as u64)
    }

    pub fn class_of(&self, member: Member) -> Class {
        self.poset.class_of(member.0 as u32)
    }

    pub fn members(&self, class: Class) -> impl Iterator<Item = Member> {
        let members = self.poset.members(class).iter();
        members.map(|&member| Member(member as usize))
    }

    pub fn first_member(&self, class: Class) -> Member {
        Member(self.poset.first_member(class) as usize)
    }

    pub fn is_empty(&self, class: Class) -> bool {
        self.poset.empty_class() == Some(class)
    }

    pub fn lists_of(&self, entry: Class) -> &[ListId] {
        &self.lists_of[entry.index()]
    }

    /// The `starts` and all classes above them, in ascending order.
    pub fn above(&self, starts: &[Class]) -> Result<Vec<Class>, Exhausted> {
        let mut walk = self.walk.borrow_mut();
        let found = ascending(
            walk.reach(starts, |it| self.poset.parents(it))
                .iter()
                .copied(),
        );
        let edges = found.iter().map(|&class| self.poset.parents(class).len());
        self.spend(WALK_STEPS + found.len() + edges.sum::<usize>())?;
        Ok(found)
    }

    /// Whether one of `subs` is a subtype of one of `sups`. Both must ascend, which puts the empty
    /// class last.
    pub fn any_subtype(&self, subs: &[Class], sups: &[Class]) -> Result<bool, Exhausted> {
        if subs.last().is_some_and(|&last| self.is_empty(last)) {
            return Ok(true);
        }
        if let (&[sub], &[sup]) = (subs, sups) {
            if self.poset.parents(sub).binary_search(&sup).is_ok() {
                return Ok(true);
            }
            let descendants = self
                .descendants
                .get_or_init(|| Descendants::new(&self.poset));
            if let Some(descendants) = descendants {
                return Ok(descendants.is_sub(sub, sup));
            }
        }
        let above = self.above(subs)?;
        Ok(above.iter().any(|class| sups.binary_search(class).is_ok()))
    }

    /// Whether one of `firsts` is disjoint from one of `seconds`. Both are in ascending order.
    pub fn any_disjoint(&self, firsts: &[Class], seconds: &[Class]) -> Result<bool, Exhausted> {
        let (Some(&first), Some(&second)) = (firsts.last(), seconds.last()) else {
            return Ok(false);
        };
        if self.is_empty(first) || self.is_empty(second) {
            return Ok(true);
        }
        // One name may be in very many lists, so go through those of the side that has fewer.
        let mut sides = [self.above(firsts)?, self.above(seconds)?];
        sides.sort_by_key(|side| {
            side.iter()
                .map(|&class| self.lists_of(class).len())
                .sum::<usize>()
        });
        let [fewer, more] = sides;
        for entry in fewer {
            for &list in self.lists_of(entry) {
                self.spend(self.lists[list].len().min(more.len()))?;
                if has_other_group(&self.lists[list], entry, &more) {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }
}

/// Some classes in ascending order, each once.
pub fn ascending(classes: impl Iterator<Item = Class>) -> Vec<Class> {
    let mut classes: Vec<_> = classes.collect();
    classes.sort_unstable();
    classes.dedup();
    classes
}

/// Whether one of some ascending `classes` is in a list, and not in the group of `entry`. The time
/// follows the shorter of the two.
fn has_other_group(list: &List, entry: Class, classes: &[Class]) -> bool {
    let own = &list[&entry];
    if list.len() < classes.len() {
        let mut others = list.iter().filter(|&(_, group)| group != own);
        others.any(|(class, _)| classes.binary_search(class).is_ok())
    } else {
        let mut groups = classes.iter().filter_map(|class| list.get(class));
        groups.any(|group| group != own)
    }
}
