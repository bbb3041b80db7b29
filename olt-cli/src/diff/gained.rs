//! Finds the relations that one lattice has and another lacks, and keeps only those that do not
//! follow from the rest. What is lost is found in the same way, with the lattices swapped.
//!
//! Among names that are not empty, a subtyping follows only along a path, and a disjointness only from
//! one between supertypes. So the relations that nothing else implies are the edges of the new Hasse
//! diagram, enough edges to make each new class equivalent, and the highest disjoint pairs. Those that
//! the old lattice lacks are the result. An empty name is related to every other, and one relation,
//! its disjointness from itself, implies all that.

use olt_core::lattice::Class;
use olt_core::limits::Exhausted;
use olt_core::util::hash::FastMap;

use super::augmentation::edges_to_connect;
use super::relations::{Member, PAIR_STEPS, Relation, Relations, ascending, pairs};

/// Relations that hold in `new` and not in `old`. With those that hold in both they imply all of
/// `new`, and none can be left out. They are sorted.
pub fn gained<'a>(
    old: &mut Relations<'a>,
    new: &mut Relations<'a>,
) -> Result<Vec<Relation>, Exhausted> {
    let mut search = Search {
        old,
        new,
        found: Vec::new(),
    };
    for class in search.new.poset.classes() {
        if search.new.is_empty(class) {
            search.emptiness(class)?;
        } else {
            search.subtyping(class)?;
        }
    }
    for mut list in search.new.lists.clone() {
        if !search.old.lists.contains(&list) {
            // With old siblings side by side, the halves of the list have common supertypes.
            let order = &search.old.whole;
            list.sort_by_key(|group| order.parents(order.class_of(group[0])));
            search.disjointness_within(&list)?;
        }
    }
    Ok(ascending(search.found.into_iter()))
}

struct Search<'r, 'a> {
    old: &'r mut Relations<'a>,
    new: &'r mut Relations<'a>,
    found: Vec<Relation>,
}

impl Search<'_, '_> {
    /// The old classes of the members of some new ones, in ascending order.
    fn in_old(&self, classes: &[Class]) -> Vec<Class> {
        let members = classes.iter().flat_map(|&it| self.new.poset.members(it));
        ascending(members.map(|&member| self.old.poset.class_of(member)))
    }

    /// The first member of a new class in each of its old classes.
    fn by_old_class(&self, class: Class) -> FastMap<Class, Member> {
        let members = self.new.poset.members(class).iter().rev();
        members
            .map(|&it| (self.old.poset.class_of(it), it))
            .collect()
    }

    fn subtyping(&mut self, class: Class) -> Result<(), Exhausted> {
        let before = self.in_old(&[class]);
        for &parent in self.new.poset.parents(class) {
            if !self.old.any_subtype(&before, &self.in_old(&[parent]))? {
                let [sub, sup] = [class, parent].map(|end| self.new.poset.first_member(end));
                self.found.push(Relation::Subtype(sub, sup));
            }
        }
        if before.len() > 1 {
            let members = self.by_old_class(class);
            for (sub, sup) in edges_to_connect(self.old, &before)? {
                self.found
                    .push(Relation::Subtype(members[&sub], members[&sup]));
            }
        }
        Ok(())
    }

    /// Compares a list by halves, so that a long one with few changes takes few questions.
    fn disjointness_within(&mut self, groups: &[Vec<Member>]) -> Result<(), Exhausted> {
        if groups.len() < 2 {
            return Ok(());
        }
        let (left, right) = groups.split_at(groups.len() / 2);
        self.disjointness_between(&left.concat(), &right.concat())?;
        self.disjointness_within(left)?;
        self.disjointness_within(right)
    }

    /// In the new lattice, each of `firsts` is disjoint from each of `seconds`.
    fn disjointness_between(
        &mut self,
        firsts: &[Member],
        seconds: &[Member],
    ) -> Result<(), Exhausted> {
        let (both, count) = (
            [firsts, seconds].concat(),
            firsts.len() as u64 * seconds.len() as u64,
        );
        self.old.budget.spend(both.len() as u64 * PAIR_STEPS)?;
        if count == 1 || self.old.all_overlap(&both)? {
            self.old.budget.spend(count * PAIR_STEPS)?;
            return pairs(firsts, seconds).try_for_each(|(&a, &b)| self.disjoint_pair(a, b));
        }
        if self.old.all_disjoint(firsts, seconds)? {
            return Ok(());
        }
        let (longer, shorter) = if firsts.len() > seconds.len() {
            (firsts, seconds)
        } else {
            (seconds, firsts)
        };
        let (left, right) = longer.split_at(longer.len() / 2);
        self.disjointness_between(left, shorter)?;
        self.disjointness_between(right, shorter)
    }

    /// Keeps two disjoint names if they were not disjoint before, and no pair above them is now.
    fn disjoint_pair(&mut self, first: Member, second: Member) -> Result<(), Exhausted> {
        let [a, b] = [first, second].map(|member| [self.new.poset.class_of(member)]);
        let [above_a, above_b] = [a, b].map(|[class]| self.new.poset.parents(class).to_vec());
        let follows = self.old.any_disjoint(&self.in_old(&a), &self.in_old(&b))?
            || self.new.any_disjoint(&above_a, &b)?
            || self.new.any_disjoint(&a, &above_b)?;
        if !follows {
            self.found
                .push(Relation::Disjoint(first.min(second), first.max(second)));
        }
        Ok(())
    }

    fn emptiness(&mut self, empty: Class) -> Result<(), Exhausted> {
        let members = self.by_old_class(empty);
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
    fn is_emptied_by_its_supertypes(&mut self, old_class: Class) -> Result<bool, Exhausted> {
        let before = self.old.above(&[old_class])?;
        let members = before.iter().flat_map(|&it| self.old.poset.members(it));
        let classes = members.map(|&member| self.new.poset.class_of(member));
        let inhabited = ascending(classes.filter(|&class| !self.new.is_empty(class)));
        let supertypes = self.new.above(&inhabited)?;
        Ok(self.new.any_disjoint(&supertypes, &supertypes)?
            || self
                .old
                .any_disjoint(&[old_class], &self.in_old(&supertypes))?)
    }
}
