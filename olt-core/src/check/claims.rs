//! Checks a claim: that it makes sense, whether it passes, and why.

use super::checker::Checker;
use crate::decide::{Decider, Failure};
use crate::diagnostic::Diagnostic;
use crate::explain::Explainer;
use crate::resolve::View;
use crate::syntax::Claim;

impl Checker<'_> {
    /// Decides a claim, and lets `conclude` explain the outcome while its assumptions are in force.
    pub(crate) fn judge<T>(
        &mut self,
        claim: &Claim,
        conclude: impl FnOnce(&mut Explainer<'_>, Option<Failure>) -> Result<T, Diagnostic>,
    ) -> Result<T, Diagnostic> {
        let outcome = self.assuming(&claim.assumptions, &[], |checker| {
            checker.well_posed(claim)?;
            let start = checker.solver.work();
            let mut decider = Decider {
                outline: checker.outline,
                terms: checker.terms,
                solver: checker.solver,
            };
            match decider.failure(claim) {
                Ok(failure) => {
                    // Finding a proof or a counterexample repeats the work of the answer.
                    let work = checker.solver.work() - start;
                    let mut explainer = checker.explainer();
                    explainer.grant(2 * work);
                    conclude(&mut explainer, failure)
                }
                Err(budget) => Err(checker.explainer().explain_exhausted(claim, budget)),
            }
        });
        outcome.map_err(|mut error| {
            if let Some(message) = &claim.message {
                error.message = format!("{message}: {}", error.message);
            }
            error
        })
    }

    fn well_posed(&mut self, claim: &Claim) -> Result<(), Diagnostic> {
        let usual = self.outline.logic;
        if let Some((method, span)) = claim.asked
            && method < usual
        {
            let message = "a `distributive` lattice has no claims `in orthologic`";
            return Err(Diagnostic::new(span, message)
                .note("with `distributive;`, `values` or `set`, every claim is decided by cases")
                .help("leave it out, or write `by cases`"));
        }
        let method = claim.asked.map_or(usual, |(method, _)| method);
        if !claim.assumptions.is_empty() || method != usual {
            self.consistent(method, claim.span)?;
        }
        if self.outline.has_constraints {
            let assumed = claim.assumptions.iter().flat_map(|a| [&a.sub, &a.sup]);
            for written in claim.written.iter().chain(assumed) {
                self.constraints_met(View::new(written), claim.logic)?;
            }
        }
        Ok(())
    }
}
