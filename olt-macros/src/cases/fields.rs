//! Tells bindings from tests in the user's patterns, by their spelling.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};

use super::places::{is_label, is_member};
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
        let is_name = |it: &TokenTree| matches!(it, TokenTree::Ident(it) if is_binding(it));
        !is_rest && !pattern.iter().all(is_name)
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

/// Each name that some patterns bind, with a way that leads to it, as in `start 1/Span.0`.
pub(super) type Bindings = Vec<String>;

/// Adds the bindings of a pattern, to which `way` leads.
pub(super) fn add_bindings(pattern: &[TokenTree], way: &str, found: &mut Bindings) {
    for (at, token) in pattern.iter().enumerate() {
        if let TokenTree::Group(list) = token {
            let variant = pattern[..at].last().filter(|it| sign(it) == ' ');
            let variant = variant.map(TokenTree::to_string).unwrap_or_default();
            let inside = Vec::from_iter(without_fragments(list.stream()));
            let fields = inside.split(|it| sign(it) == ',');
            let fields = Vec::from_iter(fields.filter(|it| !it.is_empty()));
            let is_rest = |it: &&[TokenTree]| it.last().map(sign) == Some('.');
            let rest = fields.iter().position(is_rest);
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
            found.push(format!("{} {way}", unraw(name)));
        }
    }
}

/// The text of an expression, with the ways to each binding in place of its name. The fragments of
/// a user's macro get brackets.
pub(super) fn with_ways(expression: TokenStream, bindings: &Bindings) -> String {
    let tokens = Vec::from_iter(expression);
    let words = tokens.iter().enumerate().map(|(at, token)| match token {
        TokenTree::Group(inner) => format!("({})", with_ways(inner.stream(), bindings)),
        TokenTree::Ident(name) if !is_member(&tokens[..at]) => {
            let start = unraw(name) + " ";
            match Vec::from_iter(bindings.iter().filter_map(|it| it.strip_prefix(&start))) {
                ways if ways.is_empty() => name.to_string(),
                ways => format!("{ways:?}"),
            }
        }
        // A format string may capture any of them.
        _ if token.to_string().contains('{') => format!("{token}{bindings:?}"),
        _ => token.to_string(),
    });
    Vec::from_iter(words).join(" ")
}

/// Whether a token is `ref` or `mut`.
pub(super) fn is_modifier(token: &TokenTree) -> bool {
    is_word(token, "ref") || is_word(token, "mut")
}
