//! The facts of a theory, in the form that the solver reads.

mod index;
mod insert;
mod paths;
pub(super) mod variance;

pub(super) use index::{BoundId, Checkpoint, Facts, Link, LinkId};
pub(crate) use paths::{Branch, IndexId, PathIndex};
