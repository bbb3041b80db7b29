//! Errors as values, which the macros, the library and the command each render.

use std::fmt;

use crate::limits::{ERRORS, Exhausted};
pub use crate::phrases::*;
use crate::source::Span;

/// An error or an explanation, at a place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// The headline.
    pub message: String,
    /// What it is about.
    pub span: Span,
    /// The details, in reading order.
    pub notes: Vec<Note>,
    /// What sort of error it is.
    pub cause: Cause,
}

/// The sorts of error that the command's exit status and the library's errors tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// The input breaks a rule of the language.
    Invalid,
    /// A claim has an answer, and fails.
    Refuted,
    /// The facts and assumptions prove `Any <: Never`.
    Contradiction,
    /// A budget ran out.
    Budget,
}

/// One line under a headline. It reads well without its span, which a macro cannot always show.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    /// Whether it explains or advises.
    pub level: Level,
    /// The text.
    pub message: String,
    /// The declaration that it quotes.
    pub span: Option<Span>,
}

/// The purpose of a [`Note`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    /// It says why.
    Note,
    /// It says what to write.
    Help,
}

impl Diagnostic {
    /// A headline without notes.
    pub fn new(span: Span, message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            span,
            notes: Vec::new(),
            cause: Cause::Invalid,
        }
    }

    /// The error for a question that ran out of budget.
    pub fn exhausted(span: Span, budget: Exhausted) -> Self {
        Self::new(span, budget.to_string())
            .note("this is neither a yes nor a no")
            .help(budget.way_out())
            .caused_by(Cause::Budget)
    }

    /// Says what sort of error it is, if not [`Cause::Invalid`].
    #[must_use]
    pub(crate) fn caused_by(self, cause: Cause) -> Self {
        Self { cause, ..self }
    }

    /// Adds a reason.
    #[must_use]
    pub fn note(self, message: impl Into<String>) -> Self {
        self.with(Level::Note, message.into(), None)
    }

    /// Adds a reason that lies somewhere else.
    #[must_use]
    pub fn note_at(self, span: Span, message: impl Into<String>) -> Self {
        self.with(Level::Note, message.into(), Some(span))
    }

    /// Adds advice.
    #[must_use]
    pub fn help(self, message: impl Into<String>) -> Self {
        self.with(Level::Help, message.into(), None)
    }

    fn with(mut self, level: Level, message: String, span: Option<Span>) -> Self {
        self.notes.push(Note {
            level,
            message,
            span,
        });
        self
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        for note in &self.notes {
            write!(f, "\n= {}: {}", note.level, note.message)?;
        }
        Ok(())
    }
}

impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Note => "note",
            Self::Help => "help",
        })
    }
}

/// The errors of one stage. Past the limit they are dropped, so that bad input costs little memory.
#[derive(Debug, Default)]
pub(crate) struct Errors(Vec<Diagnostic>);

impl Errors {
    pub(crate) fn push(&mut self, error: Diagnostic) {
        if !self.is_full() {
            self.0.push(error);
        }
    }

    pub(crate) fn append(&mut self, more: Self) {
        self.extend(more.0);
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether errors are being left out. To know that, one more than the limit is kept.
    pub(crate) fn is_full(&self) -> bool {
        self.0.len() > ERRORS
    }

    /// The error that was found first.
    pub(crate) fn into_first(self) -> Option<Diagnostic> {
        self.0.into_iter().next()
    }

    /// Ends a stage: the next starts only if there is no error.
    pub(crate) fn stop(self) -> Result<(), Self> {
        if self.is_empty() { Ok(()) } else { Err(self) }
    }

    /// The errors in the order of the text.
    pub(crate) fn into_sorted(self) -> Vec<Diagnostic> {
        let (is_full, mut errors) = (self.is_full(), self.0);
        errors.sort_by_key(|error| error.span);
        errors.dedup();
        errors.truncate(ERRORS);
        if is_full {
            let note = format!("only the first {ERRORS} errors are shown");
            let last = errors.pop().map(|last| last.note(note));
            errors.extend(last);
        }
        errors
    }
}

impl Extend<Diagnostic> for Errors {
    /// Takes no more from the iterator than there is room for.
    fn extend<I: IntoIterator<Item = Diagnostic>>(&mut self, errors: I) {
        let room = ERRORS + 1 - self.0.len();
        self.0.extend(errors.into_iter().take(room));
    }
}

impl FromIterator<Diagnostic> for Errors {
    fn from_iter<I: IntoIterator<Item = Diagnostic>>(found: I) -> Self {
        let mut errors = Self::default();
        errors.extend(found);
        errors
    }
}
