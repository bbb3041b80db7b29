//! The context of one question: the terms, the facts, and what is left of its budgets.

use super::facts::{BoundId, Facts};
use crate::limits::{Budget, Exhausted, INSTANCES, QuestionLimits, SEARCH_STEPS};
use crate::terms::{Term, Terms};
use crate::theory::{Bound, Side};

/// What a job of many questions pays for each, for a term or a step of search, and for a step walked.
pub(crate) const QUESTION_STEPS: u64 = 64;
pub(crate) const TERM_STEPS: u64 = 4;
pub(crate) const WALK_STEPS: u64 = 2;

/// What a stored goal, pair or assignment counts for, so that a budget bounds memory too.
pub(crate) const STORED_STEPS: u64 = 8;

/// Up to this many types, it is cheap to go through all of them for each.
pub(crate) const FEW: usize = 64;

/// The budgets of one question.
#[derive(Clone, Debug)]
pub(crate) struct Effort {
    pub search: Budget,
    pub cases: Budget,
    pub instances: Budget,
    /// The steps of witnesses and cones. They end by themselves, so only many questions add up.
    pub walked: u64,
}

impl Effort {
    /// The budgets that `limits` give, each cut down to what `steps` of [`Effort::spent`] pay for.
    pub fn new(limits: QuestionLimits, steps: u64) -> Self {
        Self {
            search: (limits.budget(SEARCH_STEPS, Exhausted::Search)).capped(steps / TERM_STEPS),
            cases: limits.case_budget().capped(steps),
            instances: limits.budget(INSTANCES, Exhausted::Instances),
            walked: 0,
        }
    }

    /// All work so far, in the steps of a job of many questions.
    pub fn spent(&self) -> u64 {
        TERM_STEPS * self.search.spent() + WALK_STEPS * self.walked + self.cases.spent()
    }
}

pub(crate) struct Question<'a> {
    pub terms: &'a mut Terms,
    pub facts: &'a mut Facts,
    pub effort: Effort,
}

impl Question<'_> {
    /// Moves the steps walked since there were `walked` into the budget of the search, which can run out.
    pub fn charge_walk_since(&mut self, walked: u64) -> Result<(), Exhausted> {
        let since = std::mem::replace(&mut self.effort.walked, walked) - walked;
        self.effort.search.spend(since)
    }

    /// What an upper bound puts above `applied`, or a lower bound above its negation.
    pub fn bound_above(&mut self, bound: BoundId, applied: Term) -> Result<Term, Exhausted> {
        let Bound { body, side, .. } = *self.facts.bound(bound);
        let before = self.terms.node_count();
        let instance = self.facts.instantiate(self.terms, body, applied);
        let new_nodes = (self.terms.node_count() - before) as u64;
        self.effort.instances.spend(u64::from(new_nodes > 0))?;
        self.effort.search.spend(new_nodes)?;
        Ok(instance.negated_if(side == Side::Lower))
    }

    /// The bounds that put something above an application or its negation, and what that is.
    pub fn bounds_above(&mut self, applied: Term) -> Result<Vec<(BoundId, Term)>, Exhausted> {
        let mut found = Vec::new();
        for bound in self.facts.bounds_of(self.terms, applied) {
            found.push((bound, self.bound_above(bound, applied)?));
        }
        Ok(found)
    }

    /// The `where` constraints of a bound, for an application.
    pub fn conditions(&mut self, bound: BoundId, applied: Term) -> Vec<(Term, Term)> {
        let mut conditions = self.facts.bound(bound).conditions.clone();
        for side in conditions.iter_mut().flat_map(|(sub, sup)| [sub, sup]) {
            *side = self.facts.instantiate(self.terms, *side, applied);
        }
        conditions
    }
}
