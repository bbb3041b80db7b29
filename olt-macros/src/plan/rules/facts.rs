//! Sorts the facts of a lattice into plain inheritance, and what takes the solver.
//!
//! An *atom* is a name, an application or a parameter. An upper bound is *plain* as far as it is an
//! intersection of atoms with no `where`: then its owner is below each, and no more follows from it.

use olt_core::graph::Lists;
use olt_core::limits::TRAIT_IMPLS;
use olt_core::terms::{DeclId, Head, Node, Term, Terms};
use olt_core::theory::{Side, Theory};
use olt_core::util::hash::FastSet;

/// How an atom in a bound relates to the bound's owner.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Link {
    /// It is a supertype.
    Parent,
    /// It is a supertype that takes the owner's first arguments as they are.
    Forwarded,
    /// It is in an upper bound, but under a union, a negation or a `where`.
    PossibleParent,
    /// It is in a lower bound.
    Lower,
}

impl Link {
    fn to_parent(terms: &Terms, atom: Term) -> Self {
        let mut arguments = (0..).zip(terms.operands(atom));
        let is_own = |(position, &it): (u32, &Term)| {
            terms.node(it) == Node::Param(position) && !it.is_negated()
        };
        if terms.has_params(atom)
            && matches!(terms.node(atom), Node::Apply(_))
            && arguments.all(is_own)
        {
            Self::Forwarded
        } else {
            Self::Parent
        }
    }

    #[inline(always)]
    pub(super) fn is_parent(self) -> bool {
        matches!(self, Self::Parent | Self::Forwarded)
    }
}

pub(super) struct Facts {
    /// The atoms in the bounds of each constructor, over its parameters.
    bounds: Lists<(Link, Term)>,
    /// An atom without parameters and an atom in its upper bound, or an alias and an atom in it.
    pub(super) links: Vec<(Term, Link, Term)>,
    /// The atoms of the axioms that are no upper bound of a name, of `disjoint` lists and of aliases.
    pub(super) general: Vec<Term>,
    /// Whether all facts are plain upper bounds.
    pub(super) is_plain: bool,
}

impl Facts {
    /// `aliases` are the normal forms of those that are more than a name.
    pub(super) fn new(terms: &Terms, theory: &Theory, aliases: &[Term]) -> Self {
        let mut facts = Self {
            bounds: Lists::default(),
            links: Vec::new(),
            general: Vec::new(),
            is_plain: theory.disjoint.is_empty() && aliases.is_empty(),
        };
        let mut general = aliases.to_vec();
        for &alias in aliases.iter().filter(|&&alias| terms.is_compound(alias)) {
            let links = facts.split(terms, alias).into_iter();
            facts
                .links
                .extend(links.map(|(link, atom)| (alias, link, atom)));
        }
        for axiom in &theory.axioms {
            facts.add_axiom(terms, (axiom.sub, axiom.sup), &mut general);
        }
        for list in &theory.disjoint {
            general.extend_from_slice(&list.members);
        }
        facts.general = atoms(terms, &general);

        let mut bounds = Vec::new();
        for bound in &theory.bounds {
            let all =
                |link| Vec::from_iter(atoms(terms, &[bound.body]).iter().map(|&it| (link, it)));
            let links = match bound.side {
                Side::Upper if bound.conditions.is_empty() => facts.split(terms, bound.body),
                Side::Upper => all(Link::PossibleParent),
                Side::Lower => all(Link::Lower),
            };
            facts.is_plain &= bound.side == Side::Upper && bound.conditions.is_empty();
            bounds.extend(links.into_iter().map(|link| (bound.constructor.0, link)));
        }
        facts.bounds = Lists::grouped(terms.decl_count(), &bounds);
        facts
    }

    #[inline(always)]
    pub(super) fn bounds_of(&self, constructor: DeclId) -> &[(Link, Term)] {
        self.bounds.get(constructor.index())
    }

    /// Whether plain inheritance alone takes more than [`TRAIT_IMPLS`] rules. That is quick to tell,
    /// since arguments play no part in it.
    pub(super) fn take_too_many_rules(&self, terms: &Terms) -> bool {
        let count = terms.decl_count();
        let mut edges = Vec::new();
        for &(sub, link, sup) in &self.links {
            if let (Link::Parent, Node::Name(sub)) = (link, terms.node(sub)) {
                edges.extend(declaration(terms, sup).map(|sup| (sub.0, sup)));
            }
        }
        for sub in (0..count as u32).map(DeclId) {
            for &(link, sup) in self.bounds_of(sub) {
                if link.is_parent() {
                    edges.extend(declaration(terms, sup).map(|sup| (sub.0, sup)));
                }
            }
        }
        let parents = Lists::grouped(count, &edges);
        let (mut rules, mut reached_from) = (0, vec![None; count]);
        for source in (0..count as u32).map(DeclId) {
            let is_generic = !terms.params(source).is_empty();
            let mut pending = vec![source];
            while let Some(target) = pending.pop() {
                if reached_from[target.index()].replace(source) != Some(source) {
                    rules += usize::from(is_generic || !terms.params(target).is_empty());
                    pending.extend_from_slice(parents.get(target.index()));
                }
            }
            if rules > TRAIT_IMPLS {
                return true;
            }
        }
        false
    }

    fn add_axiom(&mut self, terms: &Terms, (sub, sup): (Term, Term), general: &mut Vec<Term>) {
        let links = self.split(terms, sup);
        // The members of a union are the negated operands of its negation.
        for negated in conjuncts(terms, !sub) {
            let member = !negated;
            if member.is_negated() || !matches!(terms.node(member), Node::Name(_)) {
                self.is_plain = false;
                general.extend([member, sup]);
            }
            if is_atom(terms, member) {
                for &(link, atom) in &links {
                    self.links.push((member, link, atom));
                }
            }
        }
    }

    fn split(&mut self, terms: &Terms, bound: Term) -> Vec<(Link, Term)> {
        let (links, is_plain) = split(terms, bound);
        self.is_plain &= is_plain;
        links
    }
}

/// The atoms of an upper bound, and whether it is plain.
pub(super) fn split(terms: &Terms, bound: Term) -> (Vec<(Link, Term)>, bool) {
    let (mut links, mut others) = (Vec::new(), Vec::new());
    for conjunct in conjuncts(terms, bound) {
        if is_atom(terms, conjunct) {
            links.push((Link::to_parent(terms, conjunct), conjunct));
        } else {
            others.push(conjunct);
        }
    }
    if !others.is_empty() {
        let possible = atoms(terms, &others).into_iter();
        links.extend(possible.map(|atom| (Link::PossibleParent, atom)));
    }
    (links, others.is_empty())
}

#[inline(always)]
fn is_atom(terms: &Terms, term: Term) -> bool {
    !term.is_negated() && !terms.is_compound(term)
}

/// The atoms that unions, intersections and negations are made of, in ascending order.
pub(super) fn atoms(terms: &Terms, roots: &[Term]) -> Vec<Term> {
    let mut nodes = terms.boolean_nodes(roots);
    nodes.retain(|&node| !terms.is_compound(node));
    nodes
}

/// The operands of an intersection and of those nested in it, or else the type itself.
pub(super) fn conjuncts(terms: &Terms, root: Term) -> Vec<Term> {
    if !terms.is_meet(root) {
        return vec![root];
    }
    let mut found = terms.operands(root).to_vec();
    if found.iter().any(|&operand| terms.is_meet(operand)) {
        // Aliases share their bodies, so an intersection may be reached in very many ways.
        let mut seen = FastSet::default();
        let mut pending = std::mem::take(&mut found);
        while let Some(term) = pending.pop() {
            match (seen.insert(term), terms.is_meet(term)) {
                (true, true) => pending.extend_from_slice(terms.operands(term)),
                (true, false) => found.push(term),
                (false, _) => {}
            }
        }
        found.sort_unstable();
    }
    found
}

fn declaration(terms: &Terms, atom: Term) -> Option<DeclId> {
    match terms.node(atom) {
        Node::Name(decl) | Node::Apply(Head::Declared(decl)) => Some(decl),
        _ => None,
    }
}
