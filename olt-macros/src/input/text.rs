//! Tokens as text, and the way back.
//!
//! The language has one parser, which reads text. Error messages quote that text, so it is spaced
//! as a person would write it.

use std::fmt::Write;
use std::ops::Range;

use proc_macro2::Spacing::{self, Joint};
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};

use crate::tokens::{Error, is_word, sign, without_fragments};

const NO_SIGN: (char, Spacing) = (' ', Spacing::Alone);

/// The text of some tokens.
pub(crate) struct Text {
    text: String,
    /// Every token, a group before its contents, and so in the order of their starts.
    pub(super) tokens: Vec<Placed>,
    /// Where an error goes when no token is to blame.
    pub(super) fallback: Span,
}

pub(super) struct Placed {
    pub(super) start: usize,
    pub(super) end: usize,
    pub(super) token: TokenTree,
}

impl Text {
    /// Renders tokens, without recursion.
    pub(crate) fn render(input: TokenStream) -> Self {
        let (mut text, mut tokens) = (String::new(), Vec::<Placed>::new());
        // For each group that is being rendered: the tokens after it, its position and its end.
        let mut open = Vec::<(_, usize, &str)>::new();
        // What the last token asks to have after it, and that token if it is punctuation.
        let (mut rest, mut gap, mut previous) = (input.into_iter(), "", NO_SIGN);
        loop {
            let Some(token) = rest.next() else {
                let Some((after, position, close)) = open.pop() else {
                    let fallback = Span::call_site();
                    return Self {
                        text,
                        tokens,
                        fallback,
                    };
                };
                text.push_str(close);
                (tokens[position].end, rest) = (text.len(), after);
                if !close.is_empty() {
                    (gap, previous) = (" ", NO_SIGN);
                }
                continue;
            };
            let last_word = || tokens.last().map_or("", |it| &text[it.start..]);
            let mut start = text.len() + gap.len();
            match &token {
                TokenTree::Group(group) => {
                    let (opening, close) = delimiters(group);
                    if opening == "(" && last_word() == "fn" {
                        (start, gap) = (text.len(), "");
                    }
                    text.extend([gap, opening]);
                    let after = std::mem::replace(&mut rest, group.stream().into_iter());
                    open.push((after, tokens.len(), close));
                    (gap, previous) = ("", NO_SIGN);
                }
                TokenTree::Punct(punct) => {
                    let sign = punct.as_char();
                    let (before, after) = match (previous, sign) {
                        ((':', _), ':') | (_, '<') => ("", ""),
                        (('=', _), '=') | (('|', Joint), '|') | (('&', Joint), '&') => ("", " "),
                        (_, ';') if open.is_empty() => ("", "\n"),
                        (_, ',' | ';' | ':' | '>') => ("", " "),
                        (_, '!') if last_word().starts_with("assert_") => ("", ""),
                        (_, '!' | '~' | '+' | '-' | '#' | '\'') => (gap, ""),
                        _ => (gap, " "),
                    };
                    // The last token turns out to start `<:` or `>:`, which has a space before it.
                    if let (('<' | '>', _), ':', [.., _, last]) = (previous, sign, &mut tokens[..])
                    {
                        text.insert(last.start, ' ');
                        (last.start, last.end) = (last.start + 1, last.end + 1);
                    }
                    text.push_str(before);
                    (start, gap, previous) = (text.len(), after, (sign, punct.spacing()));
                    text.push(sign);
                }
                word => {
                    text.push_str(gap);
                    // Writing to a string cannot fail.
                    let _ = write!(text, "{word}");
                    // The core's lexer does not know `$crate`.
                    if text.as_bytes()[start] == b'$' {
                        text.remove(start);
                    }
                    (gap, previous) = (" ", NO_SIGN);
                }
            }
            let end = text.len();
            tokens.push(Placed { start, end, token });
        }
    }

    pub(crate) fn or_at(self, fallback: Span) -> Self {
        Self { fallback, ..self }
    }

    pub(crate) fn as_str(&self) -> &str {
        &self.text
    }

    /// The tokens that a range of the text came from.
    pub(crate) fn tokens(&self, range: Range<usize>) -> TokenStream {
        let mut found = Vec::new();
        let mut next = range.start;
        for placed in &self.tokens[self.first_from(range.start)..] {
            if placed.start >= range.end {
                break;
            }
            if placed.start >= next && placed.end <= range.end {
                found.push(placed.token.clone());
                next = placed.end;
            }
        }
        found.into_iter().collect()
    }

    /// The span of the token that starts at an offset, inside any fragments.
    pub(crate) fn span_at(&self, offset: usize) -> Span {
        let last = self.tokens[..self.first_from(offset + 1)].last();
        last.map_or(self.fallback, |placed| placed.token.span())
    }

    /// An error at the tokens that a range of the text came from.
    pub(crate) fn error(&self, range: Range<usize>, message: String) -> Error {
        let tokens = without_fragments(self.tokens(range.clone()));
        if tokens.is_empty() {
            Error::new(self.span_near(range.start), message)
        } else {
            Error::new_spanned(tokens, message)
        }
    }

    /// The delimiter at an offset, or else the last token before it.
    fn span_near(&self, offset: usize) -> Span {
        let before = &self.tokens[..self.first_from(offset + 1)];
        let around = before.iter().rev().find(|placed| offset < placed.end);
        match around.or_else(|| before.iter().max_by_key(|placed| placed.end)) {
            Some(placed) => match &placed.token {
                TokenTree::Group(group) if placed.start == offset => group.span_open(),
                TokenTree::Group(group) => group.span_close(),
                token => token.span(),
            },
            None => self.fallback,
        }
    }

    /// The position of the first token that starts at or after an offset.
    fn first_from(&self, offset: usize) -> usize {
        self.tokens.partition_point(|placed| placed.start < offset)
    }
}

/// The start and the end of a group. A fragment of a `macro_rules!`, such as `$t:ty`, gets parentheses
/// if it could lose operands to its neighbours.
fn delimiters(group: &Group) -> (&'static str, &'static str) {
    let is_operator = |it: &TokenTree| matches!(sign(it), '|' | '&') || is_word(it, "fn");
    match group.delimiter() {
        Delimiter::Brace => ("{ ", " }"),
        Delimiter::Bracket => ("[", "]"),
        Delimiter::Parenthesis => ("(", ")"),
        Delimiter::None => match &Vec::from_iter(group.stream())[..] {
            all @ [.., last] if sign(last) != ';' && all.iter().any(is_operator) => ("(", ")"),
            _ => ("", ""),
        },
    }
}
