//! The solver together with what the user wrote: what checks, claims and explanations work on.

use super::{Fact, Outline, View, Written};
use crate::diagnostic::Diagnostic;
use crate::limits::Exhausted;
use crate::solver::Solver;
use crate::source::Span;
use crate::syntax::Relation;
use crate::terms::{DeclId, Term, Terms};
use crate::theory::{Axiom, Logic, Origin};

/// A lattice taken apart, so that its solver can work while its declarations are borrowed.
pub(crate) struct Reasoner<'a> {
    pub(crate) outline: &'a Outline,
    pub(crate) facts: &'a [Fact],
    /// The `where` clauses in force. Their origins follow those of the facts.
    pub(crate) assumptions: &'a [Relation<Written>],
    pub(crate) terms: &'a mut Terms,
    pub(crate) solver: &'a mut Solver,
}

impl Reasoner<'_> {
    pub(crate) fn holds(&mut self, sub: Term, sup: Term, logic: Logic) -> Result<bool, Exhausted> {
        self.solver.holds(self.terms, sub, sup, logic)
    }

    /// Whether one written type lies below another.
    pub(crate) fn below(
        &mut self,
        sub: &View<'_>,
        sup: &View<'_>,
        logic: Logic,
    ) -> Result<bool, Exhausted> {
        let (sub, sup) = (sub.term(self.terms), sup.term(self.terms));
        self.holds(sub, sup, logic)
    }

    /// Does a job under `where` clauses, with `arguments` for the parameters in them.
    pub(super) fn assuming<T>(
        &mut self,
        assumptions: &[Relation<Written>],
        arguments: &[Term],
        job: impl FnOnce(&mut Reasoner<'_>) -> T,
    ) -> T {
        if assumptions.is_empty() {
            return job(self);
        }
        let mut axioms = Vec::new();
        for (position, assumption) in assumptions.iter().enumerate() {
            let origin = Origin((self.facts.len() + position) as u32);
            for (sub, sup) in assumption.pairs() {
                let [sub, sup] = [sub, sup].map(|side| self.terms.substitute(side, arguments));
                axioms.push(Axiom { sub, sup, origin });
            }
        }
        self.solver.assume(self.terms, &axioms);
        let result = job(&mut Reasoner {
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
        job: impl FnOnce(&mut Reasoner<'_>, &[Term]) -> T,
    ) -> T {
        let (outline, mut fresh) = (self.outline, Vec::new());
        let declaration = outline.declaration(decl);
        for &param in &declaration.params {
            let symbol = self.terms.symbol(outline.sources.name(param));
            fresh.push(self.terms.var(symbol));
        }
        let constraints = &declaration.written_constraints;
        self.assuming(constraints, &fresh, |reasoner| job(reasoner, &fresh))
    }

    /// An error at `span` if the facts and assumptions prove `Any <: Never`.
    pub(super) fn consistent(&mut self, logic: Logic, span: Span) -> Result<(), Diagnostic> {
        match self.holds(Term::ANY, Term::NEVER, logic) {
            Ok(false) => Ok(()),
            Ok(true) => Err(self.explain_contradiction(logic, span)),
            Err(budget) => Err(Diagnostic::exhausted(span, budget)),
        }
    }

    /// The nominal names, in the order of declaration.
    pub(crate) fn nominal_terms(&self) -> Vec<Term> {
        self.outline
            .nominals()
            .into_iter()
            .map(DeclId::term)
            .collect()
    }

    /// A type in the user's spelling, in backticks.
    pub(crate) fn show(&self, view: &View<'_>) -> String {
        format!("`{}`", view.print(self.outline, self.terms))
    }

    /// Two types with an operator between them, in backticks.
    pub(crate) fn show_pair(&self, sub: &View<'_>, operator: &str, sup: &View<'_>) -> String {
        let [sub, sup] = [sub, sup].map(|side| side.print(self.outline, self.terms));
        format!("`{sub} {operator} {sup}`")
    }
}
