//! What the macros ask about values, sets and patterns.

use super::{DeclKind, Lattice};
use crate::diagnostic::Diagnostic;
use crate::hierarchy::leaves::Leaves;
use crate::limits::Exhausted;
pub use crate::resolve::{LeafUnion, ValueEnum};
use crate::terms::{DeclId, Term};
use crate::theory::Logic;

impl Lattice {
    /// One of the outline's `value_enums`, with every name of its layer that is a union of its leaves.
    pub fn value_enum(&mut self, root: DeclId) -> Result<ValueEnum, Diagnostic> {
        let mut checker = self.checker();
        let found = checker.value_enum(root);
        found.map_err(|budget| checker.exhausted_on(root, budget))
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

    /// Those of some names that are subtypes of a type by cases.
    pub fn names_below(&mut self, names: &[DeclId], ty: Term) -> Result<Vec<DeclId>, Exhausted> {
        let mut below = Vec::new();
        for &name in names {
            if self.holds_in(Logic::ByCases, self.outline.declaration(name).term, ty)? {
                below.push(name);
            }
        }
        Ok(below)
    }
}
