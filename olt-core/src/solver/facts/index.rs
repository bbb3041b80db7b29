//! The facts of a theory, indexed by the *atom* that triggers each: a name or a constructor.

use super::paths::{Branch, Keys, PathIndex};
use crate::limits::{Budget, Exhausted};
use crate::solver::multimap::Multimap;
use crate::solver::proof::Rule;
use crate::terms::{Node, Term, Terms};
use crate::theory::{Bound, ListId, Origin, Side, Theory};
use crate::util::hash::FxHashMap;

/// What one key counts for in a budget, which thereby bounds the size of an index.
const KEY_STEPS: u64 = 32;

/// A position in [`Facts::links`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct LinkId(pub u32);

/// A position in [`Theory::bounds`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct BoundId(pub(super) u32);

/// One subtyping `sub <: sup`, as a part of an axiom or of a `disjoint` list.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Link {
    pub sub: Term,
    pub sup: Term,
    pub rule: Rule,
    /// Whether `sub` is a name or an application that a search can follow the link from. Every other
    /// link is *general*, and has to be tried as a cut.
    pub direct: bool,
}

/// A state of the [`Facts`] to roll back to: the length of each list.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Checkpoint {
    pub axioms: usize,
    pub(super) lists: usize,
    pub(super) bounds: usize,
    links: usize,
    triggers: usize,
    memberships: usize,
    grown_lists: usize,
}

/// The multimaps are keyed by [`Term::index`].
#[derive(Clone, Debug, Default)]
pub(crate) struct Facts {
    pub theory: Theory,
    pub links: Vec<Link>,
    /// The direct links from an atom or from its applications, and the links from an intersection.
    pub outgoing: Multimap<LinkId>,
    /// The general links, under their `sup`.
    pub incoming: Multimap<LinkId>,
    /// The links whose `sub` is no mere atom, by the keys of that type.
    pub triggers: PathIndex,
    /// The `disjoint` lists that have a name as a member, once for each time.
    pub memberships: Multimap<ListId>,
    /// The bounds of a constructor.
    pub bounds: Multimap<BoundId>,
    /// The `disjoint` lists that were given one more member, once for each.
    pub(super) grown_lists: Vec<ListId>,
    /// By a type over a constructor's parameters and an application: the instance.
    pub instances: FxHashMap<(Term, Term), Term>,
}

impl Facts {
    #[inline(always)]
    pub fn link(&self, id: LinkId) -> &Link {
        &(*self.links)[id.0 as usize]
    }

    #[inline(always)]
    pub fn bound(&self, id: BoundId) -> &Bound {
        &self.theory.bounds[id.0 as usize]
    }

    /// The direct links from an atom, or from its applications.
    pub fn links_under(&self, atom: Term) -> impl Iterator<Item = &Link> {
        self.outgoing.get(atom.index()).map(|id| self.link(id))
    }

    /// The parent of a name, if the facts filed under the name only put it below that other name.
    pub fn sole_parent(&self, terms: &Terms, name: Term) -> Option<Term> {
        let mut links = self.outgoing.cursor(name.index());
        let parent = self.link(self.outgoing.next(&mut links)?).sup;
        let is_all =
            self.outgoing.next(&mut links).is_none() && !self.memberships.has(name.index());
        (is_all && terms.is_name(name) && terms.is_name(parent)).then_some(parent)
    }

    /// The links that an atom *guards*, some perhaps twice. A link is trivial if all atoms that guard it
    /// are empty. `Any` guards those that nothing else does.
    pub fn guarded_by(&self, atom: Term) -> impl Iterator<Item = LinkId> {
        let mut triggered = Vec::new();
        if let Some(branch) = self.triggers.child(Branch::ROOT, atom) {
            self.triggers.all_items(branch, &mut triggered);
        }
        let direct = self.outgoing.get(atom.index());
        direct.chain(triggered.into_iter().map(LinkId))
    }

    /// Whether some fact constrains the values that lie in an atom.
    pub fn is_guard(&self, atom: Term) -> bool {
        self.outgoing.has(atom.index())
            || self.memberships.has(atom.index())
            || self.bounds.has(atom.index())
            || self.triggers.child(Branch::ROOT, atom).is_some()
    }

    /// Whether a value lies in a term only if it lies in the term's atom. A lower bound may put values
    /// into an application without passing through it, so that a search would never meet that guard.
    pub fn can_guard(&self, terms: &Terms, term: Term) -> bool {
        match terms.node(term) {
            _ if term.is_negated() => false,
            Node::Meet => false,
            Node::Apply(_) => self.lower_bounds(terms.atom(term)).is_empty(),
            Node::Name(_) | Node::Var(_) | Node::Param(_) => true,
        }
    }

    fn lower_bounds(&self, constructor: Term) -> Vec<Term> {
        let bounds = self
            .bounds
            .get(constructor.index())
            .map(|id| self.bound(id));
        let lower = bounds.filter(|bound| bound.side == Side::Lower);
        lower.map(|bound| bound.body).collect()
    }

    /// The keys of a type in a path index, if it has any.
    pub fn keys(&self, terms: &Terms, term: Term) -> Option<Keys> {
        Keys::of(terms, term, &|constructor| self.lower_bounds(constructor))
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

    pub fn lists_of(&self, name: Term) -> impl Iterator<Item = ListId> {
        self.memberships.get(name.index())
    }

    /// A `disjoint` list that has two names as different members. They may be the same name.
    pub fn shared_list(&self, first: Term, second: Term) -> Option<Origin> {
        if !self.memberships.has(first.index()) || !self.memberships.has(second.index()) {
            return None;
        }
        let mut own = Vec::from_iter(self.lists_of(first));
        own.sort_unstable();
        let list = if first == second {
            own.windows(2).rfind(|pair| pair[0] == pair[1])?[0]
        } else {
            (self.lists_of(second)).find(|list| own.binary_search(list).is_ok())?
        };
        Some(self.theory.disjoint[list.index()].origin)
    }

    /// Whether two unions have no member in common, and all their members are in one `disjoint` list.
    /// Then they are disjoint: splitting both leaves only pairs of different members of that list.
    pub fn are_parts_of_one_list(&self, terms: &Terms, first: Term, second: Term) -> bool {
        let (left, right) = (terms.operands(first), terms.operands(second));
        if !terms.is_join(first) || !terms.is_join(second) || left.is_empty() {
            return false;
        }
        self.lists_of(!left[0]).any(|list| {
            let is_listed = |&not: &Term| self.lists_of(!not).any(|other| other == list);
            right.iter().chain(left).all(is_listed)
                && left.iter().all(|not| right.binary_search(not).is_err())
        })
    }

    /// The bounds that put something above an application with this sign.
    pub fn bounds_of(&self, terms: &Terms, applied: Term) -> Vec<BoundId> {
        let (mut found, mut rest) = (Vec::new(), self.bounds.cursor(terms.atom(applied).index()));
        while let Some(id) = self.bounds.next(&mut rest) {
            if matches!(self.bound(id).side, Side::Lower) == applied.is_negated() {
                found.push(id);
            }
        }
        found
    }

    /// A type over a constructor's parameters, for one application of it.
    pub fn instantiate(&mut self, terms: &mut Terms, pattern: Term, applied: Term) -> Term {
        if !terms.has_params(pattern) {
            return pattern;
        }
        let instance = self.instances.entry((pattern, applied.positive()));
        *instance.or_insert_with(|| {
            let arguments = terms.operands(applied).to_vec();
            terms.substitute(pattern, &arguments)
        })
    }

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            axioms: self.theory.axioms.len(),
            lists: self.theory.disjoint.len(),
            bounds: self.theory.bounds.len(),
            links: self.links.len(),
            triggers: self.triggers.size(),
            memberships: self.memberships.count(),
            grown_lists: self.grown_lists.len(),
        }
    }

    /// Removes the facts that were added since a checkpoint.
    pub fn rollback(&mut self, checkpoint: Checkpoint) {
        for list in self.grown_lists.drain(checkpoint.grown_lists..) {
            self.theory.disjoint[list.index()].members.pop();
        }
        self.theory.axioms.truncate(checkpoint.axioms);
        self.theory.disjoint.truncate(checkpoint.lists);
        self.theory.bounds.truncate(checkpoint.bounds);
        self.links.truncate(checkpoint.links);
        self.outgoing.undo_to(checkpoint.links);
        self.incoming.undo_to(checkpoint.links);
        self.triggers.truncate(checkpoint.triggers);
        self.memberships.undo_to(checkpoint.memberships);
        self.bounds.undo_to(checkpoint.bounds);
    }
}
