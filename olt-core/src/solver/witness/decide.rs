//! Looks for a witness: propagates what is asked for, then satisfies the clauses left by decisions.

use super::clause::{Clause, Preference};
use super::goals::Verdict;
use super::state::{Mark, PATIENCE, Witness};
use crate::limits::Exhausted;
use crate::solver::question::Question;
use crate::terms::Term;

/// What one conflict takes of the patience, besides the assignments that it undoes.
const CONFLICT_COST: u64 = 16;

impl Witness {
    /// Looks for a value in `sub` and outside `sup`, and soon gives up.
    pub fn refute(
        &mut self,
        question: &mut Question<'_>,
        sub: Term,
        sup: Term,
    ) -> Result<Verdict, Exhausted> {
        self.refute_with(question, sub, sup, PATIENCE)
    }

    /// [`Witness::refute`] as a last try, with more `patience`.
    pub fn refute_patiently(
        &mut self,
        question: &mut Question<'_>,
        sub: Term,
        sup: Term,
        patience: u64,
    ) -> Result<Verdict, Exhausted> {
        let verdict = self.refute_with(question, sub, sup, PATIENCE + patience);
        self.goals.abandon();
        verdict
    }

    /// Looks for a value in `sub` and outside `sup`, until it has wasted `patience` steps.
    pub(super) fn refute_with(
        &mut self,
        question: &mut Question<'_>,
        sub: Term,
        sup: Term,
        patience: u64,
    ) -> Result<Verdict, Exhausted> {
        self.backtrack(Mark::default());
        (self.failure, self.patience) = (Verdict::Impossible, patience);
        // A walk up a long chain then stops at the name that is asked about.
        if question.terms.is_name(sup) {
            self.value.assign(!sup);
        }
        for term in [Term::ANY, sub, !sup] {
            if !self.propagate(question, term)? {
                return Ok(self.failure);
            }
        }
        self.certain = self.trail().len();
        self.decide(question)
    }

    /// Looks for a value in `term`.
    pub fn inhabit(
        &mut self,
        question: &mut Question<'_>,
        term: Term,
    ) -> Result<Verdict, Exhausted> {
        self.refute(question, term, Term::NEVER)
    }

    /// Does a job with another preference.
    pub fn preferring<T>(&mut self, preference: Preference, job: impl FnOnce(&mut Self) -> T) -> T {
        self.preference = preference;
        let result = job(self);
        self.preference = Preference::default();
        result
    }

    /// Tries to put the value just found into `term` as well. After a failure the caller must backtrack.
    pub fn extend(&mut self, question: &mut Question<'_>, term: Term) -> Result<bool, Exhausted> {
        Ok(self.enter(question, term)? && self.decide(question)? == Verdict::Found)
    }

    /// [`Witness::extend`] that leaves the value as it was if it fails.
    pub fn try_extend(
        &mut self,
        question: &mut Question<'_>,
        term: Term,
    ) -> Result<bool, Exhausted> {
        let before = self.mark(question);
        let is_extended = self.extend(question, term)?;
        if !is_extended {
            self.backtrack(before);
        }
        Ok(is_extended)
    }

    /// Puts the value into `term` and all that follows, but makes no decision.
    pub fn enter(&mut self, question: &mut Question<'_>, term: Term) -> Result<bool, Exhausted> {
        self.patience = PATIENCE;
        self.propagate(question, term)
    }

    /// Satisfies the open clauses, and backtracks over the latest decision after a conflict.
    fn decide(&mut self, question: &mut Question<'_>) -> Result<Verdict, Exhausted> {
        self.weaken(Verdict::ImpossibleByCases);
        let (mut decisions, mut retry) = (Vec::new(), None);
        loop {
            let next = retry.take().or_else(|| {
                let clause = self.clauses.next_open(question, &self.value)?;
                // Propagation builds terms, which changes what is rare. So the order is fixed here, or a
                // retry could pass over a literal.
                Some((clause, clause.preferred(question.terms, self.preference), 0))
            });
            let Some((clause, preferred, from)) = next else {
                if self.splits && self.add_parts(question)? {
                    continue;
                }
                return Ok(Verdict::Found);
            };
            if let Some((attempt, term)) = self.open_literal(question, clause, preferred, from) {
                decisions.push((self.state(), (clause, preferred, attempt + 1)));
                if self.propagate(question, term)? {
                    continue;
                }
            }
            let Some((before, rest)) = decisions.pop() else {
                return Ok(self.failure);
            };
            if !self.waste(CONFLICT_COST + (self.trail().len() - before.trail) as u64) {
                return Ok(Verdict::Unknown);
            }
            self.backtrack(before);
            retry = Some(rest);
        }
    }

    /// The first literal from one `attempt` on that the value is not outside of, and its attempt. The
    /// literals are tried in order, but for the preferred one, which changes places with the first.
    fn open_literal(
        &self,
        question: &mut Question<'_>,
        clause: Clause,
        preferred: usize,
        mut attempt: usize,
    ) -> Option<(usize, Term)> {
        loop {
            question.effort.walked += 1;
            let position = match attempt {
                0 => preferred,
                _ if attempt == preferred => 0,
                _ => attempt,
            };
            let term = clause.literal(question.terms, position)?;
            if !self.holds(!term) {
                return Some((attempt, term));
            }
            attempt += 1;
        }
    }
}
