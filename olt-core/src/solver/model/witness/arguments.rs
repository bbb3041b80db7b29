//! Keeps a witness true to variance: a value in `List<Dog>` cannot lie outside `List<Animal>`.

use super::state::{Verdict, Witness};
use crate::limits::Exhausted;
use crate::solver::facts::variance;
use crate::solver::question::Question;
use crate::terms::Term;
use crate::util::hash::PairMap;

/// How many levels of arguments a fine witness compares. Each takes a few frames of stack.
const ARGUMENT_LEVELS: usize = 4;

/// The memo of one level starts anew at this many entries, to bound memory.
const REMEMBERED_PAIRS: usize = 1 << 18;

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
            if self.refutes_arguments(question, low, high)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether the inner witness finds a value in `sub` and outside `sup`. Recursive definitions ask
    /// about the same few pairs at every level, so without the memo the work is exponential in that.
    fn refutes_arguments(
        &mut self,
        question: &mut Question<'_>,
        sub: Term,
        sup: Term,
    ) -> Result<bool, Exhausted> {
        if let Some(known) = self.refuted.get(&(sub.0, sup.0)).copied() {
            return Ok(known);
        }
        let inner = self.inner.get_or_insert_default();
        (inner.level, inner.deadline) = (self.level + 1, self.deadline);
        let refuted = match inner.refute(question, sub, sup)? {
            Verdict::Unknown if inner.level < ARGUMENT_LEVELS && inner.met_application => {
                inner.refute_finely(question, sub, sup)?
            }
            verdict => verdict == Verdict::Found,
        };
        if self.refuted.len() >= REMEMBERED_PAIRS {
            self.refuted = PairMap::default();
        }
        self.refuted.insert((sub.0, sup.0), refuted);
        Ok(refuted)
    }

    /// Forgets which arguments were told apart, because the facts or the terms change.
    pub fn forget(&mut self) {
        self.refuted = PairMap::default();
        if let Some(inner) = &mut self.inner {
            inner.forget();
        }
    }
}
