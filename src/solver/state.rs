//! What a lattice keeps behind its lock, and the steps that its methods share.

use olt_core::lattice::{Checkpoint, Diagnostic, Lattice as Core, Method, Term};

use super::error::Error;
use super::handles::{Handles, Type};

pub(super) struct State {
    pub(super) core: Core,
    pub(super) handles: Handles,
    /// From the outermost in.
    pub(super) scopes: Vec<OpenScope>,
}

#[derive(Clone, Copy)]
pub(super) enum OpenScope {
    Assumptions,
    /// With the state and the number of handles that its end brings back.
    Temporary(Checkpoint, usize),
}

impl State {
    /// Builds a type, and gives its handle.
    pub(super) fn build(
        &mut self,
        job: impl FnOnce(&mut Core) -> Result<Term, Error>,
    ) -> Result<Type, Error> {
        let term = self.core.lastingly(job)?;
        Ok(self.handles.ty(term))
    }

    /// Answers a question that is given as text, and keeps nothing of it.
    pub(super) fn ask<T>(
        &mut self,
        job: impl FnOnce(&mut Core) -> Result<T, Diagnostic>,
    ) -> Result<T, Error> {
        let answer = self.core.transiently(job);
        answer.map_err(|error| Error::located(&self.core.outline().sources, &error))
    }
}

/// An error if the declarations and assumptions prove `Any <: Never`, and with it every claim.
pub(super) fn consistent(core: &mut Core, method: impl Into<Method>) -> Result<(), Error> {
    let nowhere = core.outline().sources.query_span();
    core.check_consistent(method, nowhere)
        .map_err(|error| Error::placeless(&error))
}
