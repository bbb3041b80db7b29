//! Why the library gave no lattice or no answer.

use std::fmt;
use std::ops::Range;
use std::path::PathBuf;

use olt_core::lattice::{Cause, Diagnostic, Outline, Span};
use olt_core::limits::Exhausted;

/// Why there is no lattice, or no answer to a question.
///
/// Declarations can have several errors at once. The methods tell of the first, [`Error::all`] lists
/// each, and `Display` shows them all.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    message: String,
    position: Option<Position>,
    /// Whether a note says where it is, in place of the position.
    is_placed_by_note: bool,
    notes: Vec<String>,
    later: Vec<Error>,
}

/// What sort of [`Error`] it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A text, a name or a type breaks a rule of the language.
    Invalid,
    /// A claim that is written inside the lattice fails.
    FailedClaim,
    /// The declarations and assumptions prove `Any <: Never`.
    Contradiction,
    /// A budget ran out, or a type is too long to display. That is neither a yes nor a no.
    Limit,
    /// A handle of one lattice was given to another, or is used after its temporary scope.
    Foreign,
    /// The file is missing, or is not UTF-8 text.
    Unreadable,
}

/// A place in a text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Position {
    /// The file, unless the text was given as a string.
    pub file: Option<PathBuf>,
    /// Counted from 1.
    pub line: usize,
    /// Counted from 1, in characters.
    pub column: usize,
    /// The bytes meant, if the text was given as a string.
    pub bytes: Option<Range<usize>>,
}

impl Position {
    pub(super) fn new(outline: &Outline, span: Span) -> Self {
        let source = outline.sources.get(span.source);
        let start = source.position(span.start);
        let file = source.path().map(|_| source.name().into());
        Self {
            // Reading a file changes its line ends, so offsets would be wrong for it.
            bytes: file.is_none().then(|| span.range()),
            file,
            line: start.line,
            column: start.column,
        }
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(file) = &self.file {
            write!(f, "{}:", file.display())?;
        }
        write!(f, "{}:{}", self.line, self.column)
    }
}

impl Error {
    /// What sort of error it is.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The headline, without position or notes.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// Where it is, if it is about a text.
    pub fn position(&self) -> Option<&Position> {
        self.0.position.as_ref()
    }

    /// The lines that explain it. Each starts with `note: ` or `help: `.
    pub fn notes(&self) -> &[String] {
        &self.0.notes
    }

    /// This error, and those that were found with it.
    pub fn all(&self) -> impl Iterator<Item = &Self> {
        std::iter::once(self).chain(&self.0.later)
    }

    pub(super) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details {
            kind,
            message: message.into(),
            position: None,
            is_placed_by_note: false,
            notes: Vec::new(),
            later: Vec::new(),
        }))
    }

    pub(super) fn invalid(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Invalid, message)
    }

    /// One error for one or more diagnostics about a text.
    pub(super) fn located(outline: &Outline, diagnostics: Vec<Diagnostic>) -> Self {
        let mut errors = diagnostics.into_iter().map(|diagnostic| {
            let (span, mut error) = (diagnostic.span, Self::from(diagnostic));
            error.0.position = Some(Position::new(outline, span));
            error
        });
        let mut first = errors.next().expect("a failure has a diagnostic");
        first.0.later = errors.collect();
        first
    }

    /// Says in a first note what the error is in, and displays no line.
    pub(super) fn found_in(mut self, item: &str) -> Self {
        self.0.notes.insert(0, format!("note: in {item}"));
        self.0.is_placed_by_note = true;
        self
    }

    /// [`Error::found_in`] for this error and the later ones, with the item that is on its line.
    pub(super) fn placed_by(mut self, item_on: &dyn Fn(usize) -> Option<String>) -> Self {
        self.0.later = Vec::from_iter(self.0.later.drain(..).map(|it| it.placed_by(item_on)));
        match self.position().and_then(|at| item_on(at.line)) {
            Some(item) => self.found_in(&item),
            None => self,
        }
    }
}

#[doc(hidden)]
impl From<Exhausted> for Error {
    fn from(budget: Exhausted) -> Self {
        let mut error = Self::new(ErrorKind::Limit, budget.to_string());
        error.0.notes.push(format!("help: {}", budget.way_out()));
        error
    }
}

/// The error has no position, as suits what was not given as text.
#[doc(hidden)]
impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        let kind = match diagnostic.cause {
            Cause::Invalid => ErrorKind::Invalid,
            Cause::Refuted => ErrorKind::FailedClaim,
            Cause::Contradiction => ErrorKind::Contradiction,
            Cause::Budget => ErrorKind::Limit,
        };
        let mut error = Self::new(kind, &diagnostic.message);
        for note in &diagnostic.notes {
            (error.0.notes).push(format!("{}: {}", note.level, note.message));
        }
        error
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(position) = self.position().filter(|_| !self.0.is_placed_by_note) {
            write!(f, "{position}: ")?;
        }
        f.write_str(self.message())?;
        (self.notes().iter()).try_for_each(|note| write!(f, "\n  {note}"))?;
        (self.0.later.iter()).try_for_each(|later| write!(f, "\n{later}"))
    }
}

impl std::error::Error for Error {}
