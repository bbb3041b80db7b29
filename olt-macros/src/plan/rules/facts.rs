//! The facts of a lattice, as steps upwards from an *atom*: a name, an application, a variable or `Any`.

use olt_core::lattice::{Bound, Head, Lattice, Lists, Side, Spellings, Term, Terms, Walk};
use olt_core::limits::TRAIT_IMPLS;
use olt_core::util::hash::{FastMap, FastSet, FxHashMap};

use super::rule::{Endpoint, TARGET, generic, head, is_variable};
use crate::plan::rust_types::End;

/// What lies below all of the `parts` lies below `sup`. Only a source with variables takes such a step,
/// under conditions. For any other the solver has the answer.
pub(super) struct Goal {
    pub(super) parts: Vec<Term>,
    pub(super) sup: Term,
    /// The alias that `sup` is the normal form of. A way ends there.
    pub(super) alias: Option<End>,
}

#[derive(Default)]
pub(super) struct Facts {
    /// What axioms put above an atom or an intersection.
    pub(super) above: FastMap<Term, Vec<Term>>,
    /// The bounds of each constructor, under its [`Terms::atom`].
    bounds: FxHashMap<(Term, Side), Vec<Bound>>,
    /// The applications that an axiom puts below something, or that are in a `disjoint` list.
    pub(super) instances: FastSet<Term>,
    pub(super) goals: Vec<Goal>,
    /// By [`Terms::atom`]: the positions of the goals that have it in a part.
    pub(super) goals_with: FxHashMap<Term, Vec<usize>>,
    /// By [`Terms::atom`]: the atoms at or below each target that is a constructor, over its variables.
    pub(super) patterns: FxHashMap<Term, Vec<(Term, Endpoint)>>,
    /// Those of the patterns that are a variable, and so match any type.
    pub(super) wildcards: Vec<(Term, Endpoint)>,
}

impl Facts {
    /// The axioms and bounds, as yet without goals and patterns.
    pub(super) fn new(lattice: &Lattice) -> Self {
        let (terms, theory, mut facts) = (lattice.terms(), lattice.theory(), Self::default());
        for axiom in &theory.axioms {
            for member in terms.union_members(axiom.sub) {
                if !member.is_negated() {
                    facts.above.entry(member).or_default().push(axiom.sup);
                }
            }
        }
        for bound in &theory.bounds {
            // The variable that sets a constructor apart from its siblings leads nowhere.
            if !is_variable(terms, bound.body) {
                let key = (terms.named(bound.constructor), bound.side);
                facts.bounds.entry(key).or_default().push(bound.clone());
            }
        }
        let listed = theory.disjoint.iter().flat_map(|list| &list.members);
        let stated = facts.above.keys().chain(listed).copied();
        facts.instances = stated.filter(|&it| head(terms, it).is_some()).collect();
        facts
    }

    /// Whether upper bounds alone take more than [`TRAIT_IMPLS`] rules. Arguments play no part in that, so
    /// it is known long before the solver has ordered such a lattice.
    pub(super) fn take_too_many_rules(&self, terms: &Terms) -> bool {
        let (node, mut edges) = (|term| terms.atom(term).node_index() as u32, Vec::new());
        let upper = || self.bounds.iter().filter(|it| it.0.1 == Side::Upper);
        for (&(constructor, _), bounds) in upper() {
            let plain = bounds.iter().filter(|it| it.conditions.is_empty());
            for parent in plain.flat_map(|it| conjuncts(terms, it.body)) {
                edges.extend(head(terms, parent).map(|_| (node(constructor), node(parent))));
            }
        }
        let parents = Lists::grouped(terms.node_count(), &edges);
        let (mut walk, mut rules) = (Walk::new(terms.node_count()), 0);
        upper().any(|(&(constructor, _), _)| {
            let above = walk.reach(&[node(constructor)], |it| parents.get(it as usize));
            rules += above.len();
            rules > TRAIT_IMPLS
        })
    }

    /// Adds the goals: instances, the intersections that axioms are about, and the members of `aliases`.
    pub(super) fn add_goals(&mut self, lattice: &mut Lattice, aliases: &[Endpoint]) {
        let (terms, mut spellings) = (lattice.terms(), Spellings::default());
        let meets = self.above.keys().filter(|&&it| terms.is_meet(it));
        let mut steps = FastMap::<_, Vec<_>>::default();
        for &stated in meets.chain(&self.instances) {
            steps.insert(stated, vec![(stated, None)]);
        }
        for &(alias, normal) in aliases {
            for member in terms.union_members(normal) {
                steps.entry(member).or_default().push((normal, Some(alias)));
            }
        }
        let mut subs = Vec::from_iter(steps.keys().copied());
        subs.retain(|&it| terms.is_meet(it) || head(terms, it).is_some());
        spellings.sort_all(terms, &mut subs);
        for sub in subs {
            for lower in self.below(lattice, sub, &mut spellings) {
                for &(sup, alias) in &steps[&sub] {
                    let (terms, position) = (lattice.terms(), self.goals.len());
                    let parts = conjuncts(terms, lower);
                    for &part in parts.iter().filter(|_| !terms.is_name(lower)) {
                        let goals = self.goals_with.entry(terms.atom(part));
                        goals.or_default().push(position);
                    }
                    self.goals.push(Goal { parts, sup, alias });
                }
            }
        }
    }

    /// Adds the patterns of a constructor, and gives it as a target.
    pub(super) fn add_target(&mut self, lattice: &mut Lattice, head: Head) -> Endpoint {
        let target = generic(lattice, head, TARGET);
        for pattern in self.below(lattice, target.1, &mut Spellings::default()) {
            let terms = lattice.terms();
            let list = match is_variable(terms, pattern) {
                true => &mut self.wildcards,
                false => self.patterns.entry(terms.atom(pattern)).or_default(),
            };
            list.push((pattern, target));
        }
        target
    }

    /// The bounds on one side of an application's constructor.
    pub(super) fn bounds(&self, terms: &Terms, applied: Term, side: Side) -> &[Bound] {
        listed(self.bounds.get(&(terms.atom(applied), side)))
    }

    /// A type, and then the atoms that lower bounds without a `where` put below it, in their order of spelling.
    fn below(&self, lattice: &mut Lattice, ty: Term, spellings: &mut Spellings) -> Vec<Term> {
        let (mut found, mut next) = (FastSet::from_iter([ty]), 0);
        while let Some(&upper) = found.get_index(next) {
            next += 1;
            let arguments = lattice.terms().operands(upper).to_vec();
            let bounds = self.bounds(lattice.terms(), upper, Side::Lower);
            for bound in bounds.iter().filter(|it| it.conditions.is_empty()) {
                let lower = lattice.substitute(bound.body, &arguments);
                let members = lattice.terms().union_members(lower).into_iter();
                found.extend(members.filter(|&it| is_atom(lattice.terms(), it)));
            }
        }
        let mut found = Vec::from_iter(found);
        spellings.sort_all(lattice.terms(), &mut found[1..]);
        found
    }
}

/// The list that a table has for a key, which is empty if it has none.
pub(super) fn listed<T>(entry: Option<&Vec<T>>) -> &[T] {
    entry.map_or(&[], Vec::as_slice)
}

pub(super) fn is_atom(terms: &Terms, term: Term) -> bool {
    term == Term::ANY || (!term.is_negated() && !terms.is_compound(term))
}

/// The operands of an intersection and of those nested in it, or else the type itself.
pub(super) fn conjuncts(terms: &Terms, root: Term) -> Vec<Term> {
    Vec::from_iter(terms.union_members(!root).into_iter().map(|it| !it))
}
