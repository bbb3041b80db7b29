//! Tests on single tokens.

use proc_macro2::{Delimiter, Ident, TokenTree};

/// The character of a punctuation token, and a space for any other.
pub(crate) fn sign(token: &TokenTree) -> char {
    match token {
        TokenTree::Punct(punct) => punct.as_char(),
        _ => ' ',
    }
}

pub(crate) fn is_group(token: &TokenTree, delimiter: Delimiter) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == delimiter)
}

pub(crate) fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(it) if it == word)
}

/// The text of an identifier without any `r#`.
pub(crate) fn unraw(identifier: &Ident) -> String {
    identifier.to_string().trim_start_matches("r#").to_owned()
}
