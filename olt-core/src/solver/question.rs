//! What every part of the solver is handed while it works on one question.

use super::facts::Facts;
use crate::limits::{Budget, CASE_STEPS, Exhausted, INSTANCES, SEARCH_STEPS};
use crate::terms::{Term, Terms};

/// What a job of many questions pays for each, for a term or a step of search, and for a step walked.
pub(crate) const QUESTION_STEPS: u64 = 64;
pub(crate) const TERM_STEPS: u64 = 4;
pub(crate) const WALK_STEPS: u64 = 2;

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
    /// All work so far, in the steps of a job of many questions.
    pub fn spent(&self) -> u64 {
        let searched = SEARCH_STEPS - self.search.left();
        TERM_STEPS * searched + WALK_STEPS * self.walked + CASE_STEPS - self.cases.left()
    }
}

impl Default for Effort {
    fn default() -> Self {
        Self {
            search: Budget::new(SEARCH_STEPS, Exhausted::Search),
            cases: Budget::new(CASE_STEPS, Exhausted::Cases),
            instances: Budget::new(INSTANCES, Exhausted::Instances),
            walked: 0,
        }
    }
}

/// What every layer needs while it works on a question.
pub(crate) struct Question<'a> {
    pub terms: &'a mut Terms,
    pub facts: &'a mut Facts,
    pub effort: Effort,
}

impl<'a> Question<'a> {
    pub fn new(terms: &'a mut Terms, facts: &'a mut Facts) -> Self {
        Self {
            terms,
            facts,
            effort: Effort::default(),
        }
    }

    pub fn bound_above(&mut self, bound: u32, applied: Term) -> Result<Term, Exhausted> {
        self.facts
            .bound_above(self.terms, bound, applied, &mut self.effort)
    }
}
