//! Writes the module that an editor's links lead into. No compiler sees it.

use proc_macro2::TokenStream;
use quote::quote;

use crate::input::Module;
use crate::tokens::{Code, Reader, identifier};

/// In `names` is every name of the lattice and nothing else, since completion lists that module.
/// `Pattern` carries links where a pattern is expected.
pub(super) fn emit(module: &Module<'_>) -> Option<TokenStream> {
    if Reader::current() != Reader::Editor {
        return None;
    }
    let mut names = Code::default();
    names.text(match module.layer.base {
        Some(_) => "pub use super::super::__olt_base::__olt_editor::names::*;",
        None => "pub use super::super::__olt::{Any, Never};",
    });
    if module.layer.parts.markers {
        for name in module.own_names() {
            write!(names, "pub use super::super::{};", name.identifier);
        }
    }
    for name in &module.unmarked {
        names.text("#[doc = \" A name of the lattice that has no Rust type.\"] pub struct");
        names.tokens(identifier(&name.identifier, name.span));
        if !name.params.is_empty() {
            write!(names, "<{}>", name.params.join(","));
        }
        names.text(";");
    }
    let names = names.finish();
    Some(quote! {
        #[doc(hidden)]
        pub mod __olt_editor {
            pub mod names { #names }
            pub struct Pattern<Links, T>(Links, T);
            impl<Links, T> Pattern<Links, T> {
                pub const VALUE: T = loop {};
            }
        }
    })
}
