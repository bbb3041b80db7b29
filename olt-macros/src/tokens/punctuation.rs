//! Tests on single tokens, and the nesting of `<..>`, which is no group.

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

/// Counts the open angle brackets in the tokens of a Rust type.
#[derive(Default)]
pub(crate) struct AngleBrackets {
    open: usize,
    previous: char,
}

impl AngleBrackets {
    /// Takes in the next token.
    pub(crate) fn pass(&mut self, token: &TokenTree) {
        match (self.previous, sign(token)) {
            ('-', '>') => {}
            (_, '>') => self.open = self.open.saturating_sub(1),
            (_, '<') => self.open += 1,
            _ => {}
        }
        self.previous = sign(token);
    }

    pub(crate) fn are_closed(&self) -> bool {
        self.open == 0
    }
}
