//! Gives memory back: rolls a lattice back to a checkpoint, and drops what questions leave behind.
//!
//! A question that is asked as text builds terms that nobody holds afterwards. Such garbage lies on
//! top of all lasting terms, so one rollback removes it. That also empties the solver's memo, and so
//! it waits until there is much garbage, or until a lasting term is to be built.

use super::{Garbage, Lattice};
use crate::{resolve, solver};

/// The size at which garbage is collected. A question counts for its text and [`NODE_BYTES`] for each node
/// that it makes, and for at least [`QUESTION_BYTES`].
const GARBAGE_BYTES: usize = 1 << 22;
const QUESTION_BYTES: usize = 512;
const NODE_BYTES: usize = 64;

/// A state of a [`Lattice`] to roll back to.
#[derive(Clone, Copy, Debug)]
pub struct Checkpoint {
    outline: resolve::Checkpoint,
    solver: solver::Checkpoint,
}

impl Lattice {
    /// Does a job from which no term escapes, such as answering a question that is given as text.
    /// Any number of those run in bounded memory.
    pub fn transiently<T>(&mut self, job: impl FnOnce(&mut Self) -> T) -> T {
        // The job must not collect the terms that it is using.
        let Garbage { start, mut size } = std::mem::take(&mut self.garbage);
        let start = start.unwrap_or(self.solver.checkpoint(&self.terms));
        let (nodes, result) = (self.terms.node_count(), job(self));
        let text = self.outline.sources.query_span().range().len();
        size += QUESTION_BYTES.max(text + NODE_BYTES * (self.terms.node_count() - nodes));
        if size < GARBAGE_BYTES {
            (self.garbage.start, self.garbage.size) = (Some(start), size);
        } else {
            self.roll_solver_back(start);
        }
        result
    }

    /// Does a job that builds terms to keep. If it fails, they are garbage.
    pub fn lastingly<T, E>(&mut self, job: impl FnOnce(&mut Self) -> Result<T, E>) -> Result<T, E> {
        self.collect_garbage();
        let start = self.solver.checkpoint(&self.terms);
        let result = job(self);
        self.garbage.start = result.is_err().then_some(start);
        result
    }

    /// The present state, apart from the assumptions.
    pub fn checkpoint(&mut self) -> Checkpoint {
        self.without_assumptions(|lattice| lattice.checkpoint_here())
    }

    /// Removes the declarations and terms made since a checkpoint. The open assumptions stay, and
    /// must not be about those.
    pub fn rollback(&mut self, checkpoint: Checkpoint) {
        self.without_assumptions(|lattice| {
            if lattice.outline.facts.len() != checkpoint.outline.facts {
                lattice.normalizer.forget_facts();
            }
            lattice.outline.rollback(checkpoint.outline);
            lattice.roll_solver_back(checkpoint.solver);
            lattice.garbage = Garbage::default();
        });
    }

    /// There must be no garbage and no open assumption.
    pub(super) fn checkpoint_here(&self) -> Checkpoint {
        Checkpoint {
            outline: self.outline.checkpoint(),
            solver: self.solver.checkpoint(&self.terms),
        }
    }

    /// Does a job with no garbage and with the solver's scopes closed, and then opens those again.
    pub(super) fn without_assumptions<T>(&mut self, job: impl FnOnce(&mut Self) -> T) -> T {
        self.collect_garbage();
        let scopes = Vec::from_iter(std::iter::from_fn(|| self.solver.retract()));
        let result = job(self);
        for axioms in scopes.iter().rev() {
            self.solver.assume(&mut self.terms, axioms);
        }
        result
    }
}
