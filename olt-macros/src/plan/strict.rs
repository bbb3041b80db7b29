//! Plans `Proper`, the hidden relation behind `ProperSub` and the `below::` traits, between names.
//!
//! A type is *properly* below a name if a nominal name lies between them, or is the type itself, and
//! is not equivalent to the upper one. So `Dog | Cat` is not properly below a `Pet` that it covers.

use olt_core::graph::Lists;
use olt_core::hierarchy::{Class, Walker};
use olt_core::lattice::Lattice;
use olt_core::terms::DeclId;

use super::hierarchy::Hierarchy;
use super::rust_types::RustTypes;
use crate::input::Layer;

/// The strict order. Its upper ends are the names that are the first with their Rust type.
pub(super) struct Strict {
    /// For each name, those that it is properly below. Only one that has `supertypes` has any.
    pub(super) proper_supertypes: Lists<DeclId>,
    /// The names that `Never` is properly below. That includes those with no nominal name under
    /// them, as an extension may add one, and could not add the impl.
    pub(super) above_never: Vec<DeclId>,
    /// By class: the upper ends in it.
    targets: Lists<DeclId>,
    /// By class: whether it has a nominal name.
    is_nominal: Vec<bool>,
    /// By class: the structs above it, up to the first whose `is::` traits imply the rest.
    nearest: Lists<DeclId>,
}

impl Strict {
    /// `supertypes` are the structs above each name that needs impls.
    pub(super) fn new(
        lattice: &Lattice,
        layer: Layer<'_>,
        types: &RustTypes,
        hierarchy: &Hierarchy,
        supertypes: &Lists<DeclId>,
    ) -> Self {
        let (outline, poset) = (lattice.outline(), &hierarchy.poset);
        let (mut targets, mut is_nominal) = (Vec::new(), vec![false; poset.class_count()]);
        let mut above_never = Vec::new();
        for class in poset.classes() {
            for decl in hierarchy.names(class) {
                is_nominal[class.index()] |= !outline.declaration(decl).kind.is_alias();
                if types.is_first_of_type(lattice.terms(), decl) {
                    targets.push((class.0, decl));
                }
                if types.is_struct(decl) && layer.owns(decl) && poset.empty_class() != Some(class) {
                    above_never.push(decl);
                }
            }
        }
        let mut strict = Self {
            proper_supertypes: Lists::default(),
            above_never,
            targets: Lists::grouped(poset.class_count(), &targets),
            is_nominal,
            nearest: Lists::default(),
        };
        strict.list_proper_supertypes(hierarchy, supertypes);
        strict.list_nearest(layer, types, hierarchy);
        strict
    }

    /// About how many impls a module gets.
    pub(super) fn count_impls(&self, layer: Layer<'_>) -> usize {
        let mut count = self.above_never.len();
        for sub in 0..self.proper_supertypes.count() {
            for &sup in self.proper_supertypes.get(sub) {
                count += usize::from(layer.owns(DeclId(sub as u32)) || layer.owns(sup));
            }
        }
        count
    }

    /// What the `is::` traits of a class imply that a type is properly below.
    pub(super) fn implied_by_is(&self, class: Class) -> &[DeclId] {
        if self.is_nominal[class.index()] {
            self.nearest.get(class.index())
        } else {
            &[]
        }
    }

    /// What the `below::` traits of a class ask a type to be properly below.
    pub(super) fn implied_by_below(&self, class: Class, types: &RustTypes) -> Vec<DeclId> {
        let mut names = self.targets.get(class.index()).to_vec();
        // An alias of `Any` is no type of this crate, so not every type can get its impl.
        if names.iter().any(|&name| types.is_struct(name)) {
            names.retain(|&name| types.is_struct(name));
        }
        if !self.is_nominal[class.index()] {
            names.extend_from_slice(self.nearest.get(class.index()));
        }
        names
    }

    fn list_proper_supertypes(&mut self, hierarchy: &Hierarchy, supertypes: &Lists<DeclId>) {
        let (poset, mut walker) = (&hierarchy.poset, hierarchy.poset.walker());
        for decl in 0..supertypes.count() {
            let mut starts = Vec::new();
            for &sup in supertypes.get(decl) {
                match hierarchy.class_of(sup) {
                    Some(class) if self.is_nominal[class.index()] => {
                        starts.extend_from_slice(poset.parents(class));
                    }
                    _ => {}
                }
            }
            let above = self.targets_from(&starts, &mut walker);
            self.proper_supertypes.push(&above);
        }
    }

    /// The upper ends in some classes and above them.
    fn targets_from(&self, starts: &[Class], walker: &mut Walker<'_>) -> Vec<DeclId> {
        let mut targets = Vec::new();
        for class in walker.above(starts) {
            targets.extend_from_slice(self.targets.get(class.index()));
        }
        targets
    }

    fn list_nearest(&mut self, layer: Layer<'_>, types: &RustTypes, hierarchy: &Hierarchy) {
        let poset = &hierarchy.poset;
        let has_own = |class| hierarchy.names(class).any(|decl| layer.owns(decl));
        let mut reached_from = vec![None; poset.class_count()];
        for start in poset.classes() {
            let (mut names, mut pending) = (Vec::new(), Vec::new());
            if has_own(start) {
                pending.extend_from_slice(poset.parents(start));
            }
            while let Some(class) = pending.pop() {
                if reached_from[class.index()].replace(start) == Some(start) {
                    continue;
                }
                // An alias of `Any` is no type of this crate, so not every type can get its impl.
                for &decl in self.targets.get(class.index()) {
                    if types.is_struct(decl) {
                        names.push(decl);
                    }
                }
                // A trait of the base does not know what this module puts above it.
                if !self.is_nominal[class.index()] || !has_own(class) {
                    pending.extend_from_slice(poset.parents(class));
                }
            }
            self.nearest.push(&names);
        }
    }
}
