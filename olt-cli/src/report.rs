//! Exit statuses, errors with source snippets, and explanations as plain text. All text in them is
//! escaped, since any of it may come from a user's file.

use std::fmt::Display;
use std::io::{self, Write};

use annotate_snippets::{AnnotationKind, Element, Group, Level, Origin, Renderer, Snippet};
use olt_core::lattice::{self, Diagnostic, Note, Outline, Position, SourceId, Span};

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
    pub fn new<'h>(message: impl Display, help: impl IntoIterator<Item = &'h str>) -> Self {
        let help = (help.into_iter()).map(|help| Level::HELP.message(escape::line(help)));
        let title = Level::ERROR.primary_title(escape::line(&message.to_string()));
        Self(vec![Renderer::styled().render(&[title.elements(help)])])
    }

    /// Errors in the style of rustc. `line` is the line of standard input that the latest query came
    /// from, if it was no argument.
    pub fn quoting(outline: &Outline, line: Option<usize>, errors: &[Diagnostic]) -> Self {
        let render = |error: &Diagnostic| {
            let title = Level::ERROR.primary_title(escape::line(&error.message));
            let notes = error.notes.iter().map(|note| match note.level {
                lattice::Level::Note => Level::NOTE.message(located(outline, note)),
                lattice::Level::Help => Level::HELP.message(located(outline, note)),
            });
            let group = Group::with_title(title).element(quote(outline, error.span, line));
            Renderer::styled().render(&[group.elements(notes)])
        };
        Self(errors.iter().map(render).collect())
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

/// An explanation: the headline, and its notes indented below it.
pub fn explanation(outline: &Outline, explanation: &Diagnostic) -> String {
    let notes = explanation.notes.iter().map(|note| match note.level {
        lattice::Level::Note => format!("\n  {}", located(outline, note)),
        lattice::Level::Help => format!("\n  help: {}", located(outline, note)),
    });
    escape::line(&explanation.message) + &String::from_iter(notes)
}

/// A note, followed by the place of the declaration that it quotes.
fn located(outline: &Outline, note: &Note) -> String {
    let mut text = note.message.clone();
    if let Some(span) = note.span.filter(|span| span.source != SourceId::QUERY) {
        let source = outline.sources.get(span.source);
        let Position { line, column } = source.position(span.start);
        text += &format!(" ({}:{line}:{column})", source.name());
    }
    escape::line(&text)
}

/// The lines of a span, cut off after [`QUOTED_BYTES`], or only its place if that leaves none of it.
fn quote(outline: &Outline, span: Span, query_line: Option<usize>) -> Element<'static> {
    let (source, range) = (outline.sources.get(span.source), span.range());
    let (text, Position { line, column }) = (source.text(), source.position(span.start));
    let (name, line) = match (span.source, query_line) {
        (SourceId::QUERY, None) => ("<argument>".to_owned(), line),
        (SourceId::QUERY, Some(line)) => (STANDARD_INPUT.to_owned(), line),
        _ => (escape::line(source.name()), line),
    };
    let start = text[..range.start].rfind('\n').map_or(0, |at| at + 1);
    let end = (text[range.end..].find('\n')).map_or(text.len(), |at| range.end + at);
    let mut ends = range.start..=end.min(start + QUOTED_BYTES);
    let Some(end) = ends.rfind(|&end| text.is_char_boundary(end)) else {
        return Origin::path(name).line(line).char_column(column).into();
    };
    let quoted = |end: usize| escape::source(&text[start..end]);
    let marked = quoted(range.start).len()..quoted(range.end.min(end)).len();
    let snippet = Snippet::source(quoted(end)).path(name).line_start(line);
    (snippet.annotation(AnnotationKind::Primary.span(marked))).into()
}
