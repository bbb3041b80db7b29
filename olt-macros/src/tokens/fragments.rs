//! The fragments of a user's `macro_rules!`, such as `$value:expr`, which arrive as invisible groups.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::quote_spanned;

use super::punctuation::{AngleBrackets, sign};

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
    if let Some(path) = with_turbofish(&contents) {
        return keep_grouping(path);
    }
    // The span counts as generated, so that no lint calls the brackets unnecessary.
    let span = Span::call_site().located_at(fragment.span());
    // A negative number may be a const argument, which takes no parentheses.
    match may_be_argument && sign(&contents[0]) == '-' {
        true => quote_spanned!(span=> { #stream }),
        false => quote_spanned!(span=> (#stream)),
    }
}

/// A path with `::` before each `<..>`, if the tokens are a path. A path may not be parenthesized
/// before `::` or `{`, and in this form it means the same in a type and in an expression.
fn with_turbofish(tokens: &[TokenTree]) -> Option<TokenStream> {
    let mut path = TokenStream::new();
    let mut angles = AngleBrackets::default();
    // The last token outside `<..>`, with a letter for an identifier.
    let mut previous = ':';
    for token in tokens {
        if angles.are_closed() {
            let is_segment = matches!(token, TokenTree::Ident(_));
            match (previous, sign(token)) {
                (':', _) if is_segment => {}
                (_, ':') | (':', '<') => {}
                ('a', '<') => path.extend([quote_spanned!(token.span()=> ::)]),
                _ => return None,
            }
            previous = if is_segment { 'a' } else { sign(token) };
        }
        angles.pass(token);
        path.extend([token.clone()]);
    }
    angles.are_closed().then_some(path)
}
