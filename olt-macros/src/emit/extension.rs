//! Writes the re-exports by which a module with `extends` takes over the items of its base.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use crate::input::Module;
use crate::plan::Plan;
use crate::tokens::identifier;

/// What re-exports call the base. rustdoc shows them as they are written, so it is no hidden name.
pub(super) fn base_name(module: &Module<'_>) -> Ident {
    identifier(&module.fresh("BaseLattice"), Span::call_site())
}

/// Names the base, and re-exports its markers. A glob import would make the carrier ambiguous.
pub(super) fn inherited_markers(module: &Module<'_>) -> Option<TokenStream> {
    let (base, parts, path) = (module.layer.base?, module.layer.parts, base_name(module));
    let names = module.inherited_names().iter();
    let markers = names.filter(|_| parts.has_marker_types()).map(|name| {
        let theirs = identifier(&base.parts.marker(name.text()), Span::call_site());
        let ours = identifier(&name.marker, Span::call_site());
        quote!(#theirs as #ours)
    });
    let hidden = (!parts.markers).then(|| quote!(#[doc(hidden)]));
    Some(quote! {
        use self::__olt_base as #path;
        #hidden pub use #path::{#(#markers),*};
    })
}

/// Re-exports the base's traits, from inside the module `inner`, which is `is` or `below`.
pub(super) fn inherited_traits(
    module: &Module<'_>,
    plan: &Plan,
    inner: &str,
) -> Option<TokenStream> {
    module.layer.base.filter(|_| module.layer.parts.traits)?;
    let (path, inner) = (base_name(module), identifier(inner, Span::call_site()));
    let names = module
        .inherited_names()
        .iter()
        .filter(|it| !it.has_params());
    let listed = names.clone().filter(|it| plan.listed.contains(&it.decl));
    let private = listed.map(|name| format_ident!("__olt_{}", name.text()));
    let traits = names.map(|name| identifier(&name.identifier, Span::call_site()));
    Some(quote! {
        pub use super::#path::#inner::{#(#traits),*};
        pub(crate) use super::#path::#inner::{#(#private),*};
    })
}
