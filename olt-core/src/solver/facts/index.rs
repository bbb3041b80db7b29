//! The facts of a theory, indexed by the atom that triggers each.
//!
//! An *atom* is a name or a constructor. Each has singly linked lists of its facts, which grow at the
//! head and never change otherwise. So an undo trail of the old heads is enough to roll back.

use super::paths::{Branch, Keys, PathIndex};
use crate::limits::{Budget, Exhausted};
use crate::solver::proof::Rule;
use crate::terms::{Node, Term, Terms};
use crate::theory::{Bound, ListId, Origin, Side, Theory};
use crate::util::hash::FastMap;

/// What one key counts for in a budget, which thereby bounds the size of an index.
const KEY_STEPS: u64 = 32;

/// A position in [`Facts::links`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct LinkId(pub u32);

/// A position in [`Theory::bounds`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct BoundId(pub(super) u32);

#[derive(Clone, Copy, Debug)]
pub(crate) struct MembershipId(pub(super) u32);

/// One subtyping `sub <: sup`, as a part of an axiom or of a `disjoint` list.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Link {
    pub sub: Term,
    pub sup: Term,
    pub rule: Rule,
    /// Whether `sub` is a name or an application that a search can follow the link from. Every other
    /// link is *general*, and has to be tried as a cut.
    pub direct: bool,
    /// The next one in [`Heads::link`].
    pub next: Option<LinkId>,
    /// For a general link whose `sup` is a name, the next such link to that name.
    pub next_incoming: Option<LinkId>,
}

/// One occurrence of a name in a `disjoint` list. Those of one name descend by list.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Membership {
    pub list: ListId,
    pub next: Option<MembershipId>,
}

/// The heads of an atom's lists.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Heads {
    /// The direct links from it, or from its applications. An intersection has its links here too.
    pub link: Option<LinkId>,
    /// The general links whose `sup` it is.
    pub incoming: Option<LinkId>,
    pub membership: Option<MembershipId>,
    pub bound: Option<BoundId>,
}

const NO_FACTS: Heads = Heads {
    link: None,
    incoming: None,
    membership: None,
    bound: None,
};

/// A state of the [`Facts`] to roll back to: the length of each list.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Checkpoint {
    pub axioms: usize,
    pub(super) lists: usize,
    pub(super) bounds: usize,
    links: usize,
    general_links: usize,
    triggers: usize,
    memberships: usize,
    trail: usize,
    grown_lists: usize,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Facts {
    pub(super) theory: Theory,
    pub(super) links: Vec<Link>,
    pub(super) general_links: usize,
    /// The links whose `sub` is no mere atom, by the keys of that type.
    pub(super) triggers: PathIndex,
    pub(super) memberships: Vec<Membership>,
    /// By bound: the next one of the same constructor.
    pub(super) next_bounds: Vec<Option<BoundId>>,
    /// By node.
    heads: Vec<Heads>,
    /// Each atom whose heads were changed, with those before.
    pub(super) trail: Vec<(Term, Heads)>,
    /// The `disjoint` lists that were given one more member, once for each.
    pub(super) grown_lists: Vec<ListId>,
    /// By a type over a constructor's parameters and an application: the instance.
    instances: FastMap<(Term, Term), Term>,
}

impl Facts {
    pub fn theory(&self) -> &Theory {
        &self.theory
    }

    pub fn links(&self) -> &[Link] {
        &self.links
    }

    pub fn has_general_links(&self) -> bool {
        self.general_links > 0
    }

    #[inline(always)]
    pub fn link(&self, id: LinkId) -> &Link {
        &self.links[id.0 as usize]
    }

    #[inline(always)]
    pub fn membership(&self, id: MembershipId) -> Membership {
        self.memberships[id.0 as usize]
    }

    #[inline(always)]
    pub fn bound(&self, id: BoundId) -> &Bound {
        &self.theory.bounds[id.0 as usize]
    }

    #[inline(always)]
    pub fn next_bound(&self, id: BoundId) -> Option<BoundId> {
        self.next_bounds[id.0 as usize]
    }

    #[inline(always)]
    pub fn heads(&self, atom: Term) -> Heads {
        if atom.node_index() < self.heads.len() {
            self.heads[atom.node_index()]
        } else {
            NO_FACTS
        }
    }

    /// The heads of an atom, to be changed. The trail keeps what they were.
    pub(super) fn heads_mut(&mut self, atom: Term) -> &mut Heads {
        if atom.node_index() >= self.heads.len() {
            self.heads.resize(atom.node_index() + 1, NO_FACTS);
        }
        let heads = &mut self.heads[atom.node_index()];
        self.trail.push((atom, *heads));
        heads
    }

    #[inline(always)]
    pub fn triggers(&self) -> &PathIndex {
        &self.triggers
    }

    /// The direct links from an atom, or from its applications.
    pub fn links_under(&self, atom: Term) -> impl Iterator<Item = &Link> {
        let link = |id: Option<LinkId>| Some(self.link(id?));
        std::iter::successors(link(self.heads(atom).link), move |last| link(last.next))
    }

    /// The parent of a name, if the facts filed under the name only put it below that other name.
    pub fn sole_parent(&self, terms: &Terms, name: Term) -> Option<Term> {
        let heads = self.heads(name);
        let link = self.link(heads.link?);
        let is_all = link.next.is_none() && heads.membership.is_none();
        (is_all && terms.is_name(name) && terms.is_name(link.sup)).then_some(link.sup)
    }

    /// The links that an atom *guards*, some perhaps twice. A link is trivial if all atoms that guard it
    /// are empty. `Any` guards those that nothing else does.
    pub fn guarded_by(&self, atom: Term) -> Vec<LinkId> {
        let mut triggered = Vec::new();
        if let Some(branch) = self.triggers.child(Branch::ROOT, atom) {
            self.triggers.all_items(branch, &mut triggered);
        }
        let direct = std::iter::successors(self.heads(atom).link, |&id| self.link(id).next);
        direct.chain(triggered.into_iter().map(LinkId)).collect()
    }

    /// The keys of a type in a path index, if it has any.
    pub(super) fn keys(&self, terms: &Terms, term: Term) -> Option<Keys> {
        Keys::of(terms, term, &|constructor| {
            let ids =
                std::iter::successors(self.heads(constructor).bound, |&id| self.next_bound(id));
            let lower = ids
                .map(|id| self.bound(id))
                .filter(|it| it.side == Side::Lower);
            lower.map(|bound| bound.body).collect()
        })
    }

    /// A path index of the positions in `types`.
    pub fn index_of(
        &self,
        terms: &Terms,
        types: &[Term],
        budget: &mut Budget,
    ) -> Result<PathIndex, Exhausted> {
        let mut index = PathIndex::default();
        for (position, &term) in (0..).zip(types) {
            let keys = self.keys(terms, term).unwrap_or_else(Keys::any);
            budget.spend(KEY_STEPS * keys.count() as u64)?;
            index.insert(&keys, position);
        }
        Ok(index)
    }

    /// The `disjoint` lists that have a name as a member, in descending order.
    pub fn disjoint_lists_of(&self, name: Term) -> impl Iterator<Item = ListId> {
        let mut next = self.heads(name).membership;
        std::iter::from_fn(move || {
            let membership = self.membership(next?);
            next = membership.next;
            Some(membership.list)
        })
    }

    /// Whether some fact constrains the values that lie in an atom.
    pub fn is_guard(&self, atom: Term) -> bool {
        let heads = self.heads(atom);
        heads.link.is_some()
            || heads.membership.is_some()
            || heads.bound.is_some()
            || self.triggers.child(Branch::ROOT, atom).is_some()
    }

    pub fn has_bounds(&self, constructor: Term) -> bool {
        self.heads(constructor).bound.is_some()
    }

    fn has_lower_bound(&self, constructor: Term) -> bool {
        let mut next = self.heads(constructor).bound;
        while let Some(bound) = next
            && self.bound(bound).side == Side::Upper
        {
            next = self.next_bound(bound);
        }
        next.is_some()
    }

    /// Whether a value lies in a term only if it lies in the term's atom. A lower bound may put values
    /// into an application without passing through it, so that a search would never meet that guard.
    pub fn can_guard(&self, terms: &Terms, term: Term) -> bool {
        match terms.node(term) {
            _ if term.is_negated() => false,
            Node::Meet => false,
            Node::Apply(_) => !self.has_lower_bound(terms.atom(term)),
            Node::Name(_) | Node::Var(_) | Node::Param(_) => true,
        }
    }

    /// A `disjoint` list that has two names as different members.
    pub fn shared_list(&self, first: Term, second: Term) -> Option<Origin> {
        let (mut left, mut right) = (
            self.heads(first).membership?,
            self.heads(second).membership?,
        );
        loop {
            let (one, other) = (self.membership(left), self.membership(right));
            if one.list.0 == other.list.0 && left.0 != right.0 {
                return Some(self.theory.disjoint[one.list.index()].origin);
            } else if one.list.0 > other.list.0 {
                left = one.next?;
            } else {
                right = other.next?;
            }
        }
    }

    /// Whether two unions have no member in common, and all their members are in one `disjoint` list.
    /// Then they are disjoint: splitting both leaves only pairs of different members of that list.
    pub fn are_parts_of_one_list(&self, terms: &Terms, first: Term, second: Term) -> bool {
        let (left, right) = (terms.operands(first), terms.operands(second));
        if !terms.is_join(first) || !terms.is_join(second) || left.is_empty() {
            return false;
        }
        self.disjoint_lists_of(!left[0]).any(|list| {
            let is_listed = |&not: &Term| {
                terms.is_name(!not) && self.disjoint_lists_of(!not).any(|other| other == list)
            };
            right.iter().all(is_listed)
                && left.iter().all(is_listed)
                && left.iter().all(|not| right.binary_search(not).is_err())
        })
    }

    /// Whether a bound puts something above an application with this sign.
    pub fn bound_applies(&self, bound: BoundId, applied: Term) -> bool {
        (self.bound(bound).side == Side::Lower) == applied.is_negated()
    }

    /// A type over a constructor's parameters, for one application of it.
    pub fn instantiate(&mut self, terms: &mut Terms, pattern: Term, applied: Term) -> Term {
        if !terms.has_params(pattern) {
            return pattern;
        }
        let key = applied.positive();
        if let Some(known) = self.instances.get(&(pattern, key)).copied() {
            return known;
        }
        let arguments = terms.operands(applied).to_vec();
        let instance = terms.substitute(pattern, &arguments);
        self.instances.insert((pattern, key), instance);
        instance
    }

    /// Forgets the instances, because terms were removed.
    pub fn forget_instances(&mut self) {
        self.instances = FastMap::default();
    }

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            axioms: self.theory.axioms.len(),
            lists: self.theory.disjoint.len(),
            bounds: self.theory.bounds.len(),
            links: self.links.len(),
            general_links: self.general_links,
            triggers: self.triggers.size(),
            memberships: self.memberships.len(),
            trail: self.trail.len(),
            grown_lists: self.grown_lists.len(),
        }
    }

    /// Removes the facts that were added since a checkpoint.
    pub fn rollback(&mut self, checkpoint: Checkpoint) {
        for &(atom, heads) in self.trail[checkpoint.trail..].iter().rev() {
            self.heads[atom.node_index()] = heads;
        }
        for list in &self.grown_lists[checkpoint.grown_lists..] {
            self.theory.disjoint[list.index()].members.pop();
        }
        self.theory.axioms.truncate(checkpoint.axioms);
        self.theory.disjoint.truncate(checkpoint.lists);
        self.theory.bounds.truncate(checkpoint.bounds);
        self.next_bounds.truncate(checkpoint.bounds);
        self.links.truncate(checkpoint.links);
        self.general_links = checkpoint.general_links;
        self.triggers.truncate(checkpoint.triggers);
        self.memberships.truncate(checkpoint.memberships);
        self.trail.truncate(checkpoint.trail);
        self.grown_lists.truncate(checkpoint.grown_lists);
    }
}
