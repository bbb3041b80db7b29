//! Keeps a witness true to variance: a value in `List<Dog>` cannot lie outside `List<Animal>`.

use super::state::{Verdict, Witness};
use crate::limits::Exhausted;
use crate::solver::facts::variance;
use crate::solver::question::Question;
use crate::terms::Term;

/// How many levels of arguments a fine witness compares. Each takes a few frames of stack.
const ARGUMENT_LEVELS: usize = 4;

impl Witness {
    /// Whether the value is on the other side of an application that it cannot tell from this one.
    pub(super) fn conflicts_by_variance(
        &mut self,
        question: &mut Question<'_>,
        applied: Term,
    ) -> Result<bool, Exhausted> {
        let opposite = !question.terms.signed_atom(applied);
        if !self.is_fine {
            return Ok(self.holds(opposite));
        }
        let mut next = self.applications.head(opposite);
        while let Some(id) = next {
            let entry = self.applications.entry(id);
            let (inside, outside) = if applied.is_negated() {
                (entry.item, !applied)
            } else {
                (applied, !entry.item)
            };
            if !self.refutes_variance(question, inside, outside)? {
                return Ok(true);
            }
            next = entry.next;
        }
        Ok(false)
    }

    /// Whether some value refutes what variance would ask of the arguments for `sub <: sup`.
    fn refutes_variance(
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
            let inner = self.inner.get_or_insert_default();
            (inner.level, inner.deadline) = (self.level + 1, self.deadline);
            let refuted = match inner.refute(question, low, high)? {
                Verdict::Unknown if inner.level < ARGUMENT_LEVELS && inner.met_application => {
                    inner.refute_finely(question, low, high)?
                }
                verdict => verdict == Verdict::Found,
            };
            if refuted {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
