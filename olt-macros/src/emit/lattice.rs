//! Writes the items of a lattice that has passed its checks.

use quote::quote;

use super::expansion::Expansion;
use super::{
    below, bindings, docs, exports, frame, impls, joins, kind, kind_impls, markers, traits, values,
};
use crate::carrier::Manifest;
use crate::input::Module;
use crate::plan::Plan;
use crate::tokens::{Code, unraw};

pub(crate) fn lattice(module: &Module<'_>, plan: Plan) -> Expansion {
    let mut code = Code::default();
    code.tokens(markers::emit(
        module,
        &plan.markers,
        &plan.values,
        &plan.pages,
    ));
    code.tokens(values::emit(module, &plan.values, &plan.pages));
    impls::write(&mut code, module, &plan.impls);
    bindings::write_inherited(&mut code, module, &plan.bindings.inherited);

    let mut is = traits::start(module, Some(&plan.traits));
    code.tokens(below::emit(module, Some(&plan.traits)));
    if let Some(kinds) = &plan.kinds {
        code.tokens(kind::emit(module, Some(kinds)));
        kind_impls::write(&mut is, module, kinds);
    }

    let mut expansion = exports::emit(module);
    expansion.append(bindings::own(
        module,
        &plan.bindings.own,
        &plan.upcasts,
        false,
    ));
    expansion.append(values::foreign::emit(module, false));
    expansion.overview = docs::of_module(module, &plan.pages).map(|text| quote!(#text));
    expansion.append(joins::emit(module, Some(&plan.joins)));
    let frame = frame::emit(module, is, &manifest(module, plan));
    expansion.inside.extend([code.finish(), frame]);
    expansion
}

fn manifest(module: &Module<'_>, plan: Plan) -> Manifest {
    let base = module.layer.base;
    let mut layers = base.map_or_else(Vec::new, |base| base.layers.clone());
    layers.push(plan.text);
    let mut disabled = base.map_or_else(Vec::new, |base| base.disabled.clone());
    disabled.extend(module.header.disabled.iter().map(unraw));
    Manifest {
        disabled,
        parts: module.layer.parts,
        broken: false,
        has_deprecated: module.has_deprecated(),
        kind: module.kind().to_string(),
        struct_aliases: plan.struct_aliases,
        bound: module.exports().cloned().collect(),
        labels: plan.kinds.map_or_else(Vec::new, |kinds| kinds.labels),
        joins: joins::list(module),
        foreign: values::foreign::list(module),
        non_exhaustive: values::non_exhaustive(module),
        layers,
    }
}
