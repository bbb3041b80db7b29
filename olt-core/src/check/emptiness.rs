//! Contradictory axioms, and names that come out empty. Every claim about them would hold.

use super::bound_cycles::PlainSteps;
use super::checker::Checker;
use crate::diagnostic::{Diagnostic, Errors};
use crate::poset::Lists;
use crate::resolve::{Claim, Cycles};
use crate::source::Span;
use crate::terms::{DeclId, Term, Terms};
use crate::util::hash::FastSet;

/// The types that a claim says are empty, and the members of the unions among them.
fn excused(terms: &Terms, claims: &[Result<Claim, Diagnostic>]) -> FastSet<Term> {
    let mut pending: Vec<Term> = claims
        .iter()
        .flatten()
        .filter_map(Claim::said_to_be_empty)
        .collect();
    let mut excused = FastSet::default();
    while let Some(term) = pending.pop() {
        if excused.insert(term) && terms.is_join(term) {
            pending.extend(terms.operands(term).iter().map(|&operand| !operand));
        }
    }
    excused
}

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

    pub(super) fn empty_names(&mut self, claims: &[Result<Claim, Diagnostic>]) -> Errors {
        let Some(anywhere) = self.last_fact() else {
            return Errors::default();
        };
        let nominals = self.outline.nominals();
        let names = self.outline.nominal_terms();
        let mut empty: Vec<DeclId> = match self.solver.empty(self.terms, &names, self.outline.logic)
        {
            Ok(positions) => positions
                .iter()
                .map(|&position| nominals[position as usize])
                .collect(),
            Err(budget) => {
                let error = Diagnostic::exhausted(anywhere, budget);
                let note = "the question was whether any name of the lattice is empty";
                return Errors::from_iter([error.note(note)]);
            }
        };
        let excused = excused(self.terms, claims);
        empty.retain(|decl| !excused.contains(&decl.term()));
        if empty.is_empty() {
            return Errors::default();
        }
        let groups = self.by_topmost(&empty);
        let topmost = empty
            .iter()
            .filter(|decl| groups.get(decl.index()).first() == Some(decl));
        let explain = |decl: &DeclId| {
            self.explainer()
                .explain_empty(*decl, &groups.get(decl.index())[1..])
        };
        topmost.map(explain).collect()
    }

    /// For each empty name with none above it: itself, then those that are empty for lying below it.
    fn by_topmost(&self, empty: &[DeclId]) -> Lists<DeclId> {
        let PlainSteps {
            nodes, mut edges, ..
        } = PlainSteps::new(self.outline, self.terms);
        let parent = |decl: &DeclId| Some((decl.0, self.outline.declaration(*decl).parent?.0));
        edges.extend(empty.iter().filter_map(parent));
        let graph = Cycles::new(nodes.len(), &edges);
        let is_empty = FastSet::from_iter(empty.iter().map(|decl| decl.0));

        let mut topmost = vec![None; nodes.len()];
        let mut groups = Vec::new();
        for node in graph.successors_first(0..nodes.len() as u32) {
            let inherited = graph
                .successors(node)
                .iter()
                .find_map(|&next| topmost[next as usize]);
            topmost[node as usize] = inherited;
            if is_empty.contains(&node) {
                groups.push((*topmost[node as usize].get_or_insert(node), DeclId(node)));
            }
        }
        Lists::grouped(self.outline.declarations.len(), &groups)
    }

    /// A place for an error about the lattice as a whole. Without facts there can be none.
    fn last_fact(&self) -> Option<Span> {
        self.outline
            .facts
            .last()
            .map(|fact| fact.span(self.outline))
    }
}
