//! How a witness enters applications, and tells those of one constructor apart.

use super::{Verdict, Witness};
use crate::limits::Exhausted;
use crate::solver::facts::END;
use crate::solver::facts::variance;
use crate::solver::question::Question;
use crate::terms::Term;

/// How many levels of arguments a fine witness compares.
const LEVELS: usize = 4;

impl Witness {
    pub(super) fn enter_application(
        &mut self,
        question: &mut Question<'_>,
        applied: Term,
    ) -> Result<bool, Exhausted> {
        self.met_application = true;
        let side = question.terms.signed_atom(applied);
        let mut consistent = if self.fine {
            self.applications.push(side, applied.0, self.propagated);
            !self.meets_opposite(question, applied)?
                && (side.is_negated() || self.assign_guess(side))
        } else {
            self.assign_guess(side)
        };
        let mut bound = question.facts.lists(side.positive()).bound;
        while consistent && bound != END {
            if question.facts.bound_applies(bound, applied) {
                let above = question.bound_above(bound, applied)?;
                consistent = if question.facts.theory.bounds[bound as usize]
                    .conditions
                    .is_empty()
                {
                    self.assign(above)
                } else {
                    self.assign_guess(above)
                };
            }
            bound = question.facts.next_bound[bound as usize];
        }
        Ok(consistent)
    }

    /// Whether the value is on the other side of an application that it cannot tell from this one.
    pub(super) fn meets_opposite(
        &mut self,
        question: &mut Question<'_>,
        applied: Term,
    ) -> Result<bool, Exhausted> {
        let opposite = !question.terms.signed_atom(applied);
        if !self.fine {
            return Ok(self.holds(opposite));
        }
        let mut at = self.applications.top(opposite);
        while at != END {
            let entry = self.applications.entries[at as usize];
            let (inside, outside) = if applied.is_negated() {
                (Term(entry.item), !applied)
            } else {
                (applied, !Term(entry.item))
            };
            if !self.tells_apart(question, inside, outside)? {
                return Ok(true);
            }
            at = entry.next;
        }
        Ok(false)
    }

    /// Whether some value refutes what variance would ask of the arguments for `sub <: sup`.
    fn tells_apart(
        &mut self,
        question: &mut Question<'_>,
        sub: Term,
        sup: Term,
    ) -> Result<bool, Exhausted> {
        for slot in 0..variance::slot_count(question.terms, sub) {
            question.effort.walked += 1;
            if question.effort.walked > self.deadline {
                break;
            }
            let Some((low, high)) = variance::needed_in(question.terms, sub, sup, slot) else {
                continue;
            };
            let refuted = if let Some(known) = self.refuted.get(low.0, high.0) {
                known == 1
            } else {
                let inner = self.inner.get_or_insert_default();
                (inner.level, inner.deadline) = (self.level + 1, self.deadline);
                let refuted = match inner.refute(question, low, high)? {
                    Verdict::Unknown if inner.level < LEVELS && inner.met_application => {
                        inner.refute_finely(question, low, high)?
                    }
                    verdict => verdict == Verdict::Found,
                };
                self.refuted.insert(low.0, high.0, u32::from(refuted));
                refuted
            };
            if refuted {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
