//! The facts of a theory, indexed by the atom that sets each one off.

pub(crate) mod cone;
pub(crate) mod forest;
pub(crate) mod variance;

use crate::limits::Exhausted;
use crate::solver::proof::Rule;
use crate::solver::question::Effort;
use crate::terms::{Node, Term, Terms};
use crate::theory::{Axiom, Bound, Origin, Side, Theory};
use crate::util::hash::{FastSet, PairMap};

/// The end of a list.
pub(crate) const END: u32 = u32::MAX;

/// A union of more members than this is kept whole where that loses no index.
const NARROW_UNION: usize = 32;

/// A part of an axiom or of a `disjoint` list.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Link {
    pub sub: Term,
    pub sup: Term,
    pub rule: Rule,
    /// An atom whose emptiness would make the link trivial, or `Any` if there is none.
    pub guard: Term,
    /// Whether `sub` is the guard or an application of it, so that a search can follow the link from
    /// there. Every other link is *general*, and has to be tried as a cut at any goal.
    pub direct: bool,
    pub next: u32,
    /// For a general link whose `sup` is a name, the next such link to that name.
    pub next_inward: u32,
}

/// The place of a name in a `disjoint` list.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Seat {
    pub group: u32,
    pub next: u32,
}

/// Where an atom's lists of links, seats and bounds start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Lists {
    pub link: u32,
    /// The general links whose `sup` it is.
    pub inward: u32,
    pub seat: u32,
    pub bound: u32,
}

impl Lists {
    pub const EMPTY: Self = Self {
        link: END,
        inward: END,
        seat: END,
        bound: END,
    };
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Facts {
    pub theory: Theory,
    pub links: Vec<Link>,
    pub seats: Vec<Seat>,
    pub next_bound: Vec<u32>,
    pub general_links: Vec<u32>,
    lists: Vec<Lists>,
    /// For each open scope, the number of axioms and of links before it.
    scopes: Vec<(usize, usize)>,
    instances: PairMap,
}

impl Facts {
    pub fn new(terms: &mut Terms, theory: Theory) -> Self {
        let mut facts = Self {
            theory,
            ..Self::default()
        };
        for position in 0..facts.theory.bounds.len() {
            facts.index_bound(position);
        }
        for group in 0..facts.theory.disjoint.len() {
            facts.index_disjoint(terms, group);
        }
        // Lists grow at the front, so this leaves them in the order of declaration.
        for position in (0..facts.theory.axioms.len()).rev() {
            facts.index_axiom(terms, facts.theory.axioms[position]);
        }
        facts
    }

    pub fn assume(&mut self, terms: &Terms, axioms: &[Axiom]) {
        self.scopes
            .push((self.theory.axioms.len(), self.links.len()));
        for &axiom in axioms {
            self.theory.axioms.push(axiom);
            self.index_axiom(terms, axiom);
        }
    }

    /// Closes the innermost scope, and gives its axioms.
    pub fn retract(&mut self) -> Option<Vec<Axiom>> {
        let (axioms, links) = self.scopes.pop()?;
        for position in (links..self.links.len()).rev() {
            let link = self.links[position];
            self.lists[link.guard.node_index()].link = link.next;
            if !link.direct {
                self.general_links.pop();
                if self.lists(link.sup).inward == position as u32 {
                    self.lists[link.sup.node_index()].inward = link.next_inward;
                }
            }
        }
        self.links.truncate(links);
        Some(self.theory.axioms.split_off(axioms))
    }

    pub fn add_bound(&mut self, terms: &mut Terms, bound: Bound) {
        let loses_guard =
            bound.side == Side::Lower && self.lists(bound.constructor.term()).link != END;
        self.theory.bounds.push(bound);
        if !loses_guard {
            return self.index_bound(self.theory.bounds.len() - 1);
        }
        let scopes: Vec<_> = std::iter::from_fn(|| self.retract()).collect();
        *self = Self::new(terms, std::mem::take(&mut self.theory));
        for axioms in scopes.iter().rev() {
            self.assume(terms, axioms);
        }
    }

    #[inline(always)]
    pub fn lists(&self, atom: Term) -> Lists {
        if atom.node_index() < self.lists.len() {
            self.lists[atom.node_index()]
        } else {
            Lists::EMPTY
        }
    }

    /// Whether a link has no guard. Without one, making every atom empty is a model.
    pub fn has_unguarded_links(&self) -> bool {
        self.lists(Term::ANY).link != END
    }

    pub fn links_of(&self, guard: Term) -> impl Iterator<Item = u32> {
        follow(self.lists(guard).link, |link| {
            self.links[link as usize].next
        })
    }

    pub fn groups_of(&self, name: Term) -> impl Iterator<Item = u32> {
        let seats = follow(self.lists(name).seat, |seat| self.seats[seat as usize].next);
        seats.map(|seat| self.seats[seat as usize].group)
    }

    pub fn bounds_of(&self, head: Term) -> impl Iterator<Item = u32> {
        follow(self.lists(head).bound, |bound| {
            self.next_bound[bound as usize]
        })
    }

    pub fn has_bound(&self, head: Term, side: Side) -> bool {
        self.bounds_of(head)
            .any(|bound| self.theory.bounds[bound as usize].side == side)
    }

    /// A `disjoint` list in which two names have different seats.
    pub fn shared_group(&self, first: Term, second: Term) -> Option<Origin> {
        let (mut left, mut right) = (self.lists(first).seat, self.lists(second).seat);
        // Both lists descend by group.
        while left != END && right != END {
            let (one, other) = (self.seats[left as usize], self.seats[right as usize]);
            if one.group == other.group && left != right {
                return Some(self.theory.disjoint[one.group as usize].origin);
            } else if one.group > other.group {
                left = one.next;
            } else {
                right = other.next;
            }
        }
        None
    }

    /// Whether two unions have no member in common, and all their members are in one `disjoint` list.
    pub fn seated_apart(&self, terms: &Terms, first: Term, second: Term) -> bool {
        let (left, right) = (terms.operands(first), terms.operands(second));
        if !terms.is_join(first) || !terms.is_join(second) || left.len() <= NARROW_UNION {
            return false;
        }
        let is_seated =
            |group, name| is_name(terms, name) && self.groups_of(name).any(|it| it == group);
        self.groups_of(!left[0]).any(|group| {
            right.iter().all(|&not| is_seated(group, !not))
                && left
                    .iter()
                    .all(|&not| is_seated(group, !not) && right.binary_search(&not).is_err())
        })
    }

    /// A type over a constructor's parameters, for one application of it.
    pub fn instantiate(&mut self, terms: &mut Terms, pattern: Term, applied: Term) -> Term {
        if !terms.has_params(pattern) {
            return pattern;
        }
        if let Some(known) = self.instances.get(pattern.0, applied.positive().0) {
            return Term(known);
        }
        let arguments = terms.operands(applied).to_vec();
        let instance = terms.substitute(pattern, &arguments);
        self.instances
            .insert(pattern.0, applied.positive().0, instance.0);
        instance
    }

    /// What a bound puts above `applied`, or a lower bound above its negation.
    pub fn bound_above(
        &mut self,
        terms: &mut Terms,
        bound: u32,
        applied: Term,
        effort: &mut Effort,
    ) -> Result<Term, Exhausted> {
        let Bound { body, side, .. } = self.theory.bounds[bound as usize];
        let known = terms.node_count();
        let instance = self.instantiate(terms, body, applied);
        effort
            .instances
            .spend(u64::from(terms.node_count() > known))?;
        effort.search.spend((terms.node_count() - known) as u64)?;
        Ok(instance.negated_if(side == Side::Lower))
    }

    /// One `where` constraint of a bound, for an application.
    pub fn condition(
        &mut self,
        terms: &mut Terms,
        bound: u32,
        position: usize,
        applied: Term,
    ) -> Option<(Term, Term)> {
        let (sub, sup) = *self.theory.bounds[bound as usize]
            .conditions
            .get(position)?;
        Some((
            self.instantiate(terms, sub, applied),
            self.instantiate(terms, sup, applied),
        ))
    }

    /// All `where` constraints of a bound, for an application.
    pub fn conditions(
        &mut self,
        terms: &mut Terms,
        bound: u32,
        applied: Term,
    ) -> Vec<(Term, Term)> {
        (0..)
            .map_while(|position| self.condition(terms, bound, position, applied))
            .collect()
    }

    /// Whether a bound puts something above a term with this sign.
    pub fn bound_applies(&self, bound: u32, applied: Term) -> bool {
        (self.theory.bounds[bound as usize].side == Side::Lower) == applied.is_negated()
    }

    fn lists_mut(&mut self, atom: Term) -> &mut Lists {
        if atom.node_index() >= self.lists.len() {
            self.lists.resize(atom.node_index() + 1, Lists::EMPTY);
        }
        &mut self.lists[atom.node_index()]
    }

    fn index_bound(&mut self, position: usize) {
        let first = &mut self
            .lists_mut(self.theory.bounds[position].constructor.term())
            .bound;
        let next = std::mem::replace(first, position as u32);
        self.next_bound.push(next);
    }

    /// Names get seats. Each other member is set against the union of those before it, which keeps
    /// the list linear in size.
    fn index_disjoint(&mut self, terms: &mut Terms, group: usize) {
        let list = &self.theory.disjoint[group];
        let rule = Rule::Disjoint(list.origin);
        let (names, others): (Vec<Term>, Vec<Term>) = list
            .members
            .iter()
            .partition(|&&member| is_name(terms, member));
        for &name in &names {
            let seat = self.seats.len() as u32;
            let next = std::mem::replace(&mut self.lists_mut(name).seat, seat);
            self.seats.push(Seat {
                group: group as u32,
                next,
            });
        }
        if others.is_empty() {
            return;
        }
        let mut earlier = terms.join(&names);
        for member in others {
            let members = union_members(terms, member, usize::MAX).unwrap_or_default();
            let parts = union_members(terms, earlier, NARROW_UNION).unwrap_or(vec![earlier]);
            self.link_all(terms, &members, &parts, rule);
            earlier = terms.join(&[earlier, member]);
        }
    }

    fn index_axiom(&mut self, terms: &Terms, axiom: Axiom) {
        let (left, right, rule) = (axiom.sub, !axiom.sup, Rule::Axiom(axiom.origin));
        if !terms.is_compound(left) && !terms.is_compound(right) {
            return self.link(terms, left, right, rule);
        }
        let all_guards = |terms_: &[Term]| terms_.iter().all(|&term| self.can_guard(terms, term));
        let wide = |union| union_members(terms, union, usize::MAX).unwrap_or_default();
        let narrow = |union| union_members(terms, union, NARROW_UNION);
        let (lefts, rights) = match (narrow(left), narrow(right)) {
            (Some(lefts), Some(rights)) => (lefts, rights),
            (Some(lefts), None) if all_guards(&lefts) => (lefts, vec![right]),
            (None, Some(rights)) if all_guards(&rights) => (vec![left], rights),
            (Some(_), None) => (vec![left], wide(right)),
            (None, _) => (wide(left), vec![right]),
        };
        self.link_all(terms, &lefts, &rights, rule);
    }

    fn link_all(&mut self, terms: &Terms, lefts: &[Term], rights: &[Term], rule: Rule) {
        for &left in lefts {
            for &right in rights {
                self.link(terms, left, right, rule);
            }
        }
    }

    /// Records that two types are disjoint, from the side that gives the better index.
    fn link(&mut self, terms: &Terms, left: Term, right: Term, rule: Rule) {
        let (sub, sup, guard, direct) = if self.can_guard(terms, left) {
            (left, !right, left, true)
        } else if self.can_guard(terms, right) {
            (right, !left, right, true)
        } else {
            let meets = [left, right]
                .into_iter()
                .filter(|&side| terms.is_meet(side));
            let operands = meets.flat_map(|meet| terms.operands(meet).iter().rev().copied());
            // A name is reached less often than a constructor, whose applications share one guard.
            let mut guard = None;
            for operand in operands {
                if is_name(terms, operand) {
                    guard = Some(operand);
                    break;
                } else if guard.is_none() && self.can_guard(terms, operand) {
                    guard = Some(operand);
                }
            }
            (left, !right, guard.unwrap_or(Term::ANY), false)
        };
        let (guard, link) = (terms.atom(guard), self.links.len() as u32);
        let next = std::mem::replace(&mut self.lists_mut(guard).link, link);
        let mut next_inward = END;
        if !direct {
            self.general_links.push(link);
            if is_name(terms, sup) {
                next_inward = std::mem::replace(&mut self.lists_mut(sup).inward, link);
            }
        }
        self.links.push(Link {
            sub,
            sup,
            rule,
            guard,
            direct,
            next,
            next_inward,
        });
    }

    /// A lower bound may put values into an application without passing through it, so that a search
    /// would never meet the guard.
    pub fn can_guard(&self, terms: &Terms, term: Term) -> bool {
        match terms.node(term) {
            _ if term.is_negated() => false,
            Node::Meet => false,
            Node::Apply(_) => !self.has_bound(terms.atom(term), Side::Lower),
            Node::Name(_) | Node::Var(_) | Node::Param(_) => true,
        }
    }
}

fn follow(first: u32, next: impl Fn(u32) -> u32) -> impl Iterator<Item = u32> {
    let listed = |position| (position != END).then_some(position);
    std::iter::successors(listed(first), move |&position| listed(next(position)))
}

/// Whether the term is a declared or fresh name, not negated.
#[inline(always)]
pub(crate) fn is_name(terms: &Terms, term: Term) -> bool {
    !term.is_negated() && !matches!(terms.node(term), Node::Meet | Node::Apply(_))
}

/// The members of nested unions, or `None` if that means visiting more than `most` terms.
fn union_members(terms: &Terms, union: Term, most: usize) -> Option<Vec<Term>> {
    let mut members = Vec::new();
    let mut opened = FastSet::default();
    let mut pending = vec![union];
    let mut visited = 0;
    while let Some(term) = pending.pop() {
        if !terms.is_join(term) {
            members.push(term);
        } else if term == union || opened.insert(term) {
            visited += terms.operands(term).len();
            if visited > most {
                return None;
            }
            for &operand in terms.operands(term) {
                pending.push(!operand);
            }
        }
    }
    Some(members)
}
