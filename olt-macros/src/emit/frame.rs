//! What a lattice's module has whether it is broken or not.

use proc_macro2::TokenStream;
use quote::quote;

use super::trait_writer::TraitWriter;
use super::{carrier, editor, extension, nominals, traits};
use crate::carrier::Manifest;
use crate::input::Module;

pub(super) fn emit(module: &Module<'_>, is: TraitWriter<'_>, manifest: &Manifest) -> TokenStream {
    let (olt, files) = (&module.header.olt, &module.files);
    let is = traits::finish(is);
    let nominals = nominals::emit(module);
    let inherited = extension::inherited_markers(module);
    let editor = editor::emit(module);
    let carrier = carrier::emit(module, manifest);
    // With an item that is configured out, rustc says so where its name is not found.
    let disabled = &module.header.disabled;
    // `include_bytes!` lists a file among the crate's inputs, so that Cargo rebuilds when it changes.
    quote! {
        use #olt::__private as __olt;
        #is #nominals #inherited #editor
        #(const _: &[__olt::u8] = ::core::include_bytes!(#files);)*
        #(#[cfg(false)] pub struct #disabled;)*
        #carrier
    }
}
