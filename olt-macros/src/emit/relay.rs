//! Hands the rest of an expansion to the derive `Relay`.
//!
//! Generated code has to name the markers that the user has deprecated, and an `#[allow(deprecated)]`
//! is an error under `forbid`. rustc raises no such lint in what a derive has written.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};

use crate::tokens::{is_group, unique_name};

/// An empty enum that has the derive do a job on some tokens: `lattice`, `answer` or [`adopt`].
pub(crate) fn relay(olt: &TokenTree, job: &str, tokens: &TokenStream) -> TokenStream {
    let last = tokens.clone().into_iter().last();
    let place = last.map_or_else(Span::call_site, |it| it.span());
    let (anchor, job) = (
        unique_name(place, &tokens.to_string()),
        format_ident!("{job}"),
    );
    quote! {
        #[derive(#olt::__private::Relay)]
        #[olt_relay((#job) (#tokens))]
        enum #anchor {}
    }
}

/// The tokens in their places, but as the output of the running macro. `$crate` keeps its span,
/// which says what crate it is. A group with a fragment in it is the user's, and stays unopened, so
/// that the fragment keeps its grouping.
pub(crate) fn adopt(tokens: TokenStream) -> TokenStream {
    let adopt_token = |mut token: TokenTree| {
        let span = token.span().resolved_at(Span::call_site());
        match &token {
            TokenTree::Ident(name) if name == "$crate" => return token,
            TokenTree::Group(group) if has_fragment(group) => return token,
            TokenTree::Group(group) => {
                token = Group::new(group.delimiter(), adopt(group.stream())).into();
            }
            _ => {}
        }
        token.set_span(span);
        token
    };
    tokens.into_iter().map(adopt_token).collect()
}

fn has_fragment(group: &Group) -> bool {
    let mut contents = group.stream().into_iter();
    contents.any(|token| is_group(&token, Delimiter::None))
}
