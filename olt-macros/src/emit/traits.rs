//! Writes the module `is`: a trait for each name without parameters, and one for what has a kind.

use proc_macro2::{Span, TokenStream};
use quote::quote;

use super::trait_writer::{TraitWriter, diagnostics};
use super::{docs, extension};
use crate::input::Module;
use crate::plan::traits::Trait;
use crate::tokens::{identifier, unraw};

/// Starts the module with the traits of names.
pub(super) fn start<'a>(module: &'a Module<'a>, traits: &[Trait]) -> TraitWriter<'a> {
    let mut is = TraitWriter::new(module, "`{Self}` is not a subtype of", docs::of_trait);
    for planned in traits {
        let supertraits = is.spell(&planned.supertraits);
        let premises = planned.premises.as_deref().map(|it| is.spell(it));
        let premises = premises.as_ref().unwrap_or(&supertraits);
        is.add(module.name(planned.decl), &supertraits, premises);
    }
    is
}

/// The module, unless both traits and kinds are skipped.
pub(super) fn finish(is: TraitWriter<'_>) -> Option<TokenStream> {
    let module = is.module;
    let (header, parts) = (module.header, module.layer.parts);
    let doc = format!(" The types of `{}` as trait bounds.", unraw(&header.name));
    let kind_trait = parts.kinds.then(|| kind_trait(&is));
    let inherited = extension::inherited_traits(module, "is");
    let (diagnostics, items) = (diagnostics(module), is.code.finish());
    let is = identifier("is", Span::call_site().located_at(header.keyword.span()));
    parts.has_is().then(|| {
        quote! {
            #[doc = #doc]
            pub mod #is {
                #diagnostics
                use super::__olt;
                #kind_trait #inherited #items
            }
        }
    })
}

fn kind_trait(is: &TraitWriter<'_>) -> TokenStream {
    let (module, kind) = (is.module, is.module.kind());
    let doc = format!(" Implemented by the markers and bound Rust types that have a `{kind}`.");
    let lattice = &module.header.name;
    let message = format!("`{{Self}}` has no `{lattice}::{kind}`");
    let note = "a nominal name of the lattice has one, and so has a Rust type that is bound to it with `impl`";
    let generic = format!(
        "generic code needs the bound `{lattice}::is::{kind}`: \
         no other `is::` trait implies it, since `Never` and unions have those and no kind"
    );
    let diagnostic = quote! {
        #[diagnostic::on_unimplemented(message = #message, note = #note, note = #generic)]
    };
    let diagnostic = is.has_diagnostics.then_some(diagnostic);
    let marker_of = module.layer.parts.has_marker_types().then(|| {
        quote! {
            impl<__olt_t: ?__olt::Sized + #kind> __olt::Markers<__olt_t> for super::#kind {
                type Marker = __olt_t::__OltMarker;
            }
        }
    });
    quote! {
        #[doc = #doc]
        #diagnostic
        pub trait #kind {
            #[doc(hidden)]
            const __OLT_KIND: __olt::usize;
            #[doc(hidden)]
            type __OltMarker;
        }
        #marker_of
    }
}
