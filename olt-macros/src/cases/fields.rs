//! Tells bindings from tests in the user's patterns, by their spelling.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};

use crate::tokens::{sign, unraw, without_fragments};

/// Whether a word is `_`, or a name that starts in lower case or with `_`.
pub(super) fn is_binding(word: &Ident) -> bool {
    let name = unraw(word);
    name.starts_with(|it: char| it == '_' || it.is_lowercase()) && name != "true" && name != "false"
}

/// Whether the pattern of some field is more than `_`, `..` or a binding.
pub(super) fn can_fail(fields: &Group) -> bool {
    let tokens = Vec::from_iter(without_fragments(fields.stream()));
    tokens.split(|token| sign(token) == ',').any(|field| {
        let pattern = match field {
            [_, colon, pattern @ ..] if sign(colon) == ':' => pattern,
            _ => field,
        };
        let is_rest = pattern.len() == 2 && pattern.iter().all(|it| sign(it) == '.');
        !is_rest
            && !pattern
                .iter()
                .all(|it| matches!(it, TokenTree::Ident(it) if is_binding(it)))
    })
}

/// The text of a pattern, with `_` for each binding. A colon follows a field's label or a module.
pub(super) fn without_bindings(pattern: TokenStream) -> String {
    let tokens = Vec::from_iter(pattern);
    let words = tokens.iter().enumerate().map(|(at, token)| match token {
        TokenTree::Group(inner) => format!("({})", without_bindings(inner.stream())),
        TokenTree::Ident(name) if is_binding(name) && tokens.get(at + 1).map(sign) != Some(':') => {
            "_".into()
        }
        _ => token.to_string(),
    });
    Vec::from_iter(words).join(" ")
}

/// The words in a pattern that may be bindings.
pub(super) fn bindings(pattern: TokenStream) -> Vec<Ident> {
    let words = pattern.into_iter().flat_map(|token| match token {
        TokenTree::Group(inner) => bindings(inner.stream()),
        TokenTree::Ident(word) if is_binding(&word) && word != "_" => vec![word],
        _ => Vec::new(),
    });
    words.collect()
}
