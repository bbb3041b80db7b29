//! The state of the checks that need the solver, and the scopes that they run in.

use crate::diagnostic::Diagnostic;
use crate::explain::Explainer;
use crate::limits::Exhausted;
use crate::resolve::{Outline, View, fresh_name};
use crate::solver::Solver;
use crate::source::Span;
use crate::syntax::Relation;
use crate::terms::{DeclId, Term, Terms};
use crate::theory::{Axiom, Logic, Origin};

/// Checks declarations and claims with the solver.
pub(crate) struct Checker<'a> {
    pub(crate) outline: &'a Outline,
    /// The `where` clauses in force. Their origins follow those of the facts.
    pub(crate) assumptions: &'a [Relation],
    pub(crate) terms: &'a mut Terms,
    pub(crate) solver: &'a mut Solver,
}

impl Checker<'_> {
    pub(super) fn explainer(&mut self) -> Explainer<'_> {
        Explainer::new(self.outline, self.assumptions, self.terms, self.solver)
    }

    /// Whether one written type lies below another.
    pub(super) fn below(
        &mut self,
        sub: &View<'_>,
        sup: &View<'_>,
        logic: Logic,
    ) -> Result<bool, Exhausted> {
        let (sub, sup) = (sub.term(self.terms), sup.term(self.terms));
        self.solver.holds(self.terms, sub, sup, logic)
    }

    /// Does a job under `where` clauses, with `arguments` for the parameters in them.
    pub(super) fn assuming<T>(
        &mut self,
        assumptions: &[Relation],
        arguments: &[Term],
        job: impl FnOnce(&mut Checker<'_>) -> T,
    ) -> T {
        if assumptions.is_empty() {
            return job(self);
        }
        let mut axioms = Vec::new();
        for (position, assumption) in assumptions.iter().enumerate() {
            let origin = Origin((self.outline.facts.len() + position) as u32);
            for (sub, sup) in assumption.pairs() {
                let [sub, sup] = [sub, sup].map(|side| self.terms.substitute(side, arguments));
                axioms.push(Axiom { sub, sup, origin });
            }
        }
        self.solver.assume(self.terms, &axioms);
        let result = job(&mut Checker {
            assumptions,
            terms: self.terms,
            solver: self.solver,
            ..*self
        });
        self.solver.retract();
        result
    }

    /// Does a job inside a declaration: with a fresh name for each parameter, which the job is
    /// given, and with its constraints assumed of those.
    pub(super) fn inside<T>(
        &mut self,
        decl: DeclId,
        job: impl FnOnce(&mut Checker<'_>, &[Term]) -> T,
    ) -> T {
        let (outline, mut fresh) = (self.outline, Vec::new());
        let declaration = outline.declaration(decl);
        for &param in &declaration.params {
            fresh.push(fresh_name(self.terms, outline.sources.name(param)));
        }
        let constraints = &declaration.constraints;
        self.assuming(constraints, &fresh, |checker| job(checker, &fresh))
    }

    /// An error at `span` if a logic proves `Any <: Never` from the facts and assumptions.
    pub(crate) fn consistent(&mut self, logic: Logic, span: Span) -> Result<(), Diagnostic> {
        // The error names the weakest logic that finds the contradiction.
        if logic == Logic::ByParts {
            self.consistent(Logic::ByCases, span)?;
        }
        let contradictory = (self.solver).holds(self.terms, Term::ANY, Term::NEVER, logic);
        if contradictory.map_err(|budget| Diagnostic::exhausted(span, budget))? {
            return Err(self.explainer().explain_contradiction(logic, span));
        }
        Ok(())
    }
}
