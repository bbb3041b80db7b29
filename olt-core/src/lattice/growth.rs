//! Adds declarations to a lattice in use.

use super::Lattice;
use crate::check::{self, Scope, Since};
use crate::diagnostic::{Diagnostic, Errors};
use crate::resolve::{self, Outline, Parsed};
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
        let (outline, terms) = (&mut self.outline, &mut self.terms);
        let (logic, source) = (outline.logic, outline.sources.next_id());
        let new = Since {
            declarations: outline.declarations.len(),
            facts: outline.facts.len(),
            nodes: terms.node_count(),
        };
        let parsed = Parsed::after(std::mem::take(&mut outline.sources), vec![text]);
        outline.sources = parsed.sources;
        let lists = self.solver.theory().disjoint.len();
        let lowered = resolve::lower(outline, terms, parsed.layers, parsed.errors, lists);
        let mut lowered = lowered.map_err(Errors::into_sorted)?;

        // Such a name would change what the earlier uses of its spelling mean.
        let clashes = outline.normalization_clashes().into_iter();
        let clashes = Errors::from_iter(clashes.filter(|it| it.span.source >= source));
        clashes.stop().map_err(Errors::into_sorted)?;

        let is_conservative = outline.logic == logic && check::is_conservative(outline, new);
        let affected = if is_conservative {
            new
        } else {
            Since::default()
        };
        let scope = Scope { new, affected };
        check::structure(outline, terms, scope).map_err(Errors::into_sorted)?;
        let two_sided = check::withhold_two_sided(outline, &mut lowered.theory);
        self.solver.add(terms, lowered.theory);
        for (list, name) in lowered.siblings {
            self.solver.add_member(terms, list, name);
        }
        self.normalizer.forget_facts();
        check::meaning(self.checker(), scope, &two_sided).map_err(Errors::into_sorted)?;

        let failed = self.check_each(&lowered.claims);
        failed.is_empty().then_some(()).ok_or(failed)
    }
}
