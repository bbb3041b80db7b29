//! Names the elided lifetimes in a Rust type. The header of an impl may leave them out, but an alias
//! may not.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::quote;

use crate::tokens::{AngleBrackets, is_group, keep_grouping, parse, sign, with_contents};

/// The type with a new lifetime for each `'_` and each bare `&`, and those lifetimes.
pub(super) fn name_lifetimes(rust_type: TokenStream) -> (TokenStream, Vec<TokenStream>) {
    let mut lifetimes = Vec::new();
    (rewrite(rust_type, &mut lifetimes), lifetimes)
}

fn rewrite(rust_type: TokenStream, lifetimes: &mut Vec<TokenStream>) -> TokenStream {
    let tokens: Vec<_> = keep_grouping(rust_type).into_iter().collect();
    let mut named = TokenStream::new();
    let mut rest = &tokens[..];
    while let [first, after @ ..] = rest {
        let unchanged = |length: usize| (length, rest[..length].iter().cloned().collect());
        let (length, replacement) = match (first, after) {
            // Whatever its name, `Name(..)` is a function or a closure trait, which binds its own.
            (TokenTree::Ident(name), [inputs, ..])
                if is_group(inputs, Delimiter::Parenthesis) && !starts_a_type(name) =>
            {
                unchanged(signature_length(rest))
            }
            // The length of an array and a const argument are expressions, where `&` is an operator.
            _ if sign(first) == ';' => unchanged(rest.len()),
            // Only the user's macro knows what its input means.
            (_, [TokenTree::Group(_), ..]) if sign(first) == '!' => unchanged(2),
            (TokenTree::Group(group), _) if group.delimiter() != Delimiter::Brace => {
                let rebuilt = with_contents(group, rewrite(group.stream(), lifetimes));
                (1, quote!(#rebuilt))
            }
            (_, [TokenTree::Ident(name), ..]) if sign(first) == '\'' && name == "_" => {
                (2, new_lifetime(lifetimes))
            }
            (_, [next, ..]) if sign(first) == '&' && sign(next) != '\'' => {
                let lifetime = new_lifetime(lifetimes);
                (1, quote!(&#lifetime))
            }
            (_, [TokenTree::Ident(_), ..]) if sign(first) == '\'' => unchanged(2),
            _ => unchanged(1),
        };
        named.extend([replacement]);
        rest = &rest[length..];
    }
    named
}

fn new_lifetime(lifetimes: &mut Vec<TokenStream>) -> TokenStream {
    let lifetime = parse(&format!("'__olt{}", lifetimes.len()));
    lifetimes.push(lifetime.clone());
    lifetime
}

/// Whether parentheses after a word hold a type or a bound, as in `&mut (A, B)`.
fn starts_a_type(word: &Ident) -> bool {
    matches!(word.to_string().as_str(), "mut" | "const" | "dyn")
}

/// The number of tokens in the `fn(..) -> ..` that these start with.
fn signature_length(tokens: &[TokenTree]) -> usize {
    let mut angles = AngleBrackets::default();
    for (position, pair) in tokens.windows(2).enumerate() {
        angles.pass(&pair[0]);
        let is_arrow = (sign(&pair[0]), sign(&pair[1])) == ('-', '>');
        if angles.are_closed() && !is_arrow && matches!(sign(&pair[1]), ',' | ';' | '+' | '>') {
            return position + 1;
        }
    }
    tokens.len()
}
