//! Contradictory axioms, and names that come out empty. Every claim about them would hold.

use super::bound_cycles::{plain_steps, stated_by_bounds};
use super::checker::Checker;
use super::since::Since;
use crate::diagnostic::{Diagnostic, Errors};
use crate::graph::Cycles;
use crate::limits::Exhausted;
use crate::resolve::DeclKind;
use crate::source::Span;
use crate::terms::{DeclId, Term};
use crate::util::hash::{FastMap, FastSet};

/// About how many nodes a pass over the terms covers in the time of one question.
const NODES_PER_QUESTION: usize = 16;

impl Checker<'_> {
    pub(super) fn contradiction(&mut self) -> Option<Diagnostic> {
        let mut error = self
            .consistent(self.outline.logic.into(), self.last_fact()?)
            .err()?;
        // Of the declarations to blame, the latest is most likely the mistake.
        error.span = error
            .notes
            .iter()
            .filter_map(|note| note.span)
            .max()
            .unwrap_or(error.span);
        Some(error)
    }

    pub(super) fn empty_names(&mut self, since: Since) -> Errors {
        let Some(anywhere) = self.last_fact() else {
            return Errors::default();
        };
        let mut empty = match self.find_empty(since) {
            Ok(empty) if empty.is_empty() => return Errors::default(),
            Ok(empty) => empty,
            Err(budget) => {
                let error = Diagnostic::exhausted(anywhere, budget);
                let note = "the question was whether any name of the lattice is empty";
                return Errors::from_iter([error.note(note)]);
            }
        };
        let excused = FastSet::from_iter(self.outline.excused.iter().copied());
        empty.retain(|decl| !excused.contains(decl));
        let groups = self.by_topmost(since, &empty);
        let explain = |(top, below): (_, Vec<_>)| self.explainer().explain_empty(top, &below);
        groups.into_iter().map(explain).collect()
    }

    fn find_empty(&mut self, since: Since) -> Result<Vec<DeclId>, Exhausted> {
        let (outline, mut empty) = (self.outline, Vec::new());
        let mut nominals = Vec::from_iter(since.declarations(outline));
        nominals.retain(|&decl| matches!(outline.declaration(decl).kind, DeclKind::Nominal));
        let names = Vec::from_iter(nominals.iter().map(|&decl| outline.declaration(decl).term));
        // Asking about many names at once takes a pass over all terms, the earlier ones too.
        if names.len() * NODES_PER_QUESTION >= since.nodes {
            for position in self.solver.empty(self.terms, &names, outline.logic)? {
                empty.push(nominals[position as usize]);
            }
        } else {
            for (decl, name) in nominals.into_iter().zip(names) {
                // Below an earlier name that has values, a new name can take them all. Asking would walk
                // the whole chain of a hierarchy that grows one name at a time.
                let parent = self.solver.sole_parent(self.terms, name);
                let has_values =
                    outline.excused.is_empty() && parent.is_some_and(|it| it < since.first_term());
                if !has_values
                    && self
                        .solver
                        .holds(self.terms, name, Term::NEVER, outline.logic)?
                {
                    empty.push(decl);
                }
            }
        }
        Ok(empty)
    }

    /// Each empty name with none above it, and those that are empty for lying below it.
    fn by_topmost(&self, since: Since, empty: &[DeclId]) -> FastMap<DeclId, Vec<DeclId>> {
        let (outline, terms) = (self.outline, &*self.terms);
        let node = |decl| terms.named(decl).0;
        let bounds = stated_by_bounds(outline, terms, since).into_iter();
        let to_enum = |&decl: &DeclId| Some((node(decl), node(outline.declaration(decl).parent?)));
        let stated = bounds
            .map(|bound| bound.0)
            .chain(empty.iter().filter_map(to_enum));
        let mut steps = plain_steps(terms, since, stated, false);
        // From the top down, so that each step starts from a settled name.
        let graph = Cycles::new(since.first_term().0, &steps);
        steps.sort_by_key(|step| graph.rank(step.0));
        let mut topmost = FastMap::from_iter(empty.iter().map(|&decl| (node(decl), decl)));
        for (sub, sup) in steps {
            if let Some(&top) = topmost.get(&sup) {
                topmost.insert(sub, top);
            }
        }
        let mut groups = FastMap::<_, Vec<_>>::default();
        for &decl in empty {
            let top = topmost[&node(decl)];
            groups
                .entry(top)
                .or_default()
                .extend((decl != top).then_some(decl));
        }
        groups
    }

    /// A place for an error about the lattice as a whole. Without facts there can be none.
    fn last_fact(&self) -> Option<Span> {
        self.outline
            .facts
            .last()
            .map(|fact| fact.span(self.outline))
    }
}
