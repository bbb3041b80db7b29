//! Tells bindings from tests in the user's patterns, by their spelling.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};

use super::places::is_label;
use crate::tokens::{is_word, sign, unraw, without_fragments};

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

/// The text of a pattern, with `_` for each binding.
pub(super) fn without_bindings(pattern: TokenStream) -> String {
    let tokens = Vec::from_iter(pattern);
    let words = tokens.iter().enumerate().map(|(at, token)| match token {
        TokenTree::Group(inner) => format!("({})", without_bindings(inner.stream())),
        TokenTree::Ident(name) if is_binding(name) && !is_label(&tokens[at + 1..]) => "_".into(),
        _ => token.to_string(),
    });
    Vec::from_iter(words).join(" ")
}

/// Each name that some patterns bind, with a way that leads to it, such as `1/Span.0`.
pub(super) type Bindings = Vec<(String, String)>;

/// Adds the bindings of a pattern, to which `way` leads.
pub(super) fn add_bindings(pattern: &[TokenTree], way: &str, found: &mut Bindings) {
    for (at, token) in pattern.iter().enumerate() {
        if let TokenTree::Group(list) = token {
            let variant = pattern[..at].last().filter(|it| sign(it) == ' ');
            let variant = variant.map(TokenTree::to_string).unwrap_or_default();
            let inside = Vec::from_iter(without_fragments(list.stream()));
            let fields = inside.split(|it| sign(it) == ',');
            let fields = Vec::from_iter(fields.filter(|it| !it.is_empty()));
            let rest = fields
                .iter()
                .position(|it| it.last().map(sign) == Some('.'));
            for (position, field) in fields.iter().enumerate() {
                let label = match field.iter().find(|it| !is_modifier(it)) {
                    Some(label) if list.delimiter() == Delimiter::Brace => label.to_string(),
                    _ if rest.is_some_and(|it| it < position) => {
                        format!("-{}", fields.len() - position)
                    }
                    _ => position.to_string(),
                };
                add_bindings(field, &format!("{way}/{variant}.{label}"), found);
            }
        } else if let TokenTree::Ident(name) = token
            && is_binding(name)
            && name != "_"
            && !is_modifier(token)
            && !is_label(&pattern[at + 1..])
        {
            found.push((unraw(name), way.to_owned()));
        }
    }
}

/// Whether a token is `ref` or `mut`.
pub(super) fn is_modifier(token: &TokenTree) -> bool {
    is_word(token, "ref") || is_word(token, "mut")
}
