//! The state that explanations work on, and the questions that all of them ask.

use crate::decide::Decider;
use crate::limits::{Exhausted, WORDING_STEPS, WORDING_STEPS_PER_PART};
use crate::resolve::Outline;
use crate::solver::Solver;
use crate::syntax::Relation;
use crate::terms::{Term, Terms};
use crate::theory::Logic;

/// How many declarations one explanation may open. That bounds the work that is not the solver's, and
/// the depth to which the scopes of a `View` nest.
const UNFOLDINGS: usize = 6_000;

/// Puts the solver's answers in the words of the declarations. It words one error: while it lives, all
/// questions to the solver share one small budget.
pub(crate) struct Explainer<'a> {
    pub(super) outline: &'a Outline,
    /// The `where` clauses in force. Their origins follow those of the outline's facts.
    pub(super) assumptions: &'a [Relation],
    pub(super) terms: &'a mut Terms,
    pub(super) solver: &'a mut Solver,
    /// The solver's [`Solver::work`] at which the budget is spent.
    work_limit: u64,
    unfoldings: usize,
}

impl Drop for Explainer<'_> {
    fn drop(&mut self) {
        self.solver.ration(None);
    }
}

impl<'a> Explainer<'a> {
    pub(crate) fn new(
        outline: &'a Outline,
        assumptions: &'a [Relation],
        terms: &'a mut Terms,
        solver: &'a mut Solver,
    ) -> Self {
        let steps = WORDING_STEPS + WORDING_STEPS_PER_PART * terms.part_count() as u64;
        solver.ration(Some(steps));
        Self {
            outline,
            assumptions,
            terms,
            work_limit: solver.work() + steps,
            solver,
            unfoldings: 0,
        }
    }

    pub(super) fn decider(&mut self) -> Decider<'_> {
        Decider {
            outline: self.outline,
            terms: self.terms,
            solver: self.solver,
        }
    }

    pub(super) fn holds(&mut self, sub: Term, sup: Term, method: Logic) -> Result<bool, Exhausted> {
        self.decider().holds(sub, sup, method)
    }

    /// Whether one more declaration may be opened.
    pub(super) fn may_unfold(&mut self) -> bool {
        self.unfoldings += 1;
        self.unfoldings <= UNFOLDINGS
    }

    fn steps_left(&self) -> u64 {
        self.work_limit.saturating_sub(self.solver.work())
    }

    /// Adds steps to the budget.
    pub(crate) fn grant(&mut self, steps: u64) {
        self.work_limit += steps;
        self.solver.ration(Some(self.steps_left()));
    }

    /// Does a job on one of so many `shares` of the steps that are left, so that it cannot starve the
    /// rest of the explanation.
    pub(super) fn on_share<T>(&mut self, shares: u64, job: impl FnOnce(&mut Self) -> T) -> T {
        self.solver.ration(Some(self.steps_left() / shares));
        let result = job(self);
        self.solver.ration(Some(self.steps_left()));
        result
    }

    /// An answer by cases, or why there is none.
    pub(super) fn second_opinion<T>(
        &mut self,
        ask: impl FnOnce(&mut Self) -> Result<T, Exhausted>,
    ) -> Result<T, &'static str> {
        let gave_up = |_| "it may yet be true of sets: the search for a counterexample gave up";
        self.on_share(2, |explainer| {
            let contradictory = explainer.holds(Term::ANY, Term::NEVER, Logic::ByCases);
            if contradictory.map_err(gave_up)? {
                return Err("there is no counterexample, since no sets meet all the declarations");
            }
            ask(explainer).map_err(gave_up)
        })
    }
}
