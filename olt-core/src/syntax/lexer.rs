//! Splits text into tokens. It knows enough of Rust's literals to step over attributes and types.

use unicode_ident::{is_xid_continue, is_xid_start};

use crate::source::{BYTE_ORDER_MARK, SourceId, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// An identifier, raw or not, a name in backticks, or a keyword.
    Word,
    /// One ASCII punctuation character.
    Punct(u8),
    /// A plain or raw string.
    String,
    /// `/// ..` or `/** .. */`.
    Doc,
    /// A number, another literal, or a character that starts no token.
    Other,
    /// A string that the text ends in.
    UnclosedString,
    /// A backtick whose line ends before the name does.
    UnclosedName,
    /// A block comment that the text ends in.
    UnclosedComment,
    /// A plain comment or a space, which the parser never sees.
    Blank,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) span: Span,
}

impl Token {
    #[inline(always)]
    pub(super) fn is(self, punct: u8) -> bool {
        matches!(self.kind, Kind::Punct(found) if found == punct)
    }
}

/// The kind of a token, and the bytes after it.
type Scanned<'a> = (Kind, &'a [u8]);

/// It matches slices of bytes against patterns, which takes no calls in an unoptimised build.
#[derive(Clone)]
pub(super) struct Lexer<'a> {
    source: SourceId,
    text: &'a str,
    rest: &'a [u8],
}

impl<'a> Lexer<'a> {
    pub(super) fn new(source: SourceId, text: &'a str) -> Self {
        let unmarked = text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(text);
        let rest = unmarked.as_bytes();
        Self { source, text, rest }
    }

    /// The next token; at the end of the text, [`Kind::End`] for ever.
    pub(super) fn token(&mut self) -> Token {
        let (source, length) = (self.source, self.text.len());
        loop {
            while let [b' ' | b'\t'..=b'\r', after @ ..] = self.rest {
                self.rest = after;
            }
            let (kind, after) = self.scan();
            let start = (length - self.rest.len()) as u32;
            let end = (length - after.len()) as u32;
            self.rest = after;
            if !matches!(kind, Kind::Blank) {
                let span = Span { source, start, end };
                return Token { kind, span };
            }
        }
    }

    fn scan(&self) -> Scanned<'a> {
        match self.rest {
            [] => (Kind::End, &[]),
            [b'r', after @ ..] if matches!(after, [b'#' | b'"', ..]) => {
                self.raw(Kind::String, after)
            }
            [b'b' | b'c', b'r', after @ ..] if matches!(after, [b'#' | b'"', ..]) => {
                self.raw(Kind::Other, after)
            }
            [b'a'..=b'z' | b'A'..=b'Z' | b'_', after @ ..] => (Kind::Word, self.after_word(after)),
            [b'0'..=b'9', after @ ..] => (Kind::Other, self.after_word(after)),
            [b'/', b'/', after @ ..] => line_comment(after),
            [b'/', b'*', after @ ..] => block_comment(after),
            [b'"', after @ ..] => string(after),
            [b'`', after @ ..] => name_in_backticks(after),
            // The character in `'('` or `'\"'` must not pass for a bracket or a quote.
            [b'\'', b'\\', _, b'\'', after @ ..]
            | [b'\'', _, b'\'', after @ ..]
            | [b'\'', after @ ..] => (Kind::Other, after),
            [punct @ b'!'..=b'~', after @ ..] => (Kind::Punct(*punct), after),
            other => match self.character(other) {
                // More than Rust allows, since text that is copied from a page has no-break spaces.
                (c, after) if c.is_whitespace() => (Kind::Blank, after),
                ('\u{200e}' | '\u{200f}', after) => (Kind::Blank, after),
                (c, after) if is_xid_start(c) => (Kind::Word, self.after_word(after)),
                (_, after) => (Kind::Other, after),
            },
        }
    }

    /// The last bytes of the text, as a string.
    fn tail(&self, rest: &[u8]) -> &'a str {
        &self.text[self.text.len() - rest.len()..]
    }

    /// The first character of the last bytes of the text, and the bytes after it.
    fn character(&self, rest: &[u8]) -> (char, &'a [u8]) {
        let mut chars = self.tail(rest).chars();
        (chars.next().unwrap_or_default(), chars.as_str().as_bytes())
    }

    fn after_word(&self, mut rest: &'a [u8]) -> &'a [u8] {
        loop {
            rest = match rest {
                [b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_', after @ ..] => after,
                [0x80..=0xff, ..] if is_xid_continue(self.character(rest).0) => {
                    self.character(rest).1
                }
                _ => return rest,
            };
        }
    }

    /// A raw string of some `kind`, or a raw identifier, from after the `r`.
    fn raw(&self, kind: Kind, rest: &'a [u8]) -> Scanned<'a> {
        let text = self.tail(rest);
        let (fence, unfenced) = text.split_at(text.len() - text.trim_start_matches('#').len());
        let is_name = kind == Kind::String && fence == "#";
        match unfenced.strip_prefix('"') {
            Some(content) => match content.split_once(&format!("\"{fence}")) {
                Some((_, after)) => (kind, after.as_bytes()),
                None => (Kind::UnclosedString, &[]),
            },
            None if is_name && unfenced.starts_with(|c| c == '_' || is_xid_start(c)) => {
                (Kind::Word, self.after_word(unfenced.as_bytes()))
            }
            None => (Kind::Word, rest),
        }
    }
}

/// If the name is never closed, the token is the backtick alone, so that the line is still read.
fn name_in_backticks(start: &[u8]) -> Scanned<'_> {
    let mut rest = start;
    loop {
        rest = match rest {
            [] | [b'\n' | b'\r', ..] => return (Kind::UnclosedName, start),
            [b'`', b'`', after @ ..] => after,
            [b'`', after @ ..] => return (Kind::Word, after),
            [_, after @ ..] => after,
        };
    }
}

fn string(mut rest: &[u8]) -> Scanned<'_> {
    loop {
        rest = match rest {
            [] => return (Kind::UnclosedString, rest),
            [b'"', after @ ..] => return (Kind::String, after),
            [b'\\', _, after @ ..] | [_, after @ ..] => after,
        };
    }
}

fn line_comment(mut rest: &[u8]) -> Scanned<'_> {
    let is_doc = matches!(rest, [b'/', ..]) && !matches!(rest, [_, b'/', ..]);
    while let [byte, after @ ..] = rest
        && !matches!(byte, b'\n' | b'\r')
    {
        rest = after;
    }
    (if is_doc { Kind::Doc } else { Kind::Blank }, rest)
}

fn block_comment(mut rest: &[u8]) -> Scanned<'_> {
    let is_doc = matches!(rest, [b'*', ..]) && !matches!(rest, [_, b'*' | b'/', ..]);
    let mut depth = 1_usize;
    while depth > 0 {
        (depth, rest) = match rest {
            [] => return (Kind::UnclosedComment, rest),
            [b'/', b'*', after @ ..] => (depth + 1, after),
            [b'*', b'/', after @ ..] => (depth - 1, after),
            [_, after @ ..] => (depth, after),
        };
    }
    (if is_doc { Kind::Doc } else { Kind::Blank }, rest)
}
