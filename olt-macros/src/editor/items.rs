//! Adjusts generated items to how rust-analyzer reads them.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::quote;

use crate::naming::{HIDDEN_MARKER, RESERVED};
use crate::tokens::sign;

/// The words after which an item has its name.
const KEYWORDS: [&str; 8] = [
    "const",
    "enum",
    "fn",
    "macro_rules",
    "mod",
    "struct",
    "trait",
    "type",
];

/// Adjusts each item, also in modules, traits, impls and macros.
pub(super) fn adjust(items: TokenStream) -> TokenStream {
    let (mut output, mut item) = (Vec::new(), Vec::new());
    for token in items {
        let is_last = sign(&token) == ';' || braces(&token).is_some();
        item.push(token);
        if is_last {
            output.extend(adjust_item(&mut item).unwrap_or_default());
            output.append(&mut item);
        }
    }
    output.into_iter().chain(item).collect()
}

/// Adjusts an item in place, and gives the attributes to put before it.
fn adjust_item(item: &mut [TokenTree]) -> Option<TokenStream> {
    // `(..) => { .. }` in a `macro_rules!`.
    if let [TokenTree::Group(_), _, _, body] = item {
        adjust_body(body);
    }
    let mut words = item
        .iter()
        .enumerate()
        .filter_map(|(at, token)| match token {
            TokenTree::Ident(word) => Some((at, word.to_string())),
            _ => None,
        });
    let (at, keyword) = words.find(|(_, word)| word == "impl" || KEYWORDS.contains(&&**word))?;
    let (_, name) = words.next()?;
    let is_hidden = name.to_lowercase().starts_with(RESERVED) || name.starts_with(HIDDEN_MARKER);
    match keyword.as_str() {
        "impl" | "macro_rules" | "mod" | "trait" => adjust_body(item.last_mut()?),
        // rust-analyzer renames only the first of several tokens that share a span.
        "enum" | "struct" => {
            let (before, rest) = item.split_at_mut(at + 1);
            for token in before.iter_mut().chain(&mut rest[1..]) {
                token.set_span(Span::call_site());
            }
        }
        _ => {}
    }
    // rust-analyzer completes `#[doc(hidden)]` items inside their own crate, but `#[unstable]` ones
    // only on nightly Rust. Unlike rustc, it also warns of the spelling of generated names.
    let unstable = (is_hidden && keyword != "impl").then(|| quote!(#[unstable]));
    (is_hidden || keyword == "mod").then(|| quote!(#unstable #[allow(nonstandard_style)]))
}

fn adjust_body(token: &mut TokenTree) {
    if let Some(body) = braces(token) {
        let mut adjusted = Group::new(Delimiter::Brace, adjust(body.stream()));
        adjusted.set_span(body.span());
        *token = adjusted.into();
    }
}

fn braces(token: &TokenTree) -> Option<&Group> {
    match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => Some(group),
        _ => None,
    }
}
