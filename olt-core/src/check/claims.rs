//! Checks a claim: that it makes sense, whether it passes, and why.

use super::checker::Checker;
use crate::decide::{Decider, Failure};
use crate::diagnostic::Diagnostic;
use crate::explain::Explainer;
use crate::resolve::{Claim, View};
use crate::source::Span;
use crate::syntax::Method;
use crate::terms::Term;
use crate::theory::Logic;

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
            match decider.failure(claim) {
                Ok(failure) => conclude(&mut checker.explainer(), failure),
                Err(budget) => Err(checker.explainer().explain_exhausted(claim, budget)),
            }
        });
        outcome.map_err(|error| claim.with_message(error))
    }

    /// An error at `span` if a method proves `Any <: Never` from the facts and assumptions.
    pub(crate) fn consistent_by(&mut self, method: Method, span: Span) -> Result<(), Diagnostic> {
        if method == Method::Orthologic {
            return self.consistent(Logic::Ortho, span);
        }
        self.consistent(Logic::ByCases, span)?;
        if method == Method::Parts {
            let proved = (self.solver).holds_by_parts(self.terms, Term::ANY, Term::NEVER);
            if proved.map_err(|budget| Diagnostic::exhausted(span, budget))? {
                return Err(self.explainer().explain_contradiction_by_parts(span));
            }
        }
        Ok(())
    }

    fn well_posed(&mut self, claim: &Claim) -> Result<(), Diagnostic> {
        let usual = Method::from(self.outline.logic);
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
            self.consistent_by(method, claim.span())?;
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
