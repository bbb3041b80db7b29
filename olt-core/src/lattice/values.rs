//! What the macros ask about values, sets and patterns.

use fixedbitset::FixedBitSet;

use super::{DeclKind, Lattice};
use crate::diagnostic::Diagnostic;
use crate::hierarchy::leaves::{Leaves, outermost_enum};
use crate::limits::{Budget, Exhausted, ORDER_STEPS};
use crate::resolve::{EnumTree, ValueEnum};
use crate::syntax::OptionName;
use crate::terms::DeclId;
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
            if self.outline.option(root, OptionName::Values).is_some() {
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
            if outline.option(root, OptionName::Values).is_none()
                || outline.declaration(root).layer != declaration.layer
            {
                continue;
            }
            let tree = EnumTree::new(outline, root);
            if let Some(range) = tree.range(name) {
                return Ok(Some(tree.leaves[range].to_vec()));
            }
            if declaration.kind == DeclKind::Alias {
                let mut leaves = Leaves::inhabited(tree);
                if leaves.is_below(terms, solver, declaration.term)? {
                    let inside = leaves.partition(terms, solver, declaration.term)?.inside;
                    return Ok(Some(
                        inside.ones().map(|at| leaves.tree.leaves[at]).collect(),
                    ));
                }
            }
        }
        Ok(None)
    }

    /// The positions of those of some names, in the order of declaration, that are subtypes of the type
    /// in `text` by cases. The spans of an error are in that text.
    pub fn names_below(&mut self, names: &[DeclId], text: &str) -> Result<FixedBitSet, Diagnostic> {
        let ty = self.parse_type(text)?;
        let query = self.outline.sources.query_span();
        let exhausted = |budget| Diagnostic::exhausted(query, budget);
        self.check_consistent(Logic::ByCases, query)?;
        // The leaves of one enum are divided all at once.
        let root = names
            .first()
            .and_then(|&it| outermost_enum(&self.outline, it));
        let tree = root.map(|root| EnumTree::new(&self.outline, root));
        let mut below = FixedBitSet::with_capacity(names.len());
        if let Some(tree) = tree.filter(|tree| names.iter().all(|&it| tree.is_leaf(it))) {
            let mut leaves = Leaves::inhabited(tree);
            let partition = leaves.partition(&mut self.terms, &mut self.solver, ty);
            let inside = partition.map_err(exhausted)?.inside.into_ones();
            below.extend(inside.flat_map(|at| names.binary_search(&leaves.tree.leaves[at])));
            return Ok(below);
        }
        let mut budget = Budget::new(ORDER_STEPS, Exhausted::Order);
        for (position, &name) in names.iter().enumerate() {
            let pair = (self.outline.declaration(name).term, ty);
            let holds =
                (self.solver).holds_within(&mut self.terms, pair, Logic::ByCases, &mut budget);
            below.set(position, holds.map_err(exhausted)?);
        }
        Ok(below)
    }
}
