//! Contradictory axioms, and names that come out empty. Every claim about them would hold.

use super::bound_cycles::PlainSteps;
use super::checker::Checker;
use super::since::Since;
use crate::diagnostic::{Diagnostic, Errors};
use crate::graph::Lists;
use crate::limits::Exhausted;
use crate::resolve::{Cycles, DeclKind, Declaration};
use crate::source::Span;
use crate::terms::{DeclId, Term};
use crate::util::hash::FastSet;

/// About how many nodes a pass over the terms covers in the time of one question.
const NODES_PER_QUESTION: usize = 16;

impl Checker<'_> {
    pub(super) fn contradiction(&mut self) -> Option<Diagnostic> {
        let mut error = self
            .consistent(self.outline.logic, self.last_fact()?)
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
        let group = |decl: &DeclId| groups.get(since.name(*decl) as usize);
        let topmost = empty
            .iter()
            .filter(|decl| group(decl).first() == Some(decl));
        let explain = |decl: &DeclId| self.explainer().explain_empty(*decl, &group(decl)[1..]);
        topmost.map(explain).collect()
    }

    fn find_empty(&mut self, since: Since) -> Result<Vec<DeclId>, Exhausted> {
        let (outline, mut empty) = (self.outline, Vec::new());
        let (mut nominals, mut names) = (Vec::new(), Vec::new());
        for decl in since.declarations(outline) {
            if let Declaration {
                kind: DeclKind::Nominal,
                term,
                ..
            } = outline.declaration(decl)
            {
                nominals.push(decl);
                names.push(*term);
            }
        }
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
                    outline.excused.is_empty() && parent.is_some_and(|it| since.node(it).is_none());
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

    /// For each empty name with none above it: itself, then those that are empty for lying below it.
    fn by_topmost(&self, since: Since, empty: &[DeclId]) -> Lists<DeclId> {
        let mut steps = PlainSteps::new(self.outline, self.terms, since);
        for &decl in empty {
            let parent = self.outline.declaration(decl).parent;
            steps
                .edges
                .extend(parent.map(|parent| (since.name(decl), since.name(parent))));
        }
        let count = steps.nodes.len();
        let graph = Cycles::new(count, &steps.edges);
        let is_empty = FastSet::from_iter(empty.iter().copied());

        let mut topmost = vec![None; count];
        let mut groups = Vec::new();
        for node in graph.successors_first(0..count as u32) {
            let inherited = graph
                .successors(node)
                .iter()
                .find_map(|&next| topmost[next as usize]);
            topmost[node as usize] = inherited;
            if let Some(decl) = steps.name(node).filter(|decl| is_empty.contains(decl)) {
                groups.push((*topmost[node as usize].get_or_insert(node), decl));
            }
        }
        Lists::grouped(count, &groups)
    }

    /// A place for an error about the lattice as a whole. Without facts there can be none.
    fn last_fact(&self) -> Option<Span> {
        self.outline
            .facts
            .last()
            .map(|fact| fact.span(self.outline))
    }
}
