//! The table of nominal names, which their markers and `Kind` share.

use olt_core::kinds::encode_names;
use olt_core::lattice::DeclKind;
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syn::ext::IdentExt;

use super::scope::{Name, Scope};

/// The nominal names, the base's first. A position among them is also that of a kind.
pub(super) fn names<'a>(scope: &'a Scope<'_>) -> impl Iterator<Item = &'a Name> {
    let names = scope.names.iter();
    names.filter(|name| matches!(name.kind, DeclKind::Nominal))
}

/// The hidden struct `__olt_nominals`, if any part of the module needs it.
pub(super) fn expand(scope: &Scope<'_>) -> Option<TokenStream> {
    if !scope.layer.parts.has_names() {
        return None;
    }
    let names = names(scope).map(|name| scope.outline.name(name.decl));
    let (text, offsets) = encode_names(&names.collect::<Vec<_>>());
    let offsets = Literal::byte_string(&offsets);
    let lattice = scope.header.name.unraw().to_string();
    Some(quote! {
        #[doc(hidden)]
        pub struct __olt_nominals;
        impl __olt::Nominals for __olt_nominals {
            const NAMES: &'static __olt::kinds::Names =
                &__olt::kinds::Names::new(#lattice, #text, #offsets);
        }
    })
}
