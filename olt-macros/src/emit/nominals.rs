//! Writes the table of nominal names, which their markers and `Kind` share.

use olt_core::hierarchy::kinds::encode_names;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::input::{Module, Name};
use crate::tokens::unraw;

/// The hidden struct `__olt_nominals`, if any part of the module needs it.
pub(super) fn emit(module: &Module<'_>) -> Option<TokenStream> {
    if !module.layer.parts.has_names() {
        return None;
    }
    let (text, offsets) = encode_names(&Vec::from_iter(module.nominals().map(Name::text)));
    let offsets = Literal::byte_string(&offsets);
    let lattice = unraw(&module.header.name);
    Some(quote! {
        #[doc(hidden)]
        pub struct __olt_nominals;
        impl __olt::Nominals for __olt_nominals {
            const NAMES: &'static __olt::kinds::Names =
                &__olt::kinds::Names::new(#lattice, #text, #offsets);
        }
    })
}
