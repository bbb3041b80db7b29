//! The names and paths of the hidden items that stand beside an enum.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident};
use syn::Path;

use crate::tokens::{Reader, reported_at};

/// The path of an item in the module of an enum. `name` makes its name from that of the enum.
pub(crate) fn beside(path: &Path, name: impl FnOnce(&Ident, Span) -> Ident) -> TokenStream {
    let (span, mut path) = (place(path), path.clone());
    if let Some(last) = path.segments.last_mut() {
        *last = name(&last.ident, span).into();
    }
    path.into_token_stream()
}

/// Where errors about a path's hidden items belong.
pub(super) fn place(path: &Path) -> Span {
    let last = path.segments.last();
    last.map_or_else(Span::call_site, |it| reported_at(it.ident.span()))
}

/// The name of an enum's carrier. The enum's own would clash with a derive, as in `use thiserror::Error`.
/// No macro can tell that a path leads nowhere, so this name says the fix when rustc cannot find it.
pub(super) fn name_for(name: &Ident, span: Span) -> Ident {
    let fix = "needs_olt_subsets_or_a_lattice__and_a_path_through_its_own_module";
    format_ident!("__olt_{}__{fix}", name, span = span)
}

/// The name of a hidden alias of an enum, which is in scope wherever its carrier is.
pub(crate) fn alias_for(name: &Ident, span: Span) -> Ident {
    format_ident!("__olt_enum_{}", name, span = span)
}

/// The path of an enum's alias, with which the compiler checks that a carrier is that of the enum.
pub(crate) fn checked_path(path: &Path) -> TokenStream {
    match Reader::current() {
        Reader::Compiler => beside(path, alias_for),
        _ => path.to_token_stream(),
    }
}
