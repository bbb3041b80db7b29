//! Adds declarations to a lattice in use.

use super::Lattice;
use crate::check::{Scope, Since, is_conservative};
use crate::diagnostic::{Diagnostic, Errors};
use crate::resolve::{Outline, Parsed};
use crate::source::{Source, Span};

impl Lattice {
    /// Adds the items of a text, checks them, and decides the claims among them.
    ///
    /// After an error nothing has changed. Since the text is gone then, `report` is given the errors
    /// while they can still be quoted.
    pub fn extend<E>(
        &mut self,
        text: Source,
        report: impl FnOnce(&Outline, Vec<Diagnostic>) -> E,
    ) -> Result<(), E> {
        let source = self.outline.sources.next_id();
        let start = Span {
            source,
            start: 0,
            end: 0,
        };
        // The checks must not lean on assumptions, and the new facts must outlast them.
        let (checkpoint, mut added) =
            self.without_assumptions(|it| (it.checkpoint_here(), it.add(text)));
        if added.is_ok() && self.solver.is_assuming() {
            added = (self.check_consistent(self.logic(), start)).map_err(|error| vec![error]);
        }
        added.map_err(|mut errors| {
            // An error about an earlier declaration, such as a name that has become empty, is moved to
            // its cause in the new text.
            for error in errors.iter_mut().filter(|it| it.span.source != source) {
                let mut cited = error.notes.iter().filter_map(|note| note.span);
                error.span = cited.find(|span| span.source == source).unwrap_or(start);
            }
            let error = report(&self.outline, errors);
            self.rollback(checkpoint);
            error
        })
    }

    fn add(&mut self, text: Source) -> Result<(), Vec<Diagnostic>> {
        let (logic, source) = (self.logic(), self.outline.sources.next_id());
        let new = Since {
            declarations: self.outline.declarations.len(),
            facts: self.outline.facts.len(),
            nodes: self.terms.node_count(),
        };
        let parsed = Parsed::after(std::mem::take(&mut self.outline.sources), vec![text]);
        let claims = self.lower(parsed).and_then(|lowered| {
            // Such a name would change what the earlier uses of its spelling mean.
            let clashes = self.outline.normalization_clashes().into_iter();
            Errors::from_iter(clashes.filter(|it| it.span.source >= source)).stop()?;
            let affected = match self.logic() == logic && is_conservative(&self.outline, new) {
                true => new,
                false => Since::default(),
            };
            self.admit(lowered, Scope { new, affected })
        });
        let failed = self.check_each(&claims.map_err(Errors::into_sorted)?);
        failed.is_empty().then_some(()).ok_or(failed)
    }
}
