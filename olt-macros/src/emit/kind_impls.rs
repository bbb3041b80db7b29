//! Writes the impls of the trait `is::Kind`, which give Rust types their kinds and markers.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::trait_writer::TraitWriter;
use crate::input::Module;
use crate::plan::kinds::Kinds;
use crate::tokens::identifier;

/// Writes the kinds of all types but those that the module itself binds.
pub(super) fn write(is: &mut TraitWriter<'_>, module: &Module<'_>, kinds: &Kinds) {
    let generated = |text: &str| identifier(text, Span::call_site());
    let (kind, ty) = (
        generated(&module.kind().to_string()),
        generated(&module.fresh("T")),
    );
    let (quiet, code) = (is.do_not_recommend(), &mut is.code);
    // Coherence can rule out `Below` a local type, but not `Named`, for a foreign type that a user's
    // own impl is for.
    if let Some(root) = kinds.root {
        let root = generated(&module.name(root).marker);
        let place = quote!(__olt::PlaceIn<super::__olt_nominals>);
        code.text(quiet).tokens(quote! {
            impl<#ty> #kind for #ty where #ty: __olt::Named<Place: #place> + __olt::Below<super::#root> {
                #[doc(hidden)] const __OLT_KIND: __olt::usize = <#ty::Place as #place>::POSITION;
                #[doc(hidden)] type __OltMarker = Self;
            }
        });
    }
    for &(decl, position) in &kinds.others {
        let marker = &module.name(decl).marker;
        write!(
            code,
            "impl {kind} for super::{marker}{{const __OLT_KIND:__olt::usize={position};type __OltMarker=Self;}}"
        );
    }
    if let Some(base) = module.layer.base.filter(|_| kinds.inherits) {
        code.text(quiet)
            .tokens(inherit(&generated(&base.kind), &kind, &ty));
    }
}

/// Gives the types that the base binds the kinds that they have there, and passes them on.
fn inherit(base_kind: &Ident, kind: &Ident, ty: &Ident) -> TokenStream {
    let base = quote!(super::__olt_base::#base_kind);
    let binds = quote!(__olt::Binds<#ty, super::#kind>);
    let position = quote!(__olt::usize = <#base as #binds>::POSITION);
    let marker = quote!(<#base as #binds>::Marker);
    quote! {
        impl<#ty: ?__olt::Sized> #kind for #ty where #base: #binds {
            #[doc(hidden)] const __OLT_KIND: #position;
            #[doc(hidden)] type __OltMarker = #marker;
        }
        impl<#ty: ?__olt::Sized, __olt_l> __olt::Binds<#ty, __olt_l> for super::#kind
        where #base: #binds + __olt::Binds<#ty, __olt_l> {
            const POSITION: #position;
            type Marker = #marker;
        }
    }
}
