//! Writes a lattice's carrier: the `macro_rules!` that takes its text to the macros that name it.

use proc_macro2::TokenStream;
use quote::quote;

use crate::carrier::Manifest;
use crate::input::Header;
use crate::tokens::unique_name;

pub(super) fn emit(header: &Header, manifest: &Manifest) -> TokenStream {
    let (manifest, hash) = manifest.encode();
    let hash = format!("{hash:032x}");
    let rules = quote! {{
        ($olt:tt $request:tt $path:tt $payload:tt) => {
            $olt::__private::answer! { $olt $request $path $payload #hash (#manifest) }
        };
    }};
    if !header.is_public() {
        return quote! {
            macro_rules! __olt_carrier #rules
            pub(crate) use __olt_carrier as __olt_lattice;
        };
    }
    // Exported macros share the root of their crate. A proc-macro crate may have none.
    let name = unique_name(header.name.span(), &format!("{} {hash}", header.name));
    quote! {
        #[doc(hidden)]
        #[cfg_attr(not(proc_macro), macro_export)]
        macro_rules! #name #rules
        #[cfg(not(proc_macro))]
        #[doc(hidden)]
        pub use #name as __olt_lattice;
        #[cfg(proc_macro)]
        pub(crate) use #name as __olt_lattice;
    }
}
