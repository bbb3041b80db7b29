//! Guesses from its spelling whether a Rust type has a size. A macro cannot ask rustc.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use crate::tokens::{sign, without_fragments};

/// Whether a type is a slice, a trait object, or named like an unsized type of the standard library.
pub(super) fn looks_unsized(rust_type: TokenStream) -> bool {
    let tokens = Vec::from_iter(without_fragments(rust_type));
    match &tokens[..] {
        [TokenTree::Group(group)] => {
            let mut inner = group.stream().into_iter();
            match group.delimiter() {
                Delimiter::Bracket => !inner.any(|token| sign(&token) == ';'),
                _ => !inner.any(|token| sign(&token) == ',') && looks_unsized(group.stream()),
            }
        }
        [TokenTree::Ident(first), ..] if first == "dyn" => true,
        [path @ .., TokenTree::Ident(last)] => {
            let is_segment = |it: &TokenTree| matches!(it, TokenTree::Ident(_)) || sign(it) == ':';
            path.iter().all(is_segment)
                && matches!(last.to_string().as_str(), "str" | "CStr" | "OsStr" | "Path")
        }
        _ => false,
    }
}
