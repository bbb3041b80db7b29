//! Writes the impls of `Below`, the hidden relation behind `Sub` and the traits.

use std::fmt::Write;

use olt_core::lattice::DeclKind;
use olt_core::terms::{Term, Terms};
use proc_macro2::TokenStream;

use super::model::Model;
use super::rules::{End, Rule};
use super::scope::Scope;
use crate::spell::{self, Speller, Unspellable};

/// The impls that the module may write: those with a type of its own on either side.
pub(super) fn expand(scope: &Scope<'_>, terms: &Terms, model: &mut Model) -> TokenStream {
    let layer = scope.layer;
    let hierarchy = model.hierarchy.as_ref();
    let empty = hierarchy.and_then(|hierarchy| hierarchy.poset.empty_class());
    let mut code = String::new();
    for name in &scope.names {
        if !model.is_struct(name.decl) {
            continue;
        }
        let is_own = layer.owns(name.decl);
        for &sup in model.supertypes.get(name.decl.index()) {
            let is_built_in = sup.0 == name.decl.0 && matches!(name.kind, DeclKind::Nominal);
            if !is_built_in && (is_own || layer.owns(sup)) {
                fact(&mut code, &name.marker, &scope.name(sup).marker);
            }
        }
        if is_own && empty.is_some() && hierarchy.and_then(|it| it.class_of(name.decl)) == empty {
            fact(&mut code, &name.marker, "__olt::Never");
        }
    }
    for &top in model.tops.iter().filter(|&&top| layer.owns(top)) {
        fact(&mut code, "__olt::Any", &scope.name(top).marker);
    }
    for &[sub, sup] in model.spelled_out.iter() {
        fact(&mut code, &scope.name(sub).marker, &scope.name(sup).marker);
    }
    for (&ends, rule) in &model.rules {
        let is_own = ends.0.is_owned_by(layer) || ends.1.is_owned_by(layer);
        if is_own && !model.waived.contains(&ends) {
            // What Rust cannot spell, no bound can ask about.
            code.extend(conditional(scope, terms, &mut model.speller, ends, rule));
        }
    }
    spell::parse(&code)
}

/// Writes that one Rust type is below another.
pub(super) fn fact(code: &mut String, sub: &str, sup: &str) {
    code.push_str("impl __olt::Below<");
    code.push_str(sup);
    code.push_str("> for ");
    code.push_str(sub);
    code.push_str("{}");
}

/// The parameters of the impls with an end, each with a comma.
pub(super) fn parameters(terms: &Terms, speller: &mut Speller, end: End, term: Term) -> String {
    let End::Constructor(_) = end else {
        return String::new();
    };
    let parameters = terms.operands(term).iter();
    let parameters = parameters.flat_map(|&parameter| speller.spell(terms, parameter, ""));
    parameters.map(|parameter| parameter + ",").collect()
}

fn conditional(
    scope: &Scope<'_>,
    terms: &Terms,
    speller: &mut Speller,
    ends: (End, End),
    rule: &Rule,
) -> Result<String, Unspellable> {
    let mut generics = String::new();
    let [source, target] = [(ends.0, rule.source), (ends.1, rule.target)].map(|(end, term)| {
        generics += &parameters(terms, speller, end, term);
        match end {
            End::Name(decl) => Ok(scope.name(decl).marker.clone()),
            _ => speller.unfold(terms, term, ""),
        }
    });
    let mut code = format!(
        "impl<{generics}> __olt::Below<{}> for {} where ",
        target?, source?
    );
    for condition in &rule.conditions {
        let relation = if condition.invariant { "Same" } else { "Below" };
        let sub = speller.spell(terms, condition.sub, "")?;
        let sup = speller.spell(terms, condition.sup, "")?;
        let _ = write!(code, "{sub}: __olt::{relation}<{sup}>,");
    }
    Ok(code + "{}")
}
