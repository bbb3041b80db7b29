//! Normal forms.
//!
//! `free` finds the paper's normal form, which uses no axioms: the smallest equivalent type, and the
//! same one for all equivalent types. `reduce` then drops what the axioms make redundant. It starts
//! from that canonical form and chooses by structure alone, so types that are equivalent without the
//! axioms still come out equal, whatever was declared or asked first.
//!
//! Neither replaces a name or an application by something else: the normal form of `List<T>` is
//! `List` of that of `T`, which is all that a generic marker can compute.

mod free;
mod index;
mod reduce;
mod signatures;
mod whitman;

use crate::limits::{Budget, Exhausted, NORMALIZE_STEPS};
use crate::solver::Solver;
use crate::sort::sort_by_key;
use crate::terms::{Term, Terms};
use free::Free;
use reduce::{Reduced, Reducer};

/// Finds the normal forms of one lattice, and remembers them. All its bounds must have been added.
#[derive(Clone, Debug, Default)]
pub struct Normalizer {
    free: Free,
    /// Under the lattice's own facts, without assumptions.
    reduced: Reduced,
}

impl Normalizer {
    /// The normal form of a term without parameters, under the solver's facts and assumptions.
    pub fn normalize(
        &mut self,
        terms: &mut Terms,
        solver: &mut Solver,
        term: Term,
    ) -> Result<Term, Exhausted> {
        self.normalize_within(terms, solver, term, &mut budget())
    }

    /// The normal forms of many terms on one budget, since together they can be quadratic in size.
    /// An error gives the position of the term that ran out.
    pub fn normalize_all(
        &mut self,
        terms: &mut Terms,
        solver: &mut Solver,
        roots: &[Term],
    ) -> Result<Vec<Term>, (usize, Exhausted)> {
        let mut budget = budget();
        let mut forms = roots.to_vec();
        // Older terms first, so that each can build on the forms of its parts.
        let mut positions: Vec<_> = (0..roots.len()).collect();
        sort_by_key(&mut positions, |&position| roots[position]);
        for position in positions {
            let form = self.normalize_within(terms, solver, roots[position], &mut budget);
            forms[position] = form.map_err(|exhausted| (position, exhausted))?;
        }
        Ok(forms)
    }

    fn normalize_within(
        &mut self,
        terms: &mut Terms,
        solver: &mut Solver,
        term: Term,
        budget: &mut Budget,
    ) -> Result<Term, Exhausted> {
        if terms.operands(term).is_empty() {
            return Ok(term);
        }
        let form = self.free.normalize(terms, term, budget)?;
        if !solver.has_facts() {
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

fn budget() -> Budget {
    Budget::new(NORMALIZE_STEPS, Exhausted::Normalize)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::theory::{Axiom, Origin, Theory};

    #[test]
    fn running_out_at_any_step_spoils_nothing() {
        let mut terms = Terms::default();
        let [a, b, c, d] =
            ["A", "B", "C", "D"].map(|name| terms.declare(name, &[]).unwrap().term());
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
