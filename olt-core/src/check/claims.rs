//! Checks a claim: that it makes sense, whether it passes, and why.

use super::checker::Checker;
use crate::decide::{Decider, Failure};
use crate::diagnostic::Diagnostic;
use crate::explain::Explainer;
use crate::resolve::{Claim, View};

impl Checker<'_> {
    /// Decides a claim, and lets `conclude` explain the outcome while its assumptions are in force.
    pub(crate) fn judge<T>(
        &mut self,
        claim: &Claim,
        conclude: impl FnOnce(&mut Explainer<'_>, Option<Failure>) -> Result<T, Diagnostic>,
    ) -> Result<T, Diagnostic> {
        let outcome = self.assuming(&claim.assumptions, &[], |checker| {
            checker.well_posed(claim)?;
            let mut decider = Decider {
                outline: checker.outline,
                terms: checker.terms,
                solver: checker.solver,
            };
            let failure = decider.failure(claim);
            let failure = failure.map_err(|budget| Diagnostic::exhausted(claim.span(), budget))?;
            conclude(&mut checker.explainer(), failure)
        });
        outcome.map_err(|error| claim.with_message(error))
    }

    fn well_posed(&mut self, claim: &Claim) -> Result<(), Diagnostic> {
        if !claim.assumptions.is_empty() || claim.logic() != self.outline.logic {
            self.consistent(claim.logic(), claim.span())?;
        }
        if self.outline.has_constraints {
            let assumed = claim.assumptions.iter().flat_map(|a| [&a.sub, &a.sup]);
            for written in claim.written.iter().chain(assumed) {
                self.constraints_met(View::new(written), claim.logic())?;
            }
        }
        Ok(())
    }
}
