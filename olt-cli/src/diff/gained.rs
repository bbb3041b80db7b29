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
use super::relations::{Member, PAIR_STEPS, Relation, Relations, ascending};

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
    for list in search.new.lists.clone() {
        if !search.old.lists.contains(&list) {
            search.disjointness_within(&list)?;
        }
    }
    Ok(ascending(search.found.into_iter()))
}

/// Two sets of names, such that in the new lattice each of one is disjoint from each of the other.
type Sides = [Vec<Member>; 2];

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
        FastMap::from_iter(members.map(|&it| (self.old.poset.class_of(it), it)))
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

    /// Compares the pairs of a new list: those between its halves, and then those within each half.
    fn disjointness_within(&mut self, groups: &[Vec<Member>]) -> Result<(), Exhausted> {
        if groups.len() < 2 {
            return Ok(());
        }
        let (left, right) = groups.split_at(groups.len() / 2);
        let mut sides = [left.concat(), right.concat()];
        for side in &mut sides {
            side.retain(|&member| !self.old.is_empty(self.old.poset.class_of(member)));
        }
        let mut pending = vec![sides];
        while let Some(sides) = pending.pop() {
            pending.extend(self.disjointness_between(sides)?);
        }
        self.disjointness_within(left)?;
        self.disjointness_within(right)
    }

    /// Compares the pairs between two sides. If an old list sets some of them apart, it gives smaller
    /// sides for the other pairs instead. So a long list with few changes takes few steps.
    fn disjointness_between(&mut self, sides: Sides) -> Result<Vec<Sides>, Exhausted> {
        let class = |&member: &Member| self.old.poset.class_of(member);
        let classes = (sides.each_ref()).map(|side| Vec::from_iter(side.iter().map(class)));
        let separating = self.old.separating_list(&classes[0], &classes[1])?;
        let Some(list) = separating.filter(|_| sides.iter().all(|side| side.len() > 1)) else {
            let pairs = sides[0].len() as u64 * sides[1].len() as u64;
            self.old.budget.spend(pairs * PAIR_STEPS)?;
            for &first in &sides[0] {
                (sides[1].iter()).try_for_each(|&second| self.disjoint_pair(first, second))?;
            }
            return Ok(Vec::new());
        };
        // What is left are the pairs within one group, and those with a name outside the list.
        let mut by_group = FastMap::<_, Sides>::default();
        for side in 0..2 {
            for (&member, &class) in sides[side].iter().zip(&classes[side]) {
                let place = self
                    .old
                    .places(&[class])?
                    .into_iter()
                    .find(|it| it.0 == list);
                by_group.entry(place).or_default()[side].push(member);
            }
        }
        let [firsts_outside, seconds_outside] = by_group.swap_remove(&None).unwrap_or_default();
        let firsts_inside = by_group.values().flat_map(|it| it[0].clone()).collect();
        let mut rest = vec![
            [firsts_outside, sides[1].clone()],
            [firsts_inside, seconds_outside],
        ];
        rest.extend(by_group.into_values());
        rest.retain(|sides| !sides.iter().any(Vec::is_empty));
        Ok(rest)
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
        let in_old = self.in_old(&supertypes);
        Ok(self.new.any_disjoint(&supertypes, &supertypes)?
            || self.old.any_disjoint(&[old_class], &in_old)?)
    }
}
