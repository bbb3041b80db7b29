//! The types that saturation relates, and the subtypings between them that need no premise.

use crate::solver::question::Question;
use crate::terms::{Term, Terms};
use crate::theory::Side;
use crate::util::hash::FastSet;

/// Some roots, the sides of all facts, the bounds of all applications among them, and their parts.
pub(super) struct Universe {
    /// In ascending order, so each comes after its parts.
    pub types: Vec<Term>,
    /// `(sub, sup)` for each fact and each instance of a bound.
    pub facts: Vec<(Term, Term)>,
    /// The applications whose bound has a `where`, and is left out of `facts`.
    pub incomplete: Vec<Term>,
    /// By term: whether it is among `types`, and has no negation in it.
    pub is_positive: Vec<bool>,
}

impl Universe {
    /// Gives `None` if the rules of saturation could miss that a fact applies to a value: if an argument
    /// or the smaller side of a fact has a negation, or a lower bound has a `where`.
    pub fn new(question: &mut Question<'_>, roots: &[Term]) -> Option<Self> {
        let mut universe = Self {
            types: Vec::new(),
            facts: Vec::new(),
            incomplete: Vec::new(),
            is_positive: Vec::new(),
        };
        for link in question.facts.links() {
            universe.facts.push((link.sub, link.sup));
        }
        let mut pending = [roots, &[Term::ANY, Term::NEVER]].concat();
        let (mut seen, mut facts_seen) = (FastSet::default(), 0);
        while let Some(term) = pending.pop() {
            if seen.insert(term) {
                universe.types.push(term);
                pending.append(&mut parts(question.terms, term));
                if is_application(question.terms, term) {
                    universe.add_bounds(question, term)?;
                }
            }
            for &(sub, sup) in &universe.facts[facts_seen..] {
                pending.extend_from_slice(&[sub, sup]);
            }
            facts_seen = universe.facts.len();
        }
        universe.types.sort_unstable();
        universe.find_positive(question.terms)?;
        Some(universe)
    }

    fn add_bounds(&mut self, question: &mut Question<'_>, applied: Term) -> Option<()> {
        let mut next = question.facts.heads(question.terms.atom(applied)).bound;
        while let Some(id) = next {
            let bound = question.facts.bound(id);
            match (bound.side, bound.conditions.is_empty()) {
                (Side::Upper, true) => {
                    let above = question.bound_above(id, applied).ok()?;
                    self.facts.push((applied, above));
                }
                (Side::Lower, true) => {
                    let below = !question.bound_above(id, !applied).ok()?;
                    self.facts.push((below, applied));
                }
                (Side::Upper, false) => self.incomplete.push(applied),
                (Side::Lower, false) => return None,
            }
            next = question.facts.next_bound(id);
        }
        Some(())
    }

    fn find_positive(&mut self, terms: &Terms) -> Option<()> {
        let mut is_positive = vec![false; 2 * terms.node_count()];
        for &term in &self.types {
            let are_parts_positive = parts(terms, term).iter().all(|it| is_positive[it.index()]);
            if is_application(terms, term) && !are_parts_positive {
                return None;
            }
            is_positive[term.index()] = are_parts_positive && !is_negated_atom(terms, term);
        }
        let applies_surely = self.facts.iter().all(|(sub, _)| is_positive[sub.index()]);
        self.is_positive = is_positive;
        applies_surely.then_some(())
    }
}

/// The members of a union, the operands of an intersection, the arguments of an application, or what a
/// negation negates.
pub(super) fn parts(terms: &Terms, term: Term) -> Vec<Term> {
    if is_negated_atom(terms, term) {
        return vec![!term];
    }
    let mut parts = terms.operands(term).to_vec();
    if term.is_negated() {
        for part in &mut parts {
            *part = !*part;
        }
    }
    parts
}

pub(super) fn is_application(terms: &Terms, term: Term) -> bool {
    !term.is_negated() && !terms.is_compound(term) && !terms.operands(term).is_empty()
}

pub(super) fn is_negated_atom(terms: &Terms, term: Term) -> bool {
    term.is_negated() && !terms.is_compound(term)
}
