//! The facts of a theory, in the form that the solver reads.

mod forest;
mod index;
mod insert;
pub(super) mod variance;

pub(super) use forest::Forest;
pub(super) use index::{BoundId, Checkpoint, Facts, Link, LinkId};

/// Whether an atom has facts.
#[derive(PartialEq)]
pub(super) struct Lists(bool);

impl Lists {
    pub const EMPTY: Self = Self(false);
}

impl Facts {
    pub(super) fn lists(&self, atom: crate::terms::Term) -> Lists {
        Lists(self.has_facts_about(atom))
    }
}

pub(super) fn is_name(terms: &crate::terms::Terms, term: crate::terms::Term) -> bool {
    terms.is_name(term)
}
