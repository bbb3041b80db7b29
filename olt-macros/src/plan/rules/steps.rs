//! The budget for deriving all rules of a lattice.

use olt_core::limits::RULE_STEPS;

use crate::plan::refusal::Refusal;

/// What it costs to instantiate a bound, and to ask the solver, in visits of a vertex.
pub(super) const INSTANCE: usize = 20;
pub(super) const QUESTION: usize = 20;

/// The steps that are spent.
#[derive(Default)]
pub(super) struct Steps(usize);

impl Steps {
    #[inline(always)]
    pub(super) fn spend(&mut self, steps: usize) -> Result<(), Refusal> {
        self.0 += steps;
        if self.0 > RULE_STEPS {
            return Err(Refusal::TooManySteps);
        }
        Ok(())
    }
}
