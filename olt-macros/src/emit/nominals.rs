//! Writes the tables of texts for the nominal names, which markers and `Kind` read.

use olt_core::lattice::encode_names;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use crate::input::{Module, Name};
use crate::tokens::unraw;

/// The hidden struct `__olt_nominals` with the names as declared, if any part of the module needs it.
pub(super) fn emit(module: &Module<'_>) -> Option<TokenStream> {
    let texts = Vec::from_iter(module.nominals().map(Name::text));
    (module.layer.parts.has_names()).then(|| table(module, &quote!(__olt_nominals), &texts))
}

/// A hidden struct with a text for each nominal name.
pub(super) fn table(module: &Module<'_>, name: &TokenStream, texts: &[&str]) -> TokenStream {
    let (text, offsets) = encode_names(texts);
    let offsets = Literal::byte_string(&offsets);
    let lattice = unraw(&module.header.name);
    // rustdoc shows a blanket impl even if it is hidden, and in it the struct by its own name.
    let home = format_ident!("{}_module", name.to_string());
    quote! {
        #[doc(hidden)]
        pub mod #home { pub struct Names; }
        use self::#home::Names as #name;
        impl __olt::kinds::Nominals for #name {
            const NAMES: &'static __olt::kinds::Names =
                &__olt::kinds::Names::new(#lattice, #text, #offsets);
        }
    }
}
