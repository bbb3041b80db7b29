//! The fragments of a user's `macro_rules!`, such as `$value:expr`, which arrive as invisible groups.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};
use syn::visit_mut::VisitMut;
use syn::{ExprPath, TypePath};

use super::grouping::KeepGrouping;
use super::punctuation::sign;

/// Opens the fragments at the top level. A fragment's own span lies in the definition of the user's
/// macro, and the spans of its contents where the user wrote them.
pub(crate) fn without_fragments(tokens: TokenStream) -> TokenStream {
    let mut opened = Vec::new();
    let mut pending = vec![tokens.into_iter()];
    while let Some(rest) = pending.last_mut() {
        match rest.next() {
            Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::None => {
                pending.push(group.stream().into_iter());
            }
            Some(token) => opened.push(token),
            None => drop(pending.pop()),
        }
    }
    opened.into_iter().collect()
}

/// An expression or a type of the user's, safe to emit.
///
/// rustc ignores an invisible group that a proc macro has taken out of its stream, so that
/// `!$locked` would become `!false || true`. Such a fragment gets real brackets here. Those
/// inside a visible group need none, as long as that group is passed on unopened.
pub(crate) fn keep_grouping(tokens: impl IntoIterator<Item = TokenTree>) -> TokenStream {
    let (mut grouped, mut previous) = (TokenStream::new(), ' ');
    for token in tokens {
        let may_be_argument = matches!(previous, '<' | ',');
        previous = sign(&token);
        match token {
            TokenTree::Group(fragment) if fragment.delimiter() == Delimiter::None => {
                grouped.extend([visible(&fragment, may_be_argument)]);
            }
            token => grouped.extend([token]),
        }
    }
    grouped
}

fn visible(fragment: &Group, may_be_argument: bool) -> TokenStream {
    let stream = fragment.stream();
    let contents = Vec::from_iter(stream.clone());
    match &contents[..] {
        [TokenTree::Group(inner)] if inner.delimiter() == Delimiter::None => {
            return visible(inner, may_be_argument);
        }
        [] | [_] => return stream,
        [quote, _] if sign(quote) == '\'' => return stream,
        _ => {}
    }
    // A path may not be parenthesized before `::` or `{`. Printed as an expression, with `::<..>`,
    // it means the same as a type.
    if let Ok(mut ty) = syn::parse2::<TypePath>(stream.clone()) {
        KeepGrouping.visit_type_path_mut(&mut ty);
        let (attrs, qself, path) = (ty.attrs, ty.qself, ty.path);
        return ExprPath { attrs, qself, path }.into_token_stream();
    }
    // The span counts as generated, so that no lint calls the brackets unnecessary.
    let span = Span::call_site().located_at(fragment.span());
    // A negative number may be a const argument, which takes no parentheses.
    match may_be_argument && sign(&contents[0]) == '-' {
        true => quote_spanned!(span=> { #stream }),
        false => quote_spanned!(span=> (#stream)),
    }
}
