//! Renders errors with source snippets, and explanations as plain text. All text in them is
//! escaped, since any of it may come from a user's file.

use std::fmt::Write;
use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use olt_core::diagnostic::{self, Diagnostic};
use olt_core::source::{Position, SourceId, Sources, Span};

use crate::escape;

/// What errors call standard input.
pub const STANDARD_INPUT: &str = "<stdin>";

/// Where a query was written.
#[derive(Clone, Copy, Debug)]
pub enum Place {
    Argument,
    /// A line of standard input, counted from 1.
    Line(usize),
}

/// The most bytes of source that one snippet quotes.
const QUOTED_BYTES: usize = 2_000;

/// Renders diagnostics about one lattice.
#[derive(Clone, Copy, Debug)]
pub struct Reporter<'a> {
    pub sources: &'a Sources,
    /// Where the latest query was written.
    pub query: Place,
}

impl<'a> Reporter<'a> {
    /// A reporter for the lattice's own files.
    pub fn new(sources: &'a Sources) -> Self {
        let query = Place::Argument;
        Self { sources, query }
    }

    /// An error in the style of rustc, with colours.
    pub fn error(self, error: &Diagnostic) -> String {
        let title = Level::ERROR.primary_title(escape::line(&error.message));
        let mut group = self.quote(Group::with_title(title), error.span);
        for note in &error.notes {
            let level = match note.level {
                diagnostic::Level::Note => Level::NOTE,
                diagnostic::Level::Help => Level::HELP,
            };
            group = group.element(level.message(self.located(note)));
        }
        Renderer::styled().render(&[group])
    }

    /// An explanation: the headline, and its notes indented below it.
    pub fn explanation(self, explanation: &Diagnostic) -> String {
        let mut text = escape::line(&explanation.message);
        for note in &explanation.notes {
            text.push_str("\n  ");
            if note.level == diagnostic::Level::Help {
                text.push_str("help: ");
            }
            text.push_str(&self.located(note));
        }
        text
    }

    /// A note, followed by the place of the declaration that it quotes.
    fn located(self, note: &diagnostic::Note) -> String {
        let mut text = note.message.clone();
        if let Some(span) = note.span.filter(|span| span.source != SourceId::QUERY) {
            let (name, Position { line, column }) = self.place(span);
            write!(text, " ({name}:{line}:{column})").expect("a string takes any text");
        }
        escape::line(&text)
    }

    fn place(self, span: Span) -> (&'a str, Position) {
        let source = self.sources.get(span.source);
        let position = source.position(span.start);
        match (span.source, self.query) {
            (SourceId::QUERY, Place::Argument) => ("<argument>", position),
            (SourceId::QUERY, Place::Line(line)) => (STANDARD_INPUT, Position { line, ..position }),
            _ => (source.name(), position),
        }
    }

    /// Adds the lines of a span, or only its place if it starts far into a line.
    fn quote(self, group: Group<'a>, span: Span) -> Group<'a> {
        let (name, Position { line, column }) = self.place(span);
        let name = escape::line(name);
        let text = self.sources.get(span.source).text();
        let Some(lines) = lines_around(text, span.range()) else {
            return group.element(Origin::path(name).line(line).char_column(column));
        };
        let ends = [span.range().start, span.range().end.min(lines.end)];
        let [start, end] = ends.map(|end| escape::source(&text[lines.start..end]).len());
        let quoted = escape::source(&text[lines]);
        let snippet: Snippet<Annotation> = Snippet::source(quoted).path(name).line_start(line);
        group.element(snippet.annotation(AnnotationKind::Primary.span(start..end)))
    }
}

/// An error that lies in no source.
pub fn placeless(message: &str, help: Option<&str>) -> String {
    let help = help.map(|help| Level::HELP.message(escape::line(help)));
    let title = Level::ERROR.primary_title(escape::line(message));
    Renderer::styled().render(&[title.elements(help)])
}

/// The lines that hold a range, cut off after [`QUOTED_BYTES`]. `None` if that leaves none of it.
fn lines_around(text: &str, range: Range<usize>) -> Option<Range<usize>> {
    let start = text[..range.start].rfind('\n').map_or(0, |at| at + 1);
    let end = text[range.end..]
        .find('\n')
        .map_or(text.len(), |at| range.end + at);
    let mut end = end.min(start + QUOTED_BYTES);
    while !text.is_char_boundary(end) {
        end -= 1;
    }
    (range.start <= end).then_some(start..end)
}
