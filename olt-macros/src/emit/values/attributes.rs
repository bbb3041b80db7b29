//! Writes the attributes of value types, from those of their enum.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use crate::input::values::EnumAttribute;
use crate::tokens::{Reader, parse};

/// What an enum's attributes come to.
#[derive(Default)]
pub(super) struct OfEnum {
    pub(super) tokens: TokenStream,
    pub(super) derives_default: bool,
    /// Whether a macro from another crate may read the enum.
    pub(super) has_macros: bool,
}

impl OfEnum {
    /// Adds attributes, with or without any `Default` that they derive.
    pub(super) fn add(&mut self, attributes: &[EnumAttribute], with_default: bool) {
        for attribute in attributes {
            self.tokens.extend([match attribute {
                EnumAttribute::Plain(tokens) => tokens.clone(),
                EnumAttribute::Other(tokens) => {
                    self.has_macros = true;
                    tokens.clone()
                }
                EnumAttribute::Derives { condition, list } => {
                    let mut paths = Vec::new();
                    for entry in list.iter().filter(|it| with_default || !it.is_default()) {
                        self.derives_default |= entry.is_default();
                        self.has_macros |= entry.built_in.is_none();
                        paths.push(entry.path.clone());
                    }
                    derive(condition.as_ref(), &paths)
                }
            }]);
        }
    }
}

/// The derives for the structs of an enum's leaves: those that are built in, less `Default`.
pub(super) fn of_structs(attributes: &[EnumAttribute]) -> TokenStream {
    let mut tokens = TokenStream::new();
    for attribute in attributes {
        if let EnumAttribute::Derives { condition, list } = attribute {
            let mut paths = Vec::new();
            for entry in list.iter().filter(|it| !it.is_default()) {
                if let Some((module, name)) = entry.built_in {
                    paths.push(parse(&format!("::core::{module}::{name}")));
                }
            }
            tokens.extend([derive(condition.as_ref(), &paths)]);
        }
    }
    tokens
}

/// Docs that olt adds. Derives such as clap's take a plain string for the user's own words, and pass
/// over a macro call. Their errors about an item start at its first attribute, which this may be.
pub(super) fn doc(text: &str, has_macros: bool, place: Span) -> TokenStream {
    let span = reported_at(place);
    match (text, has_macros) {
        ("", _) => TokenStream::new(),
        (_, true) => quote_spanned!(span=> #[doc = ::core::concat!(#text)]),
        (_, false) => quote!(#[doc = #text]),
    }
}

/// The span for generated tokens that a derive may report an error in.
pub(super) fn reported_at(place: Span) -> Span {
    match Reader::current() {
        // Of the tokens that have one place, it renames only the first.
        Reader::Editor => Span::call_site(),
        _ => Span::call_site().located_at(place),
    }
}

fn derive(condition: Option<&TokenStream>, paths: &[TokenStream]) -> TokenStream {
    match condition {
        _ if paths.is_empty() => TokenStream::new(),
        Some(condition) => quote!(#[cfg_attr(#condition, derive(#(#paths),*))]),
        None => quote!(#[derive(#(#paths),*)]),
    }
}
