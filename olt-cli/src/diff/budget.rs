//! The limit on the work of comparing two lattices. What one edit changes can grow as the square of
//! the names: a new `disjoint` list relates every two of its members.

use std::cell::Cell;
use std::fmt;

use olt_core::limits::Exhausted;

/// Steps to compare the relations of two lattices, once the solver has found them.
const DIFF_STEPS: usize = 200_000_000;

/// Why a comparison has no result.
#[derive(Debug)]
pub enum OverBudget {
    Solver(Exhausted),
    Diff,
}

impl From<Exhausted> for OverBudget {
    fn from(budget: Exhausted) -> Self {
        Self::Solver(budget)
    }
}

impl fmt::Display for OverBudget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Solver(budget) => budget.fmt(f),
            Self::Diff => write!(
                f,
                "the comparison ran out of its budget of {DIFF_STEPS} steps"
            ),
        }
    }
}

/// The steps that are spent so far.
#[derive(Debug, Default)]
pub struct Budget(Cell<usize>);

impl Budget {
    pub fn spend(&self, steps: usize) -> Result<(), OverBudget> {
        self.0.set(self.0.get().saturating_add(steps));
        self.afford(0)
    }

    /// Fails at once if so many more steps would be too many.
    pub fn afford(&self, steps: usize) -> Result<(), OverBudget> {
        if self.0.get().saturating_add(steps) > DIFF_STEPS {
            return Err(OverBudget::Diff);
        }
        Ok(())
    }
}
