//! Adds facts to the index: splits each axiom into simple subtypings, its [`Link`]s, and files each
//! under what a value must enter for it to matter.

use super::index::{BoundId, Facts, Link, LinkId};
use super::paths::Keys;
use crate::solver::proof::Rule;
use crate::terms::{Term, Terms};
use crate::theory::{Axiom, ListId, Side, Theory};

/// A union of more members than this is not split, where splitting would multiply the links.
const NARROW_UNION: usize = 32;

impl Facts {
    pub fn new(terms: &mut Terms, theory: Theory) -> Self {
        let mut facts = Self::default();
        facts.add(terms, theory);
        facts
    }

    pub fn add(&mut self, terms: &mut Terms, mut theory: Theory) {
        let before = self.checkpoint();
        self.theory.axioms.append(&mut theory.axioms);
        self.theory.disjoint.append(&mut theory.disjoint);
        self.theory.bounds.append(&mut theory.bounds);
        // Bounds come first, as they decide what can be a guard.
        for position in before.bounds..self.theory.bounds.len() {
            self.index_bound(terms, BoundId(position as u32));
        }
        for position in before.lists..self.theory.disjoint.len() {
            self.index_list(terms, ListId(position as u32));
        }
        // A multimap gives its latest item first, so this leaves the links in the order of declaration.
        for position in (before.axioms..self.theory.axioms.len()).rev() {
            self.index_axiom(terms, self.theory.axioms[position]);
        }
    }

    /// Adds a name to a `disjoint` list of names.
    #[cfg(feature = "library")]
    pub fn add_member(&mut self, list: ListId, name: Term) {
        self.theory.disjoint[list.index()].members.push(name);
        self.grown_lists.push(list);
        self.add_membership(name, list);
    }

    fn index_bound(&mut self, terms: &Terms, bound: BoundId) {
        let constructor = terms.named(self.bound(bound).constructor);
        (self.bounds).push(constructor.index(), bound, bound.0 as usize);
        if self.bound(bound).side == Side::Lower {
            // A value can now be in an application without being put there, so links need other keys.
            for id in self.triggers.items_with(constructor) {
                let link = *self.link(LinkId(id));
                self.add_link(terms, link.sub, !link.sup, link.rule);
            }
        }
    }

    /// A name only records its membership. Each other member is linked to the union of those before
    /// it, which keeps the index linear in size.
    fn index_list(&mut self, terms: &mut Terms, id: ListId) {
        let list = &self.theory.disjoint[id.index()];
        let rule = Rule::Disjoint(list.origin);
        let (names, others): (Vec<Term>, Vec<Term>) =
            (list.members.iter()).partition(|&&member| terms.is_name(member));
        for &name in &names {
            self.add_membership(name, id);
        }
        if others.is_empty() {
            return;
        }
        let mut earlier = terms.join(&names);
        for member in others {
            let members = terms.union_members(member);
            let parts = terms
                .few_union_members(earlier, NARROW_UNION)
                .unwrap_or(vec![earlier]);
            self.add_links(terms, &members, &parts, rule);
            earlier = terms.join(&[earlier, member]);
        }
    }

    fn add_membership(&mut self, name: Term, list: ListId) {
        (self.memberships).push(name.index(), list, self.memberships.count());
    }

    /// `A | B <: C & D` is four links. A wide side is kept whole, unless that would cost a guard.
    fn index_axiom(&mut self, terms: &Terms, axiom: Axiom) {
        let (left, right, rule) = (axiom.sub, !axiom.sup, Rule::Axiom(axiom.origin));
        if !terms.is_compound(left) && !terms.is_compound(right) {
            return self.add_link(terms, left, right, rule);
        }
        let all_guards = |parts: &[Term]| parts.iter().all(|&part| self.can_guard(terms, part));
        let narrow = |union| terms.few_union_members(union, NARROW_UNION);
        let (lefts, rights) = match (narrow(left), narrow(right)) {
            (Some(lefts), Some(rights)) => (lefts, rights),
            (Some(lefts), None) if all_guards(&lefts) => (lefts, vec![right]),
            (None, Some(rights)) if all_guards(&rights) => (vec![left], rights),
            (Some(_), None) => (vec![left], terms.union_members(right)),
            (None, _) => (terms.union_members(left), vec![right]),
        };
        self.add_links(terms, &lefts, &rights, rule);
    }

    fn add_links(&mut self, terms: &Terms, lefts: &[Term], rights: &[Term], rule: Rule) {
        for &left in lefts.iter().rev() {
            for &right in rights.iter().rev() {
                self.add_link(terms, left, right, rule);
            }
        }
    }

    /// Records that two types are disjoint. The link starts from the side that makes it direct, or else
    /// from one that has keys.
    fn add_link(&mut self, terms: &Terms, left: Term, right: Term, rule: Rule) {
        let direct = self.can_guard(terms, left) || self.can_guard(terms, right);
        let suits = |side| match direct {
            true => self.can_guard(terms, side),
            false => self.keys(terms, side).is_some(),
        };
        let (sub, sup) = if suits(left) || !suits(right) {
            (left, !right)
        } else {
            (right, !left)
        };
        let (id, time) = (LinkId(self.links.len() as u32), self.links.len());
        if direct || terms.is_meet(sub) {
            self.outgoing.push(terms.atom(sub).index(), id, time);
        }
        if !direct {
            self.incoming.push(sup.index(), id, time);
        }
        if !direct || terms.atom(sub) != sub {
            let keys = self.keys(terms, sub).unwrap_or_else(Keys::any);
            self.triggers.insert(&keys, id.0);
        }
        self.links.push(Link {
            sub,
            sup,
            rule,
            direct,
        });
    }
}
