//! Writes the items of a lattice.

use proc_macro2::TokenStream;
use quote::quote;

use super::expansion::Expansion;
use super::{
    bindings, carrier, exports, extension, impls, joins, kind, markers, nominals, traits, values,
};
use crate::carrier::Manifest;
use crate::input::Module;
use crate::plan::Plan;
use crate::tokens::{Code, compile_errors, error_type, is_named, unraw};

pub(crate) fn lattice(module: &Module<'_>, plan: Plan) -> Expansion {
    let mut code = Code::default();
    code.tokens(errors(module, &plan));
    code.tokens(markers::emit(module, &plan));
    code.tokens(values::emit(module, &plan.values, &plan.pages));
    impls::write(&mut code, module, &plan);
    code.tokens(traits::is(module, &plan));
    code.tokens(traits::below(module, &plan));
    if let Some(kinds) = &plan.kinds {
        code.tokens(kind::emit(module, kinds));
    }
    joins::write_traits(&mut code, module, &plan.joins);
    code.tokens(nominals::emit(module));
    code.tokens(extension::inherited_markers(module));

    let (olt, files, disabled) = (&module.header.olt, &module.files, &module.header.disabled);
    code.tokens(quote! {
        use #olt::__private as __olt;
        // This lists a file among the crate's inputs, so that Cargo rebuilds when it changes.
        #(const _: &[__olt::u8] = ::core::include_bytes!(#files);)*
        // With these, rustc says "configured out" where it does not find one of the names.
        #(#[cfg(false)] pub struct #disabled;)*
    });

    let mut expansion = exports::emit(module);
    expansion.append(bindings::emit(module, &plan));
    expansion.append(values::foreign::emit(module, plan.is_stand_in));
    expansion.overview = plan.pages.overview.as_ref().map(|text| quote!(#text));
    let carrier = carrier::emit(module, manifest(module, plan));
    expansion.inside.extend([code.finish(), carrier]);
    expansion
}

/// With stand-ins, the errors are in a type that those, and the lattice's queries, can name.
fn errors(module: &Module<'_>, plan: &Plan) -> TokenStream {
    if module.layer.base.is_some_and(|base| base.broken) {
        quote!(
            #[doc(hidden)]
            pub use __olt_base::__olt_error;
        )
    } else if plan.is_stand_in {
        let ty = error_type(&module.errors);
        quote!(#[doc(hidden)] pub type __olt_error = #ty;)
    } else {
        compile_errors(&module.errors)
    }
}

/// The manifest of the base, if there is one, with what the module adds.
fn manifest(module: &Module<'_>, plan: Plan) -> Manifest {
    let mut all = Manifest {
        parts: module.layer.parts,
        broken: plan.is_stand_in,
        has_deprecated: module.has_deprecated(),
        listed: plan.listed.into_iter().collect(),
        kind: module.kind().to_string(),
        bound: module.exports().cloned().collect(),
        labels: plan.kinds.map_or_else(Vec::new, |kinds| kinds.labels),
        joins: module.inherited_joins(),
        ..module.layer.base.cloned().unwrap_or_default()
    };
    if plan.is_stand_in {
        all.layers.clear();
    }
    all.layers.push(plan.text);
    all.struct_aliases.extend(plan.aliases.structs.keys());
    all.joins.extend(module.joins().map(|it| it.1.to_string()));
    all.disabled
        .extend(module.header.disabled.iter().map(unraw));
    for (&name, attributes) in &module.values.attributes {
        if attributes.iter().any(|it| is_named(it, "non_exhaustive")) {
            all.non_exhaustive.push(name);
        }
    }
    for foreign in &module.values.foreign {
        let (root, variants) = (foreign.tree.root, foreign.variants.iter());
        let variants = Vec::from_iter(variants.map(ToString::to_string));
        all.foreign.push((root, variants.join(" ")));
        all.non_exhaustive
            .extend((!foreign.is_exhaustive).then_some(root));
    }
    all
}
