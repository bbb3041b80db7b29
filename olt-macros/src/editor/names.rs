//! Writes the module that the links lead into.

use olt_core::lattice::{self, DeclKind, Outline, is_identifier};
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};

use crate::input::Module;
use crate::tokens::{Reader, identifier};

/// In `names` is every name of the lattice and nothing else, since completion lists that module. A
/// name without a marker gets a struct there. `Pattern` carries links where a pattern is expected.
pub(crate) fn names(module: &Module<'_>, outline: &Outline) -> Option<TokenStream> {
    if Reader::current() != Reader::Editor {
        return None;
    }
    let (source_map, mut names) = (module.source_map(&outline.sources), Vec::new());
    let inherited = match module.layer.base {
        Some(_) => quote!(__olt_base::__olt_editor::names::*),
        None => quote!(__olt::{Any, Never}),
    };
    for decl in outline.ids().filter(|&decl| module.layer.owns(decl)) {
        let (name, declaration) = (outline.name(decl), outline.declaration(decl));
        let spelled = |span| identifier(&lattice::identifier(name), span);
        if module.layer.parts.markers && declaration.kind != DeclKind::GenericAlias {
            let marker = module.find(decl).map(|_| spelled(Span::call_site()));
            names.extend(marker.map(|marker| quote!(pub use super::super::#marker;)));
        } else if is_identifier(name) {
            let name = spelled(source_map.name_span(declaration.name));
            let params = (0..declaration.params.len()).map(|it| format_ident!("T{it}"));
            names.push(quote! {
                /// A name of the lattice that has no Rust type.
                pub struct #name<#(#params),*>;
            });
        }
    }
    Some(quote! {
        #[doc(hidden)]
        pub mod __olt_editor {
            pub mod names { pub use super::super::#inherited; #(#names)* }
            pub struct Pattern<Links, T>(Links, T);
            impl<Links, T> Pattern<Links, T> {
                pub const VALUE: T = loop {};
            }
        }
    })
}
