//! Contradictory axioms, and names that come out empty. Every claim about them would hold.

use super::bound_cycles::{plain_steps, stated_by_bounds};
use super::checker::Checker;
use super::since::Since;
use crate::diagnostic::{Diagnostic, Errors};
use crate::graph::Cycles;
use crate::limits::Exhausted;
use crate::source::Span;
use crate::syntax::DeclKind;
use crate::terms::{DeclId, Term};
use crate::util::hash::{FastMap, FxHashMap, FxHashSet};

/// About how many nodes a pass over the terms covers in the time of one question.
const NODES_PER_QUESTION: usize = 16;

impl Checker<'_> {
    pub(super) fn contradiction(&mut self) -> Option<Diagnostic> {
        let (logic, anywhere) = (self.outline.logic, self.last_fact()?);
        let mut error = self.consistent(logic, anywhere).err()?;
        // Of the declarations to blame, the latest is most likely the mistake.
        let cited = error.notes.iter().filter_map(|note| note.span);
        error.span = cited.max().unwrap_or(error.span);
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
        let excused = FxHashSet::from_iter(self.outline.excused.iter().copied());
        empty.retain(|decl| !excused.contains(decl));
        let groups = self.by_topmost(since, &empty);
        let explain = |(top, below): (_, Vec<_>)| self.explainer().explain_empty(top, &below);
        groups.into_iter().map(explain).collect()
    }

    fn find_empty(&mut self, since: Since) -> Result<Vec<DeclId>, Exhausted> {
        let (outline, terms, solver) = (self.outline, &mut *self.terms, &mut *self.solver);
        let (mut nominals, mut names) = (Vec::new(), Vec::new());
        for decl in since.declarations(outline) {
            let declaration = outline.declaration(decl);
            if let DeclKind::Nominal = declaration.kind {
                nominals.push(decl);
                names.push(declaration.term);
            }
        }
        // Asking about many names at once takes a pass over all terms, the earlier ones too.
        if names.len() * NODES_PER_QUESTION >= since.nodes {
            let positions = solver.empty(terms, &names, outline.logic)?.into_iter();
            return Ok(positions.map(|it| nominals[it as usize]).collect());
        }
        let mut empty = Vec::new();
        for (decl, name) in nominals.into_iter().zip(names) {
            // Below an earlier name that has values, a new name can take them all. Asking would walk
            // the whole chain of a hierarchy that grows one name at a time.
            let parent = solver.sole_parent(terms, name);
            let has_values =
                outline.excused.is_empty() && parent.is_some_and(|it| it < since.first_term());
            if !has_values && solver.holds(terms, name, Term::NEVER, outline.logic)? {
                empty.push(decl);
            }
        }
        Ok(empty)
    }

    /// Each empty name with none above it, and those that are empty for lying below it.
    fn by_topmost(&self, since: Since, empty: &[DeclId]) -> FastMap<DeclId, Vec<DeclId>> {
        let (outline, terms) = (self.outline, &*self.terms);
        let node = |decl| terms.named(decl).0;
        let bounds = stated_by_bounds(outline, since).into_iter().map(|it| it.0);
        let to_enum = |&decl: &DeclId| Some((node(decl), node(outline.declaration(decl).parent?)));
        let stated = bounds.chain(empty.iter().filter_map(to_enum));
        let mut steps = plain_steps(terms, since, stated, false);
        // From the top down, so that each step starts from a settled name.
        let graph = Cycles::new(since.first_term().0, &steps);
        steps.sort_by_key(|step| graph.rank(step.0));
        let mut topmost = FxHashMap::from_iter(empty.iter().map(|&decl| (node(decl), decl)));
        for (sub, sup) in steps {
            if let Some(&top) = topmost.get(&sup) {
                topmost.insert(sub, top);
            }
        }
        let mut groups = FastMap::<_, Vec<_>>::default();
        for &decl in empty {
            let top = topmost[&node(decl)];
            let below = groups.entry(top).or_default();
            below.extend((decl != top).then_some(decl));
        }
        groups
    }

    /// A place for an error about the lattice as a whole. Without facts there can be none.
    fn last_fact(&self) -> Option<Span> {
        Some(self.outline.facts.last()?.span(self.outline))
    }
}
