//! Random simulation: each term is evaluated once on 128 fixed values, a bit each. Two terms that
//! share a value are not disjoint. In large formulas over free names, that refutes most goals.
//!
//! Each value is outside every name and constructor that guards a fact, and takes a pseudo-random side of
//! the others, the same for all applications of a constructor. That satisfies every fact that has a
//! guard, so it is a model. If some fact has none, there are no samples.

use crate::solver::facts::Facts;
use crate::terms::{Term, Terms};
use crate::util::hash::{FxHashMap, mix};

/// The values that are surely inside a term, and surely outside it.
type Sides = [u128; 2];

#[derive(Clone, Debug, Default)]
pub(super) struct Samples {
    /// By intersection.
    known: FxHashMap<Term, Sides>,
}

impl Samples {
    pub fn count(&self) -> usize {
        self.known.len()
    }

    /// Whether some value lies in both types.
    pub fn overlap(&mut self, terms: &Terms, facts: &Facts, first: Term, second: Term) -> bool {
        let inside = self.inside(terms, facts, first);
        inside != 0 && inside & self.inside(terms, facts, second) != 0 && !facts.is_guard(Term::ANY)
    }

    fn inside(&mut self, terms: &Terms, facts: &Facts, term: Term) -> u128 {
        if let Some([inside, _]) = self.sides(terms, facts, term) {
            return inside;
        }
        let is_new = |node| terms.is_compound(node) && !self.known.contains_key(&node);
        for node in terms.reachable(&[term], is_new) {
            let operands = terms.operands(node).iter();
            let operands = operands.filter_map(|&operand| self.sides(terms, facts, operand));
            let sides = operands.fold([u128::MAX, 0], |all, one| {
                [all[0] & one[0], all[1] | one[1]]
            });
            self.known.insert(node, sides);
        }
        self.known[&term.positive()][usize::from(term.is_negated())]
    }

    /// Gives `None` for a compound term that is not evaluated yet.
    fn sides(&self, terms: &Terms, facts: &Facts, term: Term) -> Option<Sides> {
        let (node, atom) = (term.positive(), terms.atom(term));
        let [inside, outside] = if terms.is_compound(node) {
            *self.known.get(&node)?
        } else if !facts.can_guard(terms, node) {
            [0, 0]
        } else if facts.is_guard(atom) {
            [0, u128::MAX]
        } else {
            let random = |round| u128::from(mix(mix(round, u64::from(atom.0)), round));
            let inside = random(1) << 64 | random(2);
            [inside, !inside]
        };
        Some(if term.is_negated() {
            [outside, inside]
        } else {
            [inside, outside]
        })
    }
}
