//! Refutes `F<F<..A>> <: F<F<..B>>` from the inside. The SAT encoding of it is quadratic in the depth.

use super::explainer::Explainer;
use crate::terms::{Node, Term};
use crate::theory::Logic;
use crate::util::hash::FastSet;

/// From this depth on, the short cut is worth a look at every fact.
const DEEP: usize = 32;

impl Explainer<'_> {
    /// Whether a subtyping is false by cases for a reason far inside it. Where no fact mentions `F`,
    /// nothing but variance can prove `F<A> <: F<B>`. The facts must be consistent by cases.
    pub(super) fn is_false_deep_inside(&mut self, mut sub: Term, mut sup: Term) -> bool {
        let (mut constructors, mut depth) = (FastSet::default(), 0);
        while let Node::Apply(head) = self.terms.node(sub)
            && self.terms.node(sup) == Node::Apply(head)
            && !(sub.is_negated() || sup.is_negated())
            && let Some(need) = self.needs(head, sub, sup).first()
        {
            constructors.insert(self.terms.atom(sub));
            (sub, sup, depth) = (need.low, need.high, depth + 1);
        }
        depth >= DEEP
            && !self.facts_mention(&constructors)
            && self.holds(sub, sup, Logic::ByCases) == Ok(false)
    }

    fn facts_mention(&self, constructors: &FastSet<Term>) -> bool {
        let (theory, mut roots) = (self.solver.theory(), Vec::new());
        for axiom in &theory.axioms {
            roots.extend([axiom.sub, axiom.sup]);
        }
        for list in &theory.disjoint {
            roots.extend_from_slice(&list.members);
        }
        for bound in &theory.bounds {
            roots.extend([self.terms.named(bound.constructor), bound.body]);
            for &(sub, sup) in &bound.conditions {
                roots.extend([sub, sup]);
            }
        }
        let nodes = self.terms.reachable(&roots, |_| true);
        nodes
            .iter()
            .any(|&node| constructors.contains(&self.terms.atom(node)))
    }
}
