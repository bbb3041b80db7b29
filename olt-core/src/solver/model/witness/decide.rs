//! Looks for a witness: propagates what is asked for, then satisfies the clauses left by decisions.

use super::clause::Clause;
use super::state::{Mark, Verdict, Witness};
use crate::limits::Exhausted;
use crate::solver::question::Question;
use crate::terms::Term;

/// How many assignments may be undone before the search gives up.
const BACKTRACK_LIMIT: usize = 2048;

/// What one conflict counts against [`BACKTRACK_LIMIT`], besides the assignments that it undoes.
const CONFLICT_COST: usize = 16;

/// A fine witness compares arguments only until it has walked this far.
const LONGEST_WALK: u64 = 1_000_000;

impl Witness {
    /// Looks for a value in `sub` and outside `sup`.
    pub fn refute(
        &mut self,
        question: &mut Question<'_>,
        sub: Term,
        sup: Term,
    ) -> Result<Verdict, Exhausted> {
        self.is_fine = false;
        self.start(question, sub, sup)
    }

    /// Whether there is a fine value in `sub` and outside `sup`. It lies in fewer types, and costs more.
    pub fn refute_finely(
        &mut self,
        question: &mut Question<'_>,
        sub: Term,
        sup: Term,
    ) -> Result<bool, Exhausted> {
        self.is_fine = true;
        if self.level == 0 {
            self.deadline = question.effort.walked + LONGEST_WALK;
        }
        Ok(self.start(question, sub, sup)? == Verdict::Found)
    }

    /// Looks for a value in `term`.
    pub fn inhabit(
        &mut self,
        question: &mut Question<'_>,
        term: Term,
    ) -> Result<Verdict, Exhausted> {
        self.refute(question, term, Term::NEVER)
    }

    /// The trail of some value in `term`: a fine one in its subtype `preferred`, or else a coarse one.
    pub fn some_value(
        &mut self,
        question: &mut Question<'_>,
        term: Term,
        preferred: Term,
    ) -> Result<Option<Vec<Term>>, Exhausted> {
        let found = self.refute_finely(question, preferred, Term::NEVER)?
            || self.inhabit(question, term)? == Verdict::Found;
        Ok(found.then(|| self.trail().to_vec()))
    }

    /// Tries to put the value just found into `term` as well. After a failure the caller must backtrack.
    pub fn extend(&mut self, question: &mut Question<'_>, term: Term) -> Result<bool, Exhausted> {
        Ok(self.propagate(question, term)? && self.decide(question)? == Verdict::Found)
    }

    fn start(
        &mut self,
        question: &mut Question<'_>,
        sub: Term,
        sup: Term,
    ) -> Result<Verdict, Exhausted> {
        self.backtrack(Mark::default());
        (self.is_deciding, self.met_application) = (false, false);
        for term in [Term::ANY, sub, !sup] {
            if !self.propagate(question, term)? {
                return Ok(Verdict::Impossible);
            }
        }
        (self.certain, self.is_deciding) = (self.trail().len(), true);
        self.decide(question)
    }

    /// Satisfies the open clauses, and backtracks over the latest decision after a conflict.
    fn decide(&mut self, question: &mut Question<'_>) -> Result<Verdict, Exhausted> {
        let mut decisions = Vec::new();
        let (mut first_literal, mut undone) = (0, 0);
        loop {
            if first_literal == 0 {
                self.skip_satisfied_clauses(question);
            }
            let Some(&clause) = self.clauses.get(self.satisfied) else {
                return Ok(Verdict::Found);
            };
            if let Some((position, term)) = self.open_literal(question, clause, first_literal)? {
                decisions.push((self.state(), position));
                if self.propagate(question, term)? {
                    (self.satisfied, first_literal) = (self.satisfied + 1, 0);
                    continue;
                }
            }
            let Some((before, position)) = decisions.pop() else {
                return Ok(if self.met_application {
                    Verdict::Unknown
                } else {
                    Verdict::ImpossibleByCases
                });
            };
            undone += CONFLICT_COST + self.trail().len() - before.trail;
            if undone > BACKTRACK_LIMIT {
                return Ok(Verdict::Unknown);
            }
            self.backtrack(before);
            first_literal = position + 1;
        }
    }

    /// The first literal from `position` on that is not sure to conflict, and its position.
    fn open_literal(
        &mut self,
        question: &mut Question<'_>,
        clause: Clause,
        mut position: usize,
    ) -> Result<Option<(usize, Term)>, Exhausted> {
        while let Some(term) = clause.literal(question.terms, position) {
            question.effort.walked += 1;
            let terms = &*question.terms;
            let is_applied = !terms.is_compound(term) && !terms.operands(term).is_empty();
            let conflicts = self.holds(!term)
                || is_applied && !self.holds(term) && self.conflicts_by_variance(question, term)?;
            if !conflicts {
                return Ok(Some((position, term)));
            }
            position += 1;
        }
        Ok(None)
    }
}
