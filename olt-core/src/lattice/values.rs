//! What the macros ask about values, sets and patterns.

use super::{DeclKind, Lattice};
use crate::diagnostic::Diagnostic;
use crate::hierarchy::leaves::Leaves;
use crate::limits::{Budget, Exhausted, ORDER_STEPS};
pub use crate::resolve::{LeafUnion, ValueEnum};
use crate::terms::{DeclId, Term};
use crate::theory::Logic;
use crate::util::hash::FastMap;

impl Lattice {
    /// One of the outline's `value_enums`, with every name of its layer that is a union of its leaves.
    pub fn value_enum(&mut self, root: DeclId) -> Result<ValueEnum, Exhausted> {
        self.checker().value_enum(root)
    }

    /// For each alias that has values, the first enum with its leaves, which may be itself. An error
    /// has the enum that ran out of budget.
    pub fn value_aliases(&mut self) -> Result<FastMap<DeclId, DeclId>, (DeclId, Exhausted)> {
        let mut aliases = FastMap::default();
        for root in self.outline.value_enums.clone() {
            if self.outline.value_options(root).values.is_some() {
                let found = self.value_enum(root).map_err(|budget| (root, budget))?;
                for (alias, original) in found.originals() {
                    aliases.insert(alias, original);
                }
            }
        }
        Ok(aliases)
    }

    /// The leaves of a name in the order of declaration, if its Rust type holds values: if it is a
    /// name of an enum with `values`, or an alias below one in the same layer.
    pub fn value_leaves(&mut self, name: DeclId) -> Result<Option<Vec<DeclId>>, Exhausted> {
        let (outline, terms, solver) = (&self.outline, &mut self.terms, &mut self.solver);
        let declaration = outline.declaration(name);
        for &root in &outline.value_enums {
            if outline.value_options(root).values.is_none()
                || outline.declaration(root).layer != declaration.layer
            {
                continue;
            }
            if outline.enum_names(root).contains(&name) {
                return Ok(Some(outline.leaves(name)));
            }
            if declaration.kind == DeclKind::Alias {
                let mut leaves = Leaves::new(terms, solver, outline, root)?;
                if leaves.is_below(terms, solver, declaration.term)? {
                    let inside = leaves.partition(terms, solver, declaration.term)?.inside;
                    return Ok(Some(inside.iter().map(|at| leaves.names()[at]).collect()));
                }
            }
        }
        Ok(None)
    }

    /// Those of some names that are subtypes of the latest query by cases.
    pub fn names_below(&mut self, names: &[DeclId], ty: Term) -> Result<Vec<DeclId>, Diagnostic> {
        let query = self.outline.sources.query_span();
        self.check_consistent(Logic::ByCases, query)?;
        let (mut below, mut budget) = (Vec::new(), Budget::new(ORDER_STEPS, Exhausted::Order));
        for &name in names {
            let pair = (self.outline.declaration(name).term, ty);
            let holds =
                (self.solver).holds_within(&mut self.terms, pair, Logic::ByCases, &mut budget);
            if holds.map_err(|budget| Diagnostic::exhausted(query, budget))? {
                below.push(name);
            }
        }
        Ok(below)
    }
}
