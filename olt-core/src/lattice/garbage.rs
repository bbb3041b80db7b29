//! Keeps count of what questions leave behind in a lattice: terms that nobody holds, and memo entries.

use crate::solver::{self, Solver};
use crate::terms::{self, Terms};

/// How many questions, new nodes and bytes of questions may pile up before a rollback.
const GARBAGE_QUESTIONS: usize = 8_192;
const GARBAGE_NODES: usize = 1 << 16;
const GARBAGE_BYTES: usize = 1 << 22;

/// What questions have left behind.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Garbage {
    pub(super) start: Option<Start>,
    /// Both count from the last time that the solver's memo was emptied.
    questions: usize,
    bytes: usize,
}

/// The end of the lasting terms.
#[derive(Clone, Copy, Debug)]
pub(super) struct Start {
    pub(super) solver: solver::Checkpoint,
    pub(super) terms: terms::Checkpoint,
    nodes: usize,
}

impl Garbage {
    pub(super) fn count_question(&mut self, bytes: usize) {
        self.questions += 1;
        self.bytes += bytes;
    }

    pub(super) fn is_worth_collecting(&self, terms: &Terms) -> bool {
        self.questions >= GARBAGE_QUESTIONS
            || self.bytes >= GARBAGE_BYTES
            || self
                .start
                .is_some_and(|start| terms.node_count() - start.nodes >= GARBAGE_NODES)
    }
}

impl Start {
    pub(super) fn here(solver: &Solver, terms: &Terms) -> Self {
        Self {
            solver: solver.checkpoint(terms),
            terms: terms.checkpoint(),
            nodes: terms.node_count(),
        }
    }
}
