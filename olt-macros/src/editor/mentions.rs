//! Finds the identifiers in a macro's input that stand for names of a lattice.
//!
//! It goes by the tokens around each. The parser would be of no use for completion, which is asked
//! for in the very item that is not finished.

use olt_core::limits::NESTING;
use olt_core::syntax::{identifier, is_identifier};
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

use crate::tokens::{Cursor, sign};

/// A use of a name.
pub(super) struct Mention {
    pub(super) name: Ident,
    /// The number of arguments that it is given.
    pub(super) arguments: usize,
}

/// What some tokens are a list of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum List {
    Items,
    Variants,
    Rows,
    Types,
}

/// What the next token is part of.
#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    /// The first word of an item.
    Keyword,
    NewName,
    /// The parameters or the fields of a new name, if it has any.
    AfterName,
    Parameters,
    Type,
    /// The name after `impl`.
    Bound,
    /// The Rust parameters of an `impl`.
    Generics,
    /// What an editor understands as it is.
    Rust,
}

/// The uses of names in a list, in order.
pub(super) fn mentions(tokens: TokenStream, list: List) -> Vec<Mention> {
    let mut scanner = Scanner::default();
    scanner.scan(&flatten(tokens), list, 0);
    scanner.found
}

#[derive(Default)]
struct Scanner {
    found: Vec<Mention>,
    /// The parameters of the current item, which shadow names.
    parameters: Vec<Ident>,
}

impl Scanner {
    fn scan(&mut self, tokens: &[TokenTree], list: List, depth: usize) {
        let first_state = match list {
            List::Items => State::Keyword,
            List::Variants => State::NewName,
            List::Rows | List::Types => State::Type,
        };
        let (mut state, mut in_enum) = (first_state, list == List::Variants);
        // For each open `<`, the number of mentions up to the name before it, or 0 if that is none.
        let mut applied = Vec::<usize>::new();
        let mut latest = 0;
        for (at, token) in tokens.iter().enumerate() {
            let next = tokens.get(at + 1).map_or(' ', sign);
            let previous = tokens[..at].last().map_or(' ', sign);
            let count = self.found.len();
            state = match (state, token) {
                (_, TokenTree::Ident(word)) if word == "type" || word == "enum" => {
                    self.parameters.clear();
                    in_enum = word == "enum";
                    State::NewName
                }
                (State::Generics, TokenTree::Ident(word))
                    if previous == '>' && ends_operand(&tokens[..at]) =>
                {
                    self.word(word, State::Bound, next)
                }
                (_, TokenTree::Ident(word)) => self.word(word, state, next),
                (_, TokenTree::Literal(_)) => state,
                (_, TokenTree::Group(group)) => match (state, group.delimiter()) {
                    (State::Rust, Delimiter::Brace) if list == List::Rows && previous == '>' => {
                        State::Type
                    }
                    // The fields of an `impl`, which end it.
                    (State::Rust, Delimiter::Brace) if list == List::Items && previous != '!' => {
                        self.enter(group, List::Types, depth);
                        State::Keyword
                    }
                    (State::Rust | State::Generics, _) | (_, Delimiter::Bracket) => state,
                    (State::AfterName, Delimiter::Parenthesis) => State::Type,
                    // After an operator, braces are a record.
                    (_, Delimiter::Brace) if in_enum && ends_operand(&tokens[..at]) => {
                        self.enter(group, List::Variants, depth);
                        in_enum = list == List::Variants;
                        if in_enum { State::Type } else { State::Keyword }
                    }
                    _ => {
                        self.enter(group, List::Types, depth);
                        State::Type
                    }
                },
                (_, TokenTree::Punct(punct)) => match (state, punct.as_char()) {
                    (_, ';') => {
                        self.parameters.clear();
                        applied.clear();
                        in_enum = list == List::Variants;
                        first_state
                    }
                    (State::Type, '<') if next != ':' => {
                        applied.push(latest);
                        self.add_argument(latest);
                        state
                    }
                    (State::Type, ',') if !applied.is_empty() => {
                        self.add_argument(applied[applied.len() - 1]);
                        state
                    }
                    (_, ',') if matches!(list, List::Variants | List::Rows) => first_state,
                    (_, '=') if list == List::Variants => State::Rust,
                    (_, '=') if list == List::Rows && next == '>' => State::Rust,
                    (State::Type, '>') if previous != '-' => {
                        applied.pop();
                        state
                    }
                    (State::Bound, '<') => State::Generics,
                    (State::AfterName, '<') if next != ':' => State::Parameters,
                    (State::Parameters, '>') | (State::AfterName, _) => State::Type,
                    _ => state,
                },
            };
            latest = if count < self.found.len() {
                count + 1
            } else {
                0
            };
        }
    }

    /// Takes in a word that the sign `next` follows, and gives the state after it.
    fn word(&mut self, word: &Ident, state: State, next: char) -> State {
        let text = word.to_string();
        match (state, text.as_str()) {
            (State::Keyword, "impl") => State::Bound,
            (State::Keyword, "extends") | (State::Bound, "for") | (State::Rust, _) => State::Rust,
            (State::Generics, _) => state,
            (State::Keyword, _) => State::Type,
            (State::NewName, _) => State::AfterName,
            (State::Parameters, _) => {
                self.parameters.push(word.clone());
                state
            }
            (_, "for") => State::Parameters,
            (State::AfterName, _)
            | (_, "by" | "cases" | "parts" | "orthologic" | "multi" | "partial") => State::Type,
            (State::Type | State::Bound, _) => {
                let is_name =
                    text.starts_with("r#") || is_identifier(&text) && identifier(&text) == text;
                // A colon follows the label of a field.
                if is_name && next != ':' && !self.parameters.contains(word) {
                    let name = word.clone();
                    self.found.push(Mention { name, arguments: 0 });
                }
                state
            }
        }
    }

    fn enter(&mut self, group: &Group, list: List, depth: usize) {
        let tokens = flatten(group.stream());
        if depth < NESTING && !(list == List::Variants && are_fields(&tokens)) {
            self.scan(&tokens, list, depth + 1);
        }
    }

    /// Counts an argument of the last of the first `count` mentions.
    fn add_argument(&mut self, count: usize) {
        if let Some(mention) = self.found[..count].last_mut() {
            mention.arguments += 1;
        }
    }
}

/// The tokens, with the contents of each `macro_rules!` fragment in its place.
fn flatten(tokens: TokenStream) -> Vec<TokenTree> {
    let mut cursor = Cursor::new(tokens, Span::call_site());
    std::iter::from_fn(|| cursor.token()).collect()
}

fn ends_operand(tokens: &[TokenTree]) -> bool {
    match tokens {
        [.., before, last] if sign(last) == '>' => sign(before) != '-',
        [.., last] => sign(last) == ' ',
        [] => false,
    }
}

/// Whether the braces of a variant hold fields, and not variants: a colon follows a word.
fn are_fields(tokens: &[TokenTree]) -> bool {
    let is_field = |pair: &[_]| matches!(pair, [TokenTree::Ident(_), next] if sign(next) == ':');
    tokens.windows(2).any(is_field)
}
