//! The facts of a theory, in the form that the solver reads.

mod forest;
mod index;
mod insert;
pub(super) mod variance;

pub(super) use forest::Forest;
pub(super) use index::{BoundId, Checkpoint, Facts, Link, LinkId};
