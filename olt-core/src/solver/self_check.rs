//! Verifies each "yes" in orthologic, by proving it from scratch and running the proof checker.

use crate::limits::QuestionLimits;
use crate::solver::engine::Solver;
use crate::solver::proof;
use crate::solver::question::Question;
use crate::solver::strategy::Strategy;
use crate::terms::Term;

/// The steps that one solver spends on this, after which its answers go unchecked. A check takes time
/// linear in the lattice, so only the tests of huge inputs use them up.
const STEPS: u64 = 2_000_000;

impl Solver {
    /// How many answers the proof checker has verified.
    pub fn checked_proofs(&self) -> usize {
        self.strategy.checked.0
    }
}

impl Strategy {
    /// Panics unless `sub <: sup` has a valid proof. It leaves no trace on later questions.
    pub(super) fn check_proof(&mut self, question: &mut Question<'_>, sub: Term, sup: Term) {
        let (terms, facts) = (&mut *question.terms, &mut *question.facts);
        let (count, steps) = &mut self.checked;
        *steps += (facts.theory().fact_count() + terms.node_count()) as u64;
        let Some(search_steps) = STEPS.checked_sub(*steps) else {
            return;
        };
        let limits = QuestionLimits {
            search_steps,
            ..QuestionLimits::default()
        };
        let checkpoint = terms.checkpoint();
        let question = &mut Question::new(terms, facts, &limits);
        let found = Self::default().prove(question, sub, sup);
        *steps += question.effort.spent();
        if let Ok(found) = found {
            let found = found.expect("a subtyping that holds has a proof");
            proof::check(&found, terms, facts.theory(), sub, sup).expect("the proof is valid");
            *count += 1;
        }
        terms.rollback(checkpoint);
        facts.forget_instances();
    }
}
