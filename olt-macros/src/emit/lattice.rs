//! Writes the items of a lattice.

use quote::quote;

use super::expansion::Expansion;
use super::{
    bindings, carrier, exports, extension, impls, joins, kind, markers, nominals, traits, values,
};
use crate::input::Module;
use crate::plan::Plan;
use crate::tokens::{Code, compile_errors};

pub(crate) fn lattice(module: &Module<'_>, plan: Plan) -> Expansion {
    let mut code = Code::default();
    code.tokens(compile_errors(&module.errors));
    code.tokens(&plan.items);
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
    expansion.append(values::foreign::emit(module));
    expansion.overview = plan.pages.overview.as_ref().map(|text| quote!(#text));
    let carrier = carrier::emit(module, plan);
    expansion.inside.extend([code.finish(), carrier]);
    expansion
}
