//! Tokens as text, and the way back.
//!
//! The language has one parser, which reads text. Error messages quote that text, so it is spaced
//! as a person would write it.

use std::fmt::Write;
use std::ops::Range;

use proc_macro2::{Delimiter, Group, Punct, Spacing, Span, TokenStream, TokenTree};

use crate::tokens::{Error, sign, without_fragments};

/// The text of some tokens.
pub(crate) struct Text {
    text: String,
    /// Every token, a group before its contents, and so in the order of their starts.
    tokens: Vec<Placed>,
    /// Where an error goes when no token is to blame.
    pub(super) fallback: Span,
}

struct Placed {
    start: usize,
    end: usize,
    token: TokenTree,
}

/// What must stand between the text so far and the next token.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Gap {
    None,
    Space,
    /// A space, unless a parenthesis follows: after `fn`.
    Call,
    Line,
}

impl Text {
    /// Renders tokens, without recursion.
    pub(crate) fn render(tokens: TokenStream) -> Self {
        let mut text = Self {
            text: String::new(),
            tokens: Vec::new(),
            fallback: Span::call_site(),
        };
        // For each group that is being rendered: the tokens after it, its position and its end.
        let mut open = Vec::new();
        let mut rest = tokens.into_iter();
        let mut gap = Gap::None;
        loop {
            match rest.next() {
                Some(TokenTree::Group(group)) => {
                    let inner = group.stream().into_iter();
                    let position = text.tokens.len();
                    let close = text.open(group, &mut gap);
                    open.push((std::mem::replace(&mut rest, inner), position, close));
                }
                Some(TokenTree::Punct(punct)) => gap = text.punct(punct, gap, open.is_empty()),
                Some(word) => gap = text.word(word, gap),
                None => {
                    let Some((after, position, close)) = open.pop() else {
                        return text;
                    };
                    text.text.push_str(close);
                    text.tokens[position].end = text.text.len();
                    rest = after;
                    if !close.is_empty() {
                        gap = Gap::Space;
                    }
                }
            }
        }
    }

    pub(crate) fn or_at(self, fallback: Span) -> Self {
        Self { fallback, ..self }
    }

    pub(crate) fn as_str(&self) -> &str {
        &self.text
    }

    /// Every token with its place in the text, a group before its contents.
    pub(super) fn placed_tokens(&self) -> impl Iterator<Item = (Range<usize>, &TokenTree)> {
        self.tokens.iter().map(|it| (it.start..it.end, &it.token))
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

    /// Writes the space or line break of a gap, and gives the offset after it.
    fn leave(&mut self, gap: Gap) -> usize {
        match gap {
            Gap::None => {}
            Gap::Space | Gap::Call => self.text.push(' '),
            Gap::Line => self.text.push('\n'),
        }
        self.text.len()
    }

    fn place(&mut self, start: usize, token: TokenTree) {
        let end = self.text.len();
        self.tokens.push(Placed { start, end, token });
    }

    /// Renders an identifier or a literal.
    fn word(&mut self, token: TokenTree, gap: Gap) -> Gap {
        let start = self.leave(gap);
        // Writing to a string cannot fail.
        let _ = write!(self.text, "{token}");
        let gap = match &self.text.as_bytes()[start..] {
            b"fn" => Gap::Call,
            b"$crate" => {
                self.text.remove(start);
                Gap::Space
            }
            _ => Gap::Space,
        };
        self.place(start, token);
        gap
    }

    fn punct(&mut self, punct: Punct, gap: Gap, outermost: bool) -> Gap {
        let last = self.tokens.last().filter(|it| it.end == self.text.len());
        let (previous, joint) = match last.map(|it| &it.token) {
            Some(TokenTree::Punct(it)) => (it.as_char(), it.spacing() == Spacing::Joint),
            _ => (' ', false),
        };
        let character = punct.as_char();
        let (before, after) = match (previous, character) {
            ('<' | '>', ':') => {
                self.detach_last();
                (Gap::None, Gap::Space)
            }
            (':', ':') => (Gap::None, Gap::None),
            ('-' | '=', '>') | ('=', '=') => (Gap::None, Gap::Space),
            ('|', '|') | ('&', '&') if joint => (Gap::None, Gap::Space),
            (_, ';') if outermost => (Gap::None, Gap::Line),
            (_, ',' | ';' | ':' | '>') => (Gap::None, Gap::Space),
            (_, '<') => (Gap::None, Gap::None),
            (' ', '!') if self.ends_with_claim_name() => (Gap::None, Gap::None),
            (_, '!' | '~' | '+' | '-' | '#' | '\'') => (gap, Gap::None),
            _ => (gap, Gap::Space),
        };
        let start = self.leave(before);
        self.text.push(character);
        self.place(start, punct.into());
        after
    }

    /// Moves the last character, which turns out to start `<:` or `>:`, away from the text before.
    fn detach_last(&mut self) {
        if let [.., _, last] = &mut self.tokens[..] {
            self.text.insert(last.start, ' ');
            last.start += 1;
            last.end += 1;
        }
    }

    fn ends_with_claim_name(&self) -> bool {
        let last = self.tokens.last();
        last.is_some_and(|last| self.text[last.start..].starts_with("assert_"))
    }

    /// Renders the start of a group, and gives its end.
    fn open(&mut self, group: Group, gap: &mut Gap) -> &'static str {
        let (open, close) = match group.delimiter() {
            Delimiter::Brace => ("{ ", " }"),
            Delimiter::Bracket => ("[", "]"),
            Delimiter::None if !needs_parentheses(&group) => ("", ""),
            Delimiter::Parenthesis | Delimiter::None => ("(", ")"),
        };
        let is_call = *gap == Gap::Call && open == "(";
        let start = self.leave(if is_call { Gap::None } else { *gap });
        self.text.push_str(open);
        self.place(start, group.into());
        *gap = Gap::None;
        close
    }
}

/// Whether a fragment of a `macro_rules!`, such as `$t:ty`, could lose operands to its neighbours.
fn needs_parentheses(fragment: &Group) -> bool {
    let tokens = Vec::from_iter(fragment.stream());
    let is_item = tokens.last().is_some_and(|last| sign(last) == ';');
    !is_item
        && tokens.iter().any(|token| match token {
            TokenTree::Punct(punct) => matches!(punct.as_char(), '|' | '&'),
            TokenTree::Ident(ident) => ident == "fn",
            _ => false,
        })
}
