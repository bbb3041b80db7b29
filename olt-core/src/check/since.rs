//! Which declarations a check has to look at: all of them, or those that were just added.

use crate::resolve::{Fact, Outline};
use crate::syntax::{DeclKind, Written};
use crate::terms::{DeclId, Term};

/// A type that a name leads to: a bound of a constructor, or the body of a recursive definition.
pub(super) struct Unfolding<'a> {
    pub(super) owner: DeclId,
    pub(super) written: &'a Written,
}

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

    pub(super) fn unfoldings(self, outline: &Outline) -> Vec<Unfolding<'_>> {
        let mut unfoldings = Vec::new();
        for owner in self.declarations(outline) {
            let declaration = outline.declaration(owner);
            if declaration.recursive || matches!(declaration.kind, DeclKind::Constructor) {
                let clauses = declaration.clauses.iter().flatten();
                unfoldings.extend(clauses.map(|written| Unfolding { owner, written }));
            }
        }
        unfoldings
    }

    /// The first term that is not an earlier one.
    pub(super) fn first_term(self) -> Term {
        Term::of_node(self.nodes)
    }
}
