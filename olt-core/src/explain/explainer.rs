//! The state that explanations work on, and the questions that all of them ask.

use crate::diagnostic::fenced;
use crate::limits::Exhausted;
use crate::resolve::{Outline, View, Written};
use crate::solver::Solver;
use crate::syntax::Relation;
use crate::terms::{Term, Terms};
use crate::theory::Logic;

/// Puts the solver's answers in the words of the declarations.
pub(crate) struct Explainer<'a> {
    pub(crate) outline: &'a Outline,
    /// The `where` clauses in force. Their origins follow those of the outline's facts.
    pub(crate) assumptions: &'a [Relation<Written>],
    pub(crate) terms: &'a mut Terms,
    pub(crate) solver: &'a mut Solver,
}

impl Explainer<'_> {
    pub(super) fn holds(&mut self, sub: Term, sup: Term, logic: Logic) -> Result<bool, Exhausted> {
        self.solver.holds(self.terms, sub, sup, logic)
    }

    /// An answer by cases, or why there is none.
    pub(super) fn second_opinion<T>(
        &mut self,
        ask: impl FnOnce(&mut Self) -> Result<T, Exhausted>,
    ) -> Result<T, &'static str> {
        let gave_up = |_| "it may yet be true of sets: the search for a counterexample gave up";
        let contradictory = self.holds(Term::ANY, Term::NEVER, Logic::ByCases);
        if contradictory.map_err(gave_up)? {
            return Err("there is no counterexample, since no sets meet all the declarations");
        }
        ask(self).map_err(gave_up)
    }

    /// A type in the user's spelling, in backticks.
    pub(crate) fn show(&self, view: &View<'_>) -> String {
        fenced(&view.print(self.outline, self.terms))
    }

    /// Two types with an operator between them, in backticks.
    pub(crate) fn show_pair(&self, sub: &View<'_>, operator: &str, sup: &View<'_>) -> String {
        let [sub, sup] = [sub, sup].map(|side| side.print(self.outline, self.terms));
        fenced(&format!("{sub} {operator} {sup}"))
    }
}
