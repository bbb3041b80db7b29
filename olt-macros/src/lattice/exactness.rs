//! Keeps the traits exact for the aliases of applied constructors.
//!
//! Such an alias is a Rust alias, and so has only the impls of its constructor. Where those would miss
//! a subtyping, the alias gets a struct after all. That is too late for an alias of the base, so the
//! rule that misses it gives way to an impl for each alias.

use olt_core::terms::{DeclId, Node, Term, Terms};

use super::hierarchy::Hierarchy;
use super::model::Model;
use super::rules::{End, Prediction};
use super::scope::Layer;

/// Changes the model until rustc will miss nothing. Gives whether an alias has become a struct.
pub(super) fn mend(
    model: &mut Model,
    terms: &Terms,
    hierarchy: &Hierarchy,
    layer: Layer<'_>,
) -> bool {
    let is_applied = |&decl: &DeclId| {
        hierarchy.class_of(decl).is_some()
            && !model.is_struct(decl)
            && model.is_first_of_type(terms, decl)
            && matches!(terms.node(model.speller.normal_form(decl)), Node::Apply(_))
    };
    let all = (0..model.is_struct.len() as u32).map(DeclId);
    let mut applied: Vec<_> = all.filter(is_applied).collect();
    let at_first = applied.len();
    let mut prediction = Prediction::new(terms, hierarchy, layer);
    loop {
        let before = applied.len();
        applied.retain(|&alias| {
            let is_promoted = layer.owns(alias) && !prediction.missed(model, alias).is_empty();
            model.is_struct[alias.index()] = is_promoted;
            !is_promoted
        });
        let mut has_changed = applied.len() < before;
        for &alias in applied.iter().filter(|&&alias| !layer.owns(alias)) {
            for pair in prediction.missed(model, alias) {
                let ends = own_ends(model, terms, layer, pair);
                has_changed |= ends.is_some_and(|ends| model.waived.insert(ends));
            }
        }
        if !has_changed {
            break;
        }
    }
    if !model.waived.is_empty() {
        for &alias in &applied {
            for pair in prediction.pairs(model, alias) {
                spell_out(model, terms, layer, pair);
            }
        }
    }
    applied.len() < at_first
}

/// The ends of a subtyping, if one is a struct that this module defines.
fn own_ends(model: &Model, terms: &Terms, layer: Layer<'_>, pair: [Term; 2]) -> Option<(End, End)> {
    let ends = (model.end_of(terms, pair[0])?, model.end_of(terms, pair[1])?);
    let is_own_struct = |end| matches!(end, End::Name(decl) if layer.owns(decl));
    (is_own_struct(ends.0) || is_own_struct(ends.1)).then_some(ends)
}

fn spell_out(model: &mut Model, terms: &Terms, layer: Layer<'_>, pair: [Term; 2]) {
    if own_ends(model, terms, layer, pair).is_some_and(|ends| model.waived.contains(&ends))
        && let [Some(sub), Some(sup)] = pair.map(|normal| model.speller.name_of(terms, normal))
    {
        model.spelled_out.insert([sub, sup]);
    }
}
