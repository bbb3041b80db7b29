//! Finds the relations that one lattice has and another lacks, and keeps only those that do not
//! follow from the rest. What is lost is found in the same way, with the lattices swapped.
//!
//! Among names that are not empty, a subtyping follows only along a path, and a disjointness only from
//! one between supertypes. So the relations that nothing else implies are the edges of the new Hasse
//! diagram, enough edges to make each new class equivalent, and the highest disjoint pairs. Those that
//! the old lattice lacks are the result. An empty name is related to every other, and one relation,
//! its disjointness from itself, implies all that.

use std::collections::{HashMap, HashSet};

use olt_core::hierarchy::Class;
use olt_core::limits::Exhausted;

use super::augmentation::edges_to_connect;
use super::pairs::for_doubtful_pairs;
use super::relations::{Member, Relation, Relations, ascending};
use super::shared::{Group, List};

/// Relations that hold in `new` and not in `old`. With those that hold in both they imply all of
/// `new`, and none can be left out. They are sorted.
pub fn gained(old: &Relations, new: &Relations) -> Result<Vec<Relation>, Exhausted> {
    let in_old = |class| ascending(new.members(class).map(|member| old.class_of(member)));
    let mut search = Search {
        old,
        new,
        old_classes: new.poset.classes().map(in_old).collect(),
        found: Vec::new(),
    };
    for class in new.poset.classes() {
        if new.is_empty(class) {
            search.emptiness(class)?;
        } else {
            search.supertypes(class)?;
            search.equivalence(class)?;
        }
    }
    search.disjointness()?;
    search.found.sort_unstable();
    search.found.dedup();
    Ok(search.found)
}

struct Search<'r> {
    old: &'r Relations,
    new: &'r Relations,
    /// By new class, the old classes of its members.
    old_classes: Vec<Vec<Class>>,
    found: Vec<Relation>,
}

impl Search<'_> {
    fn in_old(&self, class: Class) -> &[Class] {
        &self.old_classes[class.index()]
    }

    fn supertypes(&mut self, class: Class) -> Result<(), Exhausted> {
        for &parent in self.new.poset.parents(class) {
            if !self
                .old
                .any_subtype(self.in_old(class), self.in_old(parent))?
            {
                let [sub, sup] = [class, parent].map(|end| self.new.first_member(end));
                self.found.push(Relation::Subtype(sub, sup));
            }
        }
        Ok(())
    }

    fn equivalence(&mut self, class: Class) -> Result<(), Exhausted> {
        if self.in_old(class).len() == 1 {
            return Ok(());
        }
        let members = self.first_members_by_old_class(class);
        for (sub, sup) in edges_to_connect(self.old, self.in_old(class))? {
            self.found
                .push(Relation::Subtype(members[&sub], members[&sup]));
        }
        Ok(())
    }

    fn first_members_by_old_class(&self, class: Class) -> HashMap<Class, Member> {
        let mut members = HashMap::new();
        for member in self.new.members(class) {
            members.entry(self.old.class_of(member)).or_insert(member);
        }
        members
    }

    fn disjointness(&mut self) -> Result<(), Exhausted> {
        let (old, new) = (self.old, self.new);
        let old_lists: HashSet<&List> = old.lists.iter().collect();
        let mut found = Vec::new();
        for list in &new.lists {
            let in_old = |entry: Class| old.class_of(new.first_member(entry));
            let entries = list.iter();
            let entries = entries.map(|(&entry, group)| (in_old(entry), Group(in_old(group.0))));
            let as_before: List = entries.collect();
            if as_before.len() == list.len() && old_lists.contains(&as_before) {
                continue;
            }
            for_doubtful_pairs(old, list, in_old, |first, second| {
                if self.is_new_and_highest(first, second)? {
                    let [first, second] = [first, second].map(|entry| new.first_member(entry));
                    found.push(Relation::Disjoint(first.min(second), first.max(second)));
                }
                Ok(())
            })?;
        }
        self.found.append(&mut found);
        Ok(())
    }

    /// Whether two disjoint classes were not disjoint before, and no pair above them is now.
    fn is_new_and_highest(&self, first: Class, second: Class) -> Result<bool, Exhausted> {
        let (old, new) = (self.old, self.new);
        Ok(!old.any_disjoint(self.in_old(first), self.in_old(second))?
            && !new.any_disjoint(new.poset.parents(first), &[second])?
            && !new.any_disjoint(&[first], new.poset.parents(second))?)
    }

    fn emptiness(&mut self, empty: Class) -> Result<(), Exhausted> {
        let members = self.first_members_by_old_class(empty);
        for (&old_class, &member) in &members {
            let is_empty_now = |above: &Class| *above != old_class && members.contains_key(above);
            let follows = self.old.is_empty(old_class)
                || self.old.poset.parents(old_class).iter().any(is_empty_now)
                || self.old.above(&[old_class])?.iter().any(is_empty_now)
                || self.is_emptied_by_its_supertypes(old_class)?;
            if !follows {
                self.found.push(Relation::Disjoint(member, member));
            }
        }
        Ok(())
    }

    /// Whether the old supertypes of an old class now lie below two disjoint names, or below one that
    /// the class was disjoint from.
    fn is_emptied_by_its_supertypes(&self, old_class: Class) -> Result<bool, Exhausted> {
        let (old, new) = (self.old, self.new);
        let supertypes = old.above(&[old_class])?.into_iter();
        let supertypes = supertypes.flat_map(|class| old.members(class));
        let supertypes = supertypes.map(|member| new.class_of(member));
        let supertypes = new.above(&ascending(supertypes.filter(|&class| !new.is_empty(class))))?;
        let in_old = supertypes.iter().flat_map(|&class| self.in_old(class));
        Ok(new.any_disjoint(&supertypes, &supertypes)?
            || old.any_disjoint(&[old_class], &ascending(in_old.copied()))?)
    }
}
