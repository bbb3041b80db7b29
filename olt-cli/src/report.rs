//! Exit statuses, errors with source snippets, and explanations as plain text. All text in them is
//! escaped, since any of it may come from a user's file.

use std::fmt::Display;
use std::io::{self, Write};
use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use olt_core::lattice::{self, Diagnostic, Lattice, Note, Position, SourceId, Sources, Span};

use crate::escape;

/// What errors call standard input.
pub const STANDARD_INPUT: &str = "<stdin>";

/// The most bytes of source that one snippet quotes.
const QUOTED_BYTES: usize = 2_000;

/// The exit status. Of several, the greatest counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Yes = 0,
    No = 1,
    BadInput = 2,
}

impl From<bool> for Status {
    fn from(yes: bool) -> Self {
        if yes { Self::Yes } else { Self::No }
    }
}

pub type Outcome = Result<Status, Error>;

/// Why there is no answer, as any number of rendered errors.
#[derive(Debug)]
pub struct Error(Vec<String>);

impl Error {
    /// An error that lies in no source.
    pub fn new(message: impl Display, help: Option<&str>) -> Self {
        let help = help.map(|help| Level::HELP.message(escape::line(help)));
        let title = Level::ERROR.primary_title(escape::line(&message.to_string()));
        Self(vec![Renderer::styled().render(&[title.elements(help)])])
    }

    /// An error about a whole question, which may be a line of standard input.
    pub fn at_line(message: &str, line: Option<usize>) -> Self {
        let place = line.map(|line| format!("line {line} of standard input: "));
        Self::new(place.unwrap_or_default() + message, None)
    }

    /// Writes it to standard error, in colour only on a terminal.
    pub fn show(self) -> Status {
        for rendered in self.0 {
            // If it cannot be written, the status still tells.
            _ = writeln!(anstream::stderr(), "{rendered}\n");
        }
        Status::BadInput
    }
}

impl From<io::Error> for Error {
    /// A reader that has closed the pipe needs no message, but with questions left the status must
    /// not say yes.
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self(Vec::new()),
            _ => Self::new(format!("cannot write the output: {error}"), None),
        }
    }
}

/// Renders diagnostics about one lattice.
#[derive(Clone, Copy, Debug)]
pub struct Reporter<'a> {
    pub sources: &'a Sources,
    /// The line of standard input that the latest query came from, if it was no argument.
    pub line: Option<usize>,
}

impl<'a> Reporter<'a> {
    pub fn new(lattice: &'a Lattice) -> Self {
        Self::at_line(lattice, None)
    }

    pub fn at_line(lattice: &'a Lattice, line: Option<usize>) -> Self {
        let sources = &lattice.outline().sources;
        Self { sources, line }
    }

    pub fn errors(self, errors: &[Diagnostic]) -> Error {
        Error(errors.iter().map(|error| self.error(error)).collect())
    }

    /// An error in the style of rustc, with colours.
    fn error(self, error: &Diagnostic) -> String {
        let title = Level::ERROR.primary_title(escape::line(&error.message));
        let mut group = self.quote(Group::with_title(title), error.span);
        for note in &error.notes {
            let level = match note.level {
                lattice::Level::Note => Level::NOTE,
                lattice::Level::Help => Level::HELP,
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
            if note.level == lattice::Level::Help {
                text.push_str("help: ");
            }
            text.push_str(&self.located(note));
        }
        text
    }

    /// A note, followed by the place of the declaration that it quotes.
    fn located(self, note: &Note) -> String {
        let mut text = note.message.clone();
        if let Some(span) = note.span.filter(|span| span.source != SourceId::QUERY) {
            let (name, Position { line, column }) = self.place(span);
            text += &format!(" ({name}:{line}:{column})");
        }
        escape::line(&text)
    }

    fn place(self, span: Span) -> (&'a str, Position) {
        let source = self.sources.get(span.source);
        let position = source.position(span.start);
        match (span.source, self.line) {
            (SourceId::QUERY, None) => ("<argument>", position),
            (SourceId::QUERY, Some(line)) => (STANDARD_INPUT, Position { line, ..position }),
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
