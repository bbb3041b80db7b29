//! Keeps the traits exact for the aliases of applied constructors.
//!
//! Such an alias is a Rust alias, and so has only the impls of its constructor. Where those would miss
//! a subtyping, the alias gets a struct after all. That is too late for an alias of the base, so the
//! rule that misses it gives way to an impl for each alias.

use olt_core::lattice::{DeclId, Node, Term, Terms};
use olt_core::util::hash::FastSet;

use super::prediction::Prediction;
use super::rule::Rules;
use crate::input::Layer;
use crate::plan::hierarchy::Hierarchy;
use crate::plan::rust_types::{End, RustTypes};

/// Where the rules alone would not do.
pub(in crate::plan) struct Exceptions {
    /// Whether an alias has become a struct.
    pub(in crate::plan) has_new_structs: bool,
    /// The ends whose rule gives way to an impl for each of the `spelled_out` pairs of names.
    pub(in crate::plan) waived: FastSet<(End, End)>,
    pub(in crate::plan) spelled_out: FastSet<[DeclId; 2]>,
}

impl Exceptions {
    /// Adds structs to the `types`, and waives rules, until rustc will miss nothing.
    pub(in crate::plan) fn find(
        terms: &Terms,
        layer: Layer<'_>,
        types: &mut RustTypes,
        hierarchy: &Hierarchy,
        rules: &Rules,
    ) -> Self {
        let is_applied = |&decl: &DeclId| {
            hierarchy.class_of(decl).is_some()
                && !types.is_struct(decl)
                && types.is_first_of_type(terms, decl)
                && matches!(terms.node(types.speller.normal_form(decl)), Node::Apply(_))
        };
        let all = (0..types.is_struct.len() as u32).map(DeclId);
        let mut applied: Vec<_> = all.filter(is_applied).collect();
        let at_first = applied.len();
        let mut prediction = Prediction::new(terms, hierarchy, layer, rules);
        loop {
            let before = applied.len();
            applied.retain(|&alias| {
                let is_promoted = layer.owns(alias) && !prediction.missed(types, alias).is_empty();
                types.is_struct[alias.index()] = is_promoted;
                !is_promoted
            });
            let mut has_changed = applied.len() < before;
            for &alias in applied.iter().filter(|&&alias| !layer.owns(alias)) {
                for pair in prediction.missed(types, alias) {
                    let ends = own_ends(types, terms, layer, pair);
                    has_changed |= ends.is_some_and(|ends| prediction.waived.insert(ends));
                }
            }
            if !has_changed {
                break;
            }
        }
        let mut spelled_out = FastSet::default();
        if !prediction.waived.is_empty() {
            for &alias in &applied {
                for pair in prediction.pairs(types, alias) {
                    let ends = own_ends(types, terms, layer, pair);
                    if ends.is_some_and(|ends| prediction.waived.contains(&ends))
                        && let [Some(sub), Some(sup)] =
                            pair.map(|it| types.speller.name_of(terms, it))
                    {
                        spelled_out.insert([sub, sup]);
                    }
                }
            }
        }
        Self {
            has_new_structs: applied.len() < at_first,
            waived: prediction.waived,
            spelled_out,
        }
    }
}

/// The ends of a subtyping, if one is a struct that this module defines.
fn own_ends(
    types: &RustTypes,
    terms: &Terms,
    layer: Layer<'_>,
    pair: [Term; 2],
) -> Option<(End, End)> {
    let ends = (types.end_of(terms, pair[0])?, types.end_of(terms, pair[1])?);
    let is_own_struct = |end| matches!(end, End::Name(decl) if layer.owns(decl));
    (is_own_struct(ends.0) || is_own_struct(ends.1)).then_some(ends)
}
