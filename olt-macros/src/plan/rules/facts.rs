//! The facts of a lattice, as steps upwards from an *atom*: a name, an application, a variable or `Any`.

use olt_core::lattice::{Bound, Head, Lattice, Lists, Node, Side, Term, Terms, Walk};
use olt_core::limits::TRAIT_IMPLS;
use olt_core::util::hash::{FastMap, FastSet};

pub(super) struct Facts {
    /// What axioms put above an atom.
    above: FastMap<Term, Vec<Term>>,
    /// The bounds of each constructor, under its [`Terms::atom`].
    bounds: FastMap<Term, Vec<Bound>>,
    /// The applications that an axiom puts below something, or that are in a `disjoint` list.
    pub(super) instances: FastSet<Term>,
    /// The axioms with an intersection on the left, as `(sub, sup)`.
    pub(super) from_meets: Vec<(Term, Term)>,
}

impl Facts {
    pub(super) fn new(lattice: &Lattice) -> Self {
        let (terms, theory) = (lattice.terms(), lattice.theory());
        let (mut above, mut from_meets) = (FastMap::<_, Vec<_>>::default(), Vec::new());
        for axiom in &theory.axioms {
            for member in disjuncts(terms, axiom.sub) {
                if is_atom(terms, member) {
                    above.entry(member).or_default().push(axiom.sup);
                } else if terms.is_meet(member) {
                    from_meets.push((member, axiom.sup));
                }
            }
        }
        let mut bounds = FastMap::<_, Vec<_>>::default();
        // The variable that sets a constructor apart from its siblings leads nowhere.
        for bound in theory
            .bounds
            .iter()
            .filter(|it| !is_variable(terms, it.body))
        {
            bounds
                .entry(terms.named(bound.constructor))
                .or_default()
                .push(bound.clone());
        }
        let listed = theory.disjoint.iter().flat_map(|list| &list.members);
        let stated = above.keys().chain(listed).copied();
        Self {
            instances: stated.filter(|&it| head(terms, it).is_some()).collect(),
            above,
            bounds,
            from_meets,
        }
    }

    /// What axioms put above an atom.
    pub(super) fn above(&self, atom: Term) -> &[Term] {
        self.above.get(&atom).map_or(&[], Vec::as_slice)
    }

    /// The bounds on one side of an application's constructor.
    pub(super) fn bounds(
        &self,
        terms: &Terms,
        applied: Term,
        side: Side,
    ) -> impl Iterator<Item = &Bound> + use<'_> {
        let all = self.bounds.get(&terms.atom(applied)).into_iter().flatten();
        all.filter(move |bound| bound.side == side)
    }

    pub(super) fn has_lower_bound(&self, terms: &Terms, applied: Term) -> bool {
        self.bounds(terms, applied, Side::Lower).next().is_some()
    }

    /// An application, and the atoms that lower bounds without a `where` put below it.
    pub(super) fn below(&self, lattice: &mut Lattice, applied: Term) -> FastSet<Term> {
        let (mut found, mut next) = (FastSet::from_iter([applied]), 0);
        while let Some(&upper) = found.get_index(next) {
            next += 1;
            let arguments = lattice.terms().operands(upper).to_vec();
            for bound in self.bounds(lattice.terms(), upper, Side::Lower) {
                if bound.conditions.is_empty() {
                    let lower = lattice.substitute(bound.body, &arguments);
                    let members = disjuncts(lattice.terms(), lower).into_iter();
                    found.extend(members.filter(|&it| is_atom(lattice.terms(), it)));
                }
            }
        }
        found
    }

    /// Whether upper bounds alone take more than [`TRAIT_IMPLS`] rules. That is quick to tell, since
    /// arguments play no part in it.
    pub(super) fn take_too_many_rules(&self, terms: &Terms) -> bool {
        let node = |term| terms.atom(term).node_index() as u32;
        let mut edges = Vec::new();
        for (&constructor, bounds) in &self.bounds {
            for bound in bounds
                .iter()
                .filter(|it| it.side == Side::Upper && it.conditions.is_empty())
            {
                let parents = conjuncts(terms, bound.body).into_iter();
                let parents = parents.filter(|&it| head(terms, it).is_some());
                edges.extend(parents.map(|parent| (node(constructor), node(parent))));
            }
        }
        let parents = Lists::grouped(terms.node_count(), &edges);
        let (mut walk, mut rules) = (Walk::new(terms.node_count()), 0);
        self.bounds.keys().any(|&constructor| {
            rules += walk
                .reach(&[node(constructor)], |it| parents.get(it as usize))
                .len();
            rules > TRAIT_IMPLS
        })
    }
}

pub(super) fn is_atom(terms: &Terms, term: Term) -> bool {
    term == Term::ANY || (!term.is_negated() && !terms.is_compound(term))
}

pub(super) fn is_variable(terms: &Terms, term: Term) -> bool {
    !term.is_negated() && matches!(terms.node(term), Node::Var(_))
}

/// The constructor of an application.
pub(super) fn head(terms: &Terms, term: Term) -> Option<Head> {
    match terms.node(term) {
        Node::Apply(head) if !term.is_negated() => Some(head),
        _ => None,
    }
}

/// The operands of an intersection and of those nested in it, or else the type itself.
pub(super) fn conjuncts(terms: &Terms, root: Term) -> Vec<Term> {
    let is_split = |term| terms.is_meet(term) && term != Term::ANY;
    if !is_split(root) {
        return vec![root];
    }
    // Aliases share their bodies, so an intersection may be reached in very many ways.
    let (mut opened, mut found) = (FastSet::default(), Vec::new());
    let mut pending = terms.operands(root).to_vec();
    while let Some(term) = pending.pop() {
        if !is_split(term) {
            found.push(term);
        } else if opened.insert(term) {
            pending.extend_from_slice(terms.operands(term));
        }
    }
    found
}

/// Like [`conjuncts`], for a union.
pub(super) fn disjuncts(terms: &Terms, root: Term) -> Vec<Term> {
    conjuncts(terms, !root).into_iter().map(|it| !it).collect()
}
