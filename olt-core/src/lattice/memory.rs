//! Gives memory back: rolls a lattice back to a checkpoint, and drops what questions leave behind.
//!
//! A question that is asked as text builds terms that nobody holds afterwards. Such garbage lies on
//! top of all lasting terms, so one rollback removes it. That also empties the solver's memo, and so
//! it waits until there is much garbage, or until a lasting term is to be built.

use super::Lattice;
use super::garbage::{Garbage, Start};
use crate::theory::Axiom;
use crate::{resolve, solver};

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
        let mut garbage = std::mem::take(&mut self.garbage);
        let start = *garbage
            .start
            .get_or_insert_with(|| Start::here(&self.solver, &self.terms));
        let result = job(self);
        garbage.count_question(self.outline.sources.query_span().range().len());
        if garbage.is_worth_collecting(&self.terms) {
            self.roll_solver_back(start.solver);
            garbage = Garbage::default();
        }
        self.garbage = garbage;
        result
    }

    /// Does a job that builds terms to keep. If it fails, they are garbage.
    pub fn lastingly<T, E>(&mut self, job: impl FnOnce(&mut Self) -> Result<T, E>) -> Result<T, E> {
        self.collect_garbage();
        let start = Start::here(&self.solver, &self.terms);
        let result = job(self);
        self.garbage.start = result.is_err().then_some(start);
        result
    }

    /// The present state, apart from the assumptions.
    pub fn checkpoint(&mut self) -> Checkpoint {
        self.collect_garbage();
        let assumptions = self.suspend_assumptions();
        let checkpoint = self.checkpoint_here();
        self.resume_assumptions(&assumptions);
        checkpoint
    }

    /// Removes the declarations and terms made since a checkpoint. The open assumptions stay, and
    /// must not be about those.
    pub fn rollback(&mut self, checkpoint: Checkpoint) {
        let assumptions = self.suspend_assumptions();
        if self.outline.facts.len() != checkpoint.outline.facts {
            self.normalizer.forget_facts();
        }
        self.outline.rollback(checkpoint.outline);
        self.roll_solver_back(checkpoint.solver);
        self.garbage = Garbage::default();
        self.resume_assumptions(&assumptions);
    }

    /// There must be no garbage and no open assumption.
    pub(super) fn checkpoint_here(&self) -> Checkpoint {
        Checkpoint {
            outline: self.outline.checkpoint(),
            solver: self.solver.checkpoint(&self.terms),
        }
    }

    /// Closes the solver's scopes, and gives their axioms from the outermost in.
    pub(super) fn suspend_assumptions(&mut self) -> Vec<Vec<Axiom>> {
        let mut scopes = Vec::from_iter(std::iter::from_fn(|| self.solver.retract()));
        scopes.reverse();
        scopes
    }

    pub(super) fn resume_assumptions(&mut self, scopes: &[Vec<Axiom>]) {
        for axioms in scopes {
            self.solver.assume(&mut self.terms, axioms);
        }
    }

    /// To be called before the facts change or lasting terms are built.
    pub(super) fn collect_garbage(&mut self) {
        if let Some(start) = self.garbage.start.take()
            && start.terms != self.terms.checkpoint()
        {
            self.roll_solver_back(start.solver);
            self.garbage = Garbage::default();
        }
    }
}
