//! Keeps hidden items out of an editor's completion and warnings.
//!
//! rust-analyzer offers what is `#[doc(hidden)]` inside its own crate. What is `#[unstable]` it
//! offers only on nightly Rust, and it takes that attribute from any crate.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

use crate::naming::RESERVED;
use crate::tokens::sign;

/// Marks each item with a reserved name, also in modules, traits and impls.
pub(super) fn hidden_items(items: TokenStream) -> TokenStream {
    let mut output = Vec::new();
    // Where the current item starts in the output, and what has been seen of it.
    let (mut start, mut at_name, mut has_items) = (0, false, false);
    for mut token in items {
        let mut is_last = sign(&token) == ';';
        match &token {
            TokenTree::Ident(word) => {
                let word = word.to_string();
                if at_name && word.to_ascii_lowercase().starts_with(RESERVED) {
                    output.splice(
                        start..start,
                        quote!(#[unstable] #[allow(nonstandard_style)]),
                    );
                }
                has_items |= matches!(word.as_str(), "mod" | "trait" | "impl");
                at_name = matches!(
                    word.as_str(),
                    "const" | "enum" | "fn" | "macro_rules" | "mod" | "struct" | "trait" | "type"
                );
            }
            TokenTree::Group(body) if body.delimiter() == Delimiter::Brace => {
                is_last = true;
                if has_items {
                    let mut marked = Group::new(Delimiter::Brace, hidden_items(body.stream()));
                    marked.set_span(body.span());
                    token = marked.into();
                }
            }
            _ => at_name &= sign(&token) == '!',
        }
        output.push(token);
        if is_last {
            (start, at_name, has_items) = (output.len(), false, false);
        }
    }
    output.into_iter().collect()
}
