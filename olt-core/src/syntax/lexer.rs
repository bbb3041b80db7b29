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

#[derive(Clone)]
pub(super) struct Lexer<'a> {
    source: SourceId,
    text: &'a str,
    bytes: &'a [u8],
    at: usize,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(source: SourceId, text: &'a str) -> Self {
        let unmarked = text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(text);
        Self {
            source,
            text,
            bytes: text.as_bytes(),
            at: text.len() - unmarked.len(),
        }
    }

    /// The next token; at the end of the text, [`Kind::End`] for ever.
    pub(super) fn token(&mut self) -> Token {
        loop {
            while let b' ' | b'\t'..=b'\r' = self.peek(0) {
                self.at += 1;
            }
            let start = self.at as u32;
            if let Some(kind) = self.scan() {
                let (source, end) = (self.source, self.at as u32);
                let span = Span { source, start, end };
                return Token { kind, span };
            }
        }
    }

    /// The byte at a distance, or zero past the end.
    #[inline(always)]
    fn peek(&self, distance: usize) -> u8 {
        let at = self.at + distance;
        if at < self.bytes.len() {
            self.bytes[at]
        } else {
            0
        }
    }

    fn peek_char(&self) -> Option<char> {
        self.text[self.at..].chars().next()
    }

    /// Steps over a token, or over a comment or a space, which give `None`.
    fn scan(&mut self) -> Option<Kind> {
        match self.peek(0) {
            b'a'..=b'z' | b'A'..=b'Z' | b'_' => Some(self.word()),
            b'0'..=b'9' => {
                self.skip_word();
                Some(Kind::Other)
            }
            b'/' if self.peek(1) == b'/' => self.line_comment(),
            b'/' if self.peek(1) == b'*' => self.block_comment(),
            b'"' => Some(self.string()),
            b'\'' => Some(self.apostrophe()),
            b'`' => Some(self.name_in_backticks()),
            punct @ b'!'..=b'~' => {
                self.at += 1;
                Some(Kind::Punct(punct))
            }
            _ => self.other_character(),
        }
    }

    fn other_character(&mut self) -> Option<Kind> {
        let Some(c) = self.peek_char() else {
            return Some(Kind::End);
        };
        self.at += c.len_utf8();
        match c {
            '\u{200e}' | '\u{200f}' => None,
            // More than Rust allows, since text that is copied from a page has no-break spaces.
            _ if c.is_whitespace() => None,
            _ if is_xid_start(c) => {
                self.skip_word();
                Some(Kind::Word)
            }
            _ => Some(Kind::Other),
        }
    }

    fn skip_word(&mut self) {
        loop {
            match self.peek(0) {
                b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' => self.at += 1,
                0..=0x7f => return,
                _ => match self.peek_char() {
                    Some(c) if is_xid_continue(c) => self.at += c.len_utf8(),
                    _ => return,
                },
            }
        }
    }

    fn word(&mut self) -> Kind {
        let start = self.at;
        self.skip_word();
        if !matches!(self.peek(0), b'#' | b'"') {
            return Kind::Word;
        }
        match &self.bytes[start..self.at] {
            b"r" if self.at_raw_name() => {
                self.at += 1;
                self.skip_word();
                Kind::Word
            }
            b"r" => self.raw_string(Kind::String),
            b"br" | b"cr" => self.raw_string(Kind::Other),
            _ => Kind::Word,
        }
    }

    fn at_raw_name(&self) -> bool {
        let name = self.text[self.at..].strip_prefix('#');
        name.is_some_and(|name| name.starts_with(|c| c == '_' || is_xid_start(c)))
    }

    /// If the name is never closed, the token is the backtick alone, so that the line is still read.
    fn name_in_backticks(&mut self) -> Kind {
        self.at += 1;
        let after_backtick = self.at;
        while self.at < self.bytes.len() {
            match (self.peek(0), self.peek(1)) {
                (b'\n' | b'\r', _) => break,
                (b'`', b'`') => self.at += 2,
                (b'`', _) => {
                    self.at += 1;
                    return Kind::Word;
                }
                _ => self.at += 1,
            }
        }
        self.at = after_backtick;
        Kind::UnclosedName
    }

    fn raw_string(&mut self, kind: Kind) -> Kind {
        let rest = &self.text[self.at..];
        let unfenced = rest.trim_start_matches('#');
        let Some(content) = unfenced.strip_prefix('"') else {
            return Kind::Word;
        };
        let close = format!("\"{}", &rest[..rest.len() - unfenced.len()]);
        let after = content.split_once(&close).map(|(_, after)| after);
        self.at = self.text.len() - after.map_or(0, str::len);
        after.map_or(Kind::UnclosedString, |_| kind)
    }

    fn string(&mut self) -> Kind {
        self.at += 1;
        while self.at < self.bytes.len() {
            let byte = self.peek(0);
            self.at += if byte == b'\\' { 2 } else { 1 };
            if byte == b'"' {
                return Kind::String;
            }
        }
        self.at = self.bytes.len();
        Kind::UnclosedString
    }

    /// Steps over a character that could pass for a bracket or a quote, as in `'('` and `'\"'`.
    fn apostrophe(&mut self) -> Kind {
        self.at += match (self.peek(1), self.peek(2), self.peek(3)) {
            (b'\\', _, b'\'') => 4,
            (_, b'\'', _) => 3,
            _ => 1,
        };
        Kind::Other
    }

    fn line_comment(&mut self) -> Option<Kind> {
        let is_doc = self.peek(2) == b'/' && self.peek(3) != b'/';
        while self.at < self.bytes.len() && !matches!(self.peek(0), b'\n' | b'\r') {
            self.at += 1;
        }
        is_doc.then_some(Kind::Doc)
    }

    fn block_comment(&mut self) -> Option<Kind> {
        let is_doc = self.peek(2) == b'*' && !matches!(self.peek(3), b'*' | b'/');
        let mut depth = 0_usize;
        while self.at < self.bytes.len() {
            match (self.peek(0), self.peek(1)) {
                (b'/', b'*') => depth += 1,
                (b'*', b'/') => depth -= 1,
                _ => {
                    self.at += 1;
                    continue;
                }
            }
            self.at += 2;
            if depth == 0 {
                return is_doc.then_some(Kind::Doc);
            }
        }
        Some(Kind::UnclosedComment)
    }
}
