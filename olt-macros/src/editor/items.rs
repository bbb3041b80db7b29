//! Adjusts generated items to how rust-analyzer reads them.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::quote;

use crate::naming::{HIDDEN_MARKER, RESERVED};
use crate::tokens::{is_group, sign, with_contents};

/// The words that start an item.
const KEYWORDS: &str = "const enum fn impl macro_rules mod struct trait type";

/// Adjusts each item, also in modules, traits, impls and macros.
pub(super) fn adjust(items: TokenStream) -> TokenStream {
    let (mut output, mut item) = (Vec::new(), Vec::new());
    for token in items {
        let is_last = sign(&token) == ';' || is_group(&token, Delimiter::Brace);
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
    let mut words = (0..).zip(&*item).filter_map(|(at, token)| match token {
        TokenTree::Ident(word) => Some((at, word.to_string())),
        _ => None,
    });
    let (at, keyword) = words.find(|it| KEYWORDS.split(' ').any(|keyword| it.1 == keyword))?;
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
    if let TokenTree::Group(body) = token
        && body.delimiter() == Delimiter::Brace
    {
        *body = with_contents(body, adjust(body.stream()));
    }
}
