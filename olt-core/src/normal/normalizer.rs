//! The normal forms of one lattice, with what is remembered between them.

use super::free::Free;
use super::reduce::{Reduced, Reducer};
use crate::limits::{Budget, Exhausted};
use crate::solver::Solver;
use crate::terms::{Term, Terms};

/// Finds the normal forms of one lattice, and remembers them. All its bounds must have been added.
#[derive(Clone, Debug, Default)]
pub struct Normalizer {
    free: Free,
    /// Under the lattice's own facts, without assumptions.
    reduced: Reduced,
    /// How many nodes there were after the latest normal form. No later one is remembered.
    node_count: usize,
}

impl Normalizer {
    /// The normal form of a term without parameters, under the solver's facts and assumptions.
    pub fn normalize(
        &mut self,
        terms: &mut Terms,
        solver: &mut Solver,
        term: Term,
    ) -> Result<Term, Exhausted> {
        let budget = &mut solver.limits().normalize_budget();
        self.normalize_within(terms, solver, term, budget)
    }

    /// The normal forms of many terms on one budget, since together they can be quadratic in size.
    /// An error gives the position of the term that ran out.
    pub fn normalize_all(
        &mut self,
        terms: &mut Terms,
        solver: &mut Solver,
        roots: &[Term],
    ) -> Result<Vec<Term>, (usize, Exhausted)> {
        let mut budget = solver.limits().normalize_budget();
        let mut forms = roots.to_vec();
        // Older terms first, so that each can build on the forms of its parts.
        let mut positions: Vec<_> = (0..roots.len()).collect();
        positions.sort_by_key(|&position| roots[position]);
        for position in positions {
            let form = self.normalize_within(terms, solver, roots[position], &mut budget);
            forms[position] = form.map_err(|exhausted| (position, exhausted))?;
        }
        Ok(forms)
    }

    /// Forgets what depends on the facts. Call it when some have been added.
    pub fn forget_facts(&mut self) {
        self.reduced = Reduced::default();
    }

    /// Forgets what a rollback of terms and facts may have undone. Call it after one. It costs no
    /// more than finding that did.
    pub fn rollback(&mut self, terms: &Terms) {
        self.forget_facts();
        if terms.node_count() < self.node_count {
            self.free.clear();
            self.node_count = 0;
        }
    }

    pub(super) fn normalize_within(
        &mut self,
        terms: &mut Terms,
        solver: &mut Solver,
        term: Term,
        budget: &mut Budget,
    ) -> Result<Term, Exhausted> {
        if terms.operands(term).is_empty() {
            return Ok(term);
        }
        let form = self.normalize_compound(terms, solver, term, budget);
        self.node_count = terms.node_count();
        form
    }

    fn normalize_compound(
        &mut self,
        terms: &mut Terms,
        solver: &mut Solver,
        term: Term,
        budget: &mut Budget,
    ) -> Result<Term, Exhausted> {
        let form = self.free.normalize(terms, term, budget)?;
        if solver.theory().fact_count() == 0 {
            return Ok(form);
        }
        let reduced = if solver.is_assuming() {
            &mut Reduced::default()
        } else {
            &mut self.reduced
        };
        let mut reducer = Reducer {
            terms,
            solver,
            budget,
            free: &mut self.free,
            reduced,
        };
        reducer.reduce(form)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::theory::{Axiom, Origin, Theory};

    #[test]
    fn running_out_at_any_step_spoils_nothing() {
        let mut terms = Terms::default();
        let [a, b, c, d] = ["A", "B", "C", "D"].map(|name| {
            let decl = terms.declare(name, &[]).unwrap();
            terms.named(decl)
        });
        // `A | B | C & (A | D & (A | B))`, which one pass of the paper's rules does not finish.
        let a_or_b = terms.join(&[a, b]);
        let inner = terms.meet(&[d, a_or_b]);
        let inner = terms.join(&[a, inner]);
        let inner = terms.meet(&[c, inner]);
        let term = terms.join(&[a, b, inner]);
        let mut theory = Theory::default();
        theory.axioms.push(Axiom {
            sub: a,
            sup: b,
            origin: Origin(0),
        });
        for steps in 0.. {
            let mut solver = Solver::new(&mut terms, theory.clone());
            let mut normalizer = Normalizer::default();
            let budget = &mut Budget::new(steps, Exhausted::Normalize);
            let first = normalizer.normalize_within(&mut terms, &mut solver, term, budget);
            assert_eq!(normalizer.normalize(&mut terms, &mut solver, term), Ok(b));
            if first != Err(Exhausted::Normalize) {
                return assert_eq!(first, Ok(b));
            }
        }
    }
}
