//! Values for the arguments of applications. They keep a witness true to variance: a value in
//! `List<Dog>` cannot lie outside `List<Animal>`, as no `Dog` lies outside `Animal`.

use super::goals::{Goal, Goals, Verdict};
use super::state::{PATIENCE, Witness};
use crate::limits::Exhausted;
use crate::solver::facts::variance;
use crate::solver::question::Question;
use crate::terms::Term;
use crate::util::hash::PairMap;

/// Merged parts can be exponentially many, so past this many goals their values use up patience too.
const FREE_PARTS: usize = 1 << 14;

/// Once this many merged parts have no value at first sight, the tableau is left to decide. Two wide unions
/// of tagged records would otherwise be tried pair by pair, with all the parts of every pair.
const CLASHES: usize = 32;

impl Witness {
    /// Whether the value is on the other side of an application that it cannot tell from `applied`.
    pub(super) fn conflicts_by_variance(
        &mut self,
        question: &mut Question<'_>,
        applied: Term,
    ) -> Result<bool, Exhausted> {
        let opposite = !question.terms.signed_atom(applied);
        let mut others = self.applications.cursor(opposite.index());
        'others: while let Some(other) = self.applications.next(&mut others) {
            let (inside, outside) = if applied.is_negated() {
                (other, !applied)
            } else {
                (applied, !other)
            };
            question.effort.walked += 1;
            let mut failure = Verdict::ImpossibleByCases;
            for slot in 0..variance::slot_count(question.terms, inside) {
                let needed = variance::needed_in(question.terms, inside, outside, slot);
                let Some(goal) = needed.filter(|(sub, sup)| sub != sup) else {
                    continue;
                };
                let verdict = match self.goals.decided.get(&(goal.0.0, goal.1.0)) {
                    Some(true) => Verdict::ImpossibleByCases,
                    Some(false) => Verdict::Found,
                    None => self.argument_value(question, goal)?,
                };
                match verdict {
                    Verdict::Found if self.waste(1) => continue 'others,
                    Verdict::Found | Verdict::Unknown => failure = Verdict::Unknown,
                    Verdict::Impossible | Verdict::ImpossibleByCases => {}
                }
            }
            self.weaken(failure);
            return Ok(true);
        }
        Ok(false)
    }

    /// Whether a goal has a value. Only while another goal is being built can that still change.
    pub(super) fn argument_value(
        &mut self,
        question: &mut Question<'_>,
        goal: Goal,
    ) -> Result<Verdict, Exhausted> {
        if let Some(verdict) = self.goals.ask(goal) {
            return Ok(verdict);
        }
        self.build_inside(question)?;
        Ok(self.goals.ask(goal).unwrap_or(Verdict::Unknown))
    }

    /// Lends the goals to the inner witness, to build them.
    pub(super) fn build_inside(&mut self, question: &mut Question<'_>) -> Result<(), Exhausted> {
        let (mut inner, mut patience) = (self.inner.take().unwrap_or_default(), self.patience);
        inner.splits = self.splits;
        std::mem::swap(&mut self.goals, &mut inner.goals);
        let built = inner.build_goals(question, &mut patience);
        std::mem::swap(&mut self.goals, &mut inner.goals);
        (self.inner, self.patience) = (Some(inner), self.patience.min(patience));
        self.goals.suspend();
        built
    }

    /// Builds the goals until none changes, or the caller's `patience` ends. A later call goes on.
    ///
    /// A goal that tells two types apart uses up patience, as there can be quadratically many. One that only
    /// wants a value of its type adds to it, as each argument has just one such goal.
    fn build_goals(
        &mut self,
        question: &mut Question<'_>,
        patience: &mut u64,
    ) -> Result<(), Exhausted> {
        let mut clashes = 0;
        while *patience > 0
            && let Some(goal @ (sub, sup)) = self.goals.start_next()
        {
            let walked = question.effort.walked;
            let is_free = sup == Term::NEVER && (!self.splits || self.goals.count() < FREE_PARTS);
            let own_patience = if is_free { PATIENCE } else { *patience };
            let verdict = self.refute_with(question, sub, sup, own_patience)?;
            if is_free {
                let is_new = self.goals.entered(goal).is_empty();
                clashes += usize::from(self.splits && is_new && verdict != Verdict::Found);
                *patience = match clashes {
                    ..CLASHES => *patience + PATIENCE * u64::from(is_new),
                    _ => 0,
                };
                // No patience bounds these values, so the budget has to.
                question.charge_walk_since(walked)?;
            } else {
                *patience = (self.patience).saturating_sub(question.effort.walked - walked);
                if self.patience == 0 {
                    break;
                }
            }
            let entered = (sup == Term::NEVER).then(|| self.entered(question.terms));
            (self.goals).finish(goal, verdict, entered.unwrap_or_default());
        }
        Ok(())
    }

    /// The memo of the SAT solver's answers about arguments, which spare this witness the hardest goals.
    pub fn decided_pairs(&mut self) -> &mut PairMap<bool> {
        &mut self.goals.decided
    }

    /// How many values of arguments are remembered.
    pub fn memo_size(&self) -> usize {
        self.goals.count()
    }

    /// Forgets the values of arguments, because the facts or the terms change.
    pub fn forget(&mut self) {
        if self.goals.count() > 0 {
            self.goals = Goals::default();
        }
    }
}
