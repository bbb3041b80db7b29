//! The names and paths of the hidden items that stand beside an enum.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident};
use syn::Path;

use crate::tokens::Reader;

/// The path of an item in the module of an enum. `name` makes its name from that of the enum.
pub(crate) fn beside(path: &Path, name: impl FnOnce(&Ident, Span) -> Ident) -> TokenStream {
    let (span, mut path) = (place(path), path.clone());
    if let Some(last) = path.segments.last_mut() {
        *last = name(&last.ident, span).into();
    }
    path.into_token_stream()
}

/// Where errors about a path's hidden items belong. rust-analyzer would lead from there to those items.
pub(super) fn place(path: &Path) -> Span {
    let last = (path.segments.last()).filter(|_| Reader::current() != Reader::Editor);
    last.map_or_else(Span::call_site, |it| it.ident.span())
}

/// A macro with the name of the enum itself would clash with a derive, as in `use thiserror::Error`.
/// This name tells the user what is missing when rustc cannot find it.
pub(super) fn name_for(name: &Ident, span: Span) -> Ident {
    format_ident!("__olt_attribute_on_enum_{}", name, span = span)
}

/// The name of a hidden alias of an enum, which is in scope wherever its carrier is.
pub(crate) fn alias_for(name: &Ident, span: Span) -> Ident {
    format_ident!("__olt_enum_{}", name, span = span)
}

/// The path of an enum's alias. An editor gets the enum's own, which it can follow.
pub(crate) fn checked_path(path: &Path) -> TokenStream {
    match Reader::current() {
        Reader::Editor => path.to_token_stream(),
        _ => beside(path, alias_for),
    }
}
