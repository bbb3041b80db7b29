//! Which declarations a check has to look at: all of them, or those that were just added.

use crate::resolve::{Fact, Outline};
use crate::terms::{DeclId, Term};

/// The end of what has been checked before. By default nothing has.
///
/// Earlier declarations and terms cannot mention later names, so no cycle through a later name leads
/// through an earlier term.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Since {
    pub(crate) declarations: usize,
    pub(crate) facts: usize,
    /// The number of nodes in the terms.
    pub(crate) nodes: usize,
}

impl Since {
    pub(crate) fn declarations(self, outline: &Outline) -> impl Iterator<Item = DeclId> + use<> {
        (self.declarations as u32..outline.declarations.len() as u32).map(DeclId)
    }

    pub(crate) fn facts(self, outline: &Outline) -> &[Fact] {
        &outline.facts[self.facts..]
    }

    /// The first term that is not an earlier one.
    pub(super) fn first_term(self) -> Term {
        Term::of_node(self.nodes)
    }
}
