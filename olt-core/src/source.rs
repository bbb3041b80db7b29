//! The texts that a lattice is read from, and places in them.

use std::borrow::Cow;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

/// The mark that some editors put at the start of a UTF-8 file.
pub(crate) const BYTE_ORDER_MARK: &str = "\u{feff}";

/// One text among [`Sources`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SourceId(pub u32);

impl SourceId {
    /// The text of the latest query.
    pub const QUERY: Self = Self(u32::MAX);
}

/// A range of bytes in one source.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The text that it lies in.
    pub source: SourceId,
    /// The offset of its first byte.
    pub start: u32,
    /// The offset after its last byte.
    pub end: u32,
}

impl Span {
    /// The offsets, for slicing.
    #[inline(always)]
    pub const fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// From the start of this span to the end of a later one.
    #[inline(always)]
    pub const fn to(self, last: Self) -> Self {
        let end = last.end;
        Self { end, ..self }
    }
}

/// A place as an editor shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// Counted from 1.
    pub line: usize,
    /// Counted from 1, in characters.
    pub column: usize,
}

/// A text, and where it came from.
#[derive(Clone, Debug, Default)]
pub struct Source {
    name: String,
    text: String,
    pub(crate) path: Option<PathBuf>,
    /// What the paths of its `include`s are relative to, if it may have any.
    pub(crate) directory: Option<PathBuf>,
    pub(crate) included_at: Option<Span>,
    disabled: Vec<String>,
    line_starts: OnceLock<Vec<usize>>,
    /// A name with a doubled backtick is no slice of the text, so it is stored here once it is asked
    /// for. There is an entry for each doubled backtick, with its offset.
    doubled_backticks: OnceLock<Vec<(usize, OnceLock<String>)>>,
}

impl Source {
    /// A text that may not include files. Errors call it `name`.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            text: text.into(),
            ..Self::default()
        }
    }

    /// Lets the text include files, by paths relative to `directory`.
    #[must_use]
    pub fn including_from(self, directory: PathBuf) -> Self {
        let directory = Some(directory);
        Self { directory, ..self }
    }

    /// Says which names `#[cfg]` has taken out of the text, for the errors about their uses.
    #[must_use]
    pub fn without(self, disabled: Vec<String>) -> Self {
        Self { disabled, ..self }
    }

    /// What errors call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The whole text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The canonical path, if it is a file.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// The literal of the `include` that brought it in.
    pub fn included_at(&self) -> Option<Span> {
        self.included_at
    }

    /// The line and column of a byte offset.
    pub fn position(&self, offset: u32) -> Position {
        let offset = offset as usize;
        let starts = self.line_starts.get_or_init(|| line_starts(&self.text));
        let line = starts.partition_point(|&start| start <= offset);
        let before = self.text[starts[line - 1]..offset].trim_start_matches(BYTE_ORDER_MARK);
        let column = before.chars().count() + 1;
        Position { line, column }
    }

    /// The name that is written, in backticks, at `span`.
    fn name_in_backticks(&self, span: Span) -> &str {
        let name = match unspell(&self.text[span.range()]) {
            Cow::Borrowed(name) => return name,
            Cow::Owned(name) => name,
        };
        let doubled = self.doubled_backticks.get_or_init(|| {
            let offsets = self.text.match_indices("``");
            offsets.map(|(at, _)| (at, OnceLock::new())).collect()
        });
        let first = doubled.partition_point(|&(at, _)| at < span.start as usize);
        doubled[first].1.get_or_init(|| name)
    }
}

/// The name that a token stands for: without `r#`, or without backticks around it.
pub fn unspell(token: &str) -> Cow<'_, str> {
    match token.as_bytes() {
        [b'r', b'#', ..] => Cow::Borrowed(&token[2..]),
        [b'`', .., b'`'] => match &token[1..token.len() - 1] {
            name if name.contains("``") => Cow::Owned(name.replace("``", "`")),
            name => Cow::Borrowed(name),
        },
        _ => Cow::Borrowed(token),
    }
}

pub(crate) fn line_starts(text: &str) -> Vec<usize> {
    let bytes = text.as_bytes();
    let mut starts = vec![0];
    for (at, &byte) in bytes.iter().enumerate() {
        if byte == b'\n' || (byte == b'\r' && bytes.get(at + 1) != Some(&b'\n')) {
            starts.push(at + 1);
        }
    }
    starts
}

/// Every text of one lattice: its roots, the files that they include, and the latest query.
#[derive(Clone, Debug, Default)]
pub struct Sources {
    texts: Vec<Source>,
    query: Source,
}

impl Sources {
    pub(crate) fn add(&mut self, source: Source) -> SourceId {
        self.texts.push(source);
        SourceId(self.texts.len() as u32 - 1)
    }

    /// The id that the next source gets.
    pub fn next_id(&self) -> SourceId {
        SourceId(self.texts.len() as u32)
    }

    #[cfg(feature = "library")]
    pub(crate) fn truncate(&mut self, count: usize) {
        self.texts.truncate(count);
    }

    pub(crate) fn set_query(&mut self, text: &str) {
        self.query = Source::new("<query>", text);
    }

    /// The whole of the latest query.
    pub fn query_span(&self) -> Span {
        Span {
            source: SourceId::QUERY,
            start: 0,
            end: self.query.text.len() as u32,
        }
    }

    /// One source.
    #[inline(always)]
    pub fn get(&self, id: SourceId) -> &Source {
        if id.0 == SourceId::QUERY.0 {
            &self.query
        } else {
            &self.texts[id.0 as usize]
        }
    }

    /// The roots, then the included files.
    pub fn iter(&self) -> impl Iterator<Item = &Source> {
        self.texts.iter()
    }

    /// Whether `#[cfg]` has taken the declaration of a name out of any source.
    pub fn is_disabled(&self, name: &str) -> bool {
        let mut disabled = self.texts.iter().flat_map(|source| &source.disabled);
        disabled.any(|it| it == name)
    }

    /// The text of a span.
    pub fn text(&self, span: Span) -> &str {
        &self.get(span.source).text[span.range()]
    }

    /// The name that is written at a span, without any `r#` or backticks around it.
    pub fn name(&self, identifier: Span) -> &str {
        let text = self.text(identifier);
        match text.as_bytes() {
            [b'r', b'#', ..] => &text[2..],
            [b'`', ..] => self.get(identifier.source).name_in_backticks(identifier),
            _ => text,
        }
    }

    /// A span in a root as it is; for one in an included file, the root's `include` that led there.
    pub fn outermost(&self, mut span: Span) -> Span {
        while let Some(include) = self.get(span.source).included_at {
            span = include;
        }
        span
    }
}
