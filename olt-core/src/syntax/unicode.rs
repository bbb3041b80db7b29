//! Names outside ASCII, and their Unicode normalization.
//!
//! `é` can be one code point, or `e` and an accent. rustc takes both for the same identifier, by
//! converting each to Normalization Form C. The tables for that would slow every user's first
//! build, so only the library and the command compile them, and the macros ask rustc instead.

use std::borrow::Cow;
use std::sync::OnceLock;

use super::lexer::{Kind, Lexer};
use crate::diagnostic::{Diagnostic, Errors, code};
use crate::source::{Sources, Span};
use crate::util::hash::FastMap;

static HOST_NFC: OnceLock<fn(&str) -> String> = OnceLock::new();

/// Makes [`nfc`] call `convert` from now on, in the whole process.
pub fn set_nfc(convert: fn(&str) -> String) {
    HOST_NFC.get_or_init(|| convert);
}

/// A name in Normalization Form C. Without the feature `library` or [`set_nfc`], it stays as it is.
pub fn nfc(name: &str) -> Cow<'_, str> {
    if name.is_ascii() {
        return Cow::Borrowed(name);
    }
    let converted = match HOST_NFC.get() {
        Some(convert) => convert(name),
        #[cfg(feature = "library")]
        None => unicode_normalization::UnicodeNormalization::nfc(name).collect(),
        #[cfg(not(feature = "library"))]
        None => return Cow::Borrowed(name),
    };
    if converted == name {
        Cow::Borrowed(name)
    } else {
        Cow::Owned(converted)
    }
}

impl Sources {
    /// The identifiers in a piece of Rust that have characters outside ASCII.
    pub fn non_ascii_identifiers(&self, rust: Span) -> Vec<Span> {
        let (text, mut found) = (self.text(rust), Vec::new());
        if text.is_ascii() {
            return found;
        }
        let mut lexer = Lexer::new(rust.source, text);
        loop {
            let token = lexer.token();
            let (start, end) = (rust.start + token.span.start, rust.start + token.span.end);
            let word = Span { start, end, ..rust };
            // The lexer takes the character in `'é'` for a word.
            let is_quoted = text[token.span.range().end..].starts_with('\'');
            match token.kind {
                Kind::End => return found,
                Kind::Word if !is_quoted && !self.text(word).is_ascii() => found.push(word),
                _ => {}
            }
        }
    }

    /// An error for each of some declared names that differs from an earlier one only in normalization.
    ///
    /// A lattice that has both still loads, with two names. But they look alike, and rustc refuses them.
    pub fn normalization_clashes(&self, names: &[Span]) -> Vec<Diagnostic> {
        if names.iter().all(|&name| self.text(name).is_ascii()) {
            return Vec::new();
        }
        let mut errors = Errors::default();
        let mut first_spans = FastMap::default();
        for &name in names {
            let normalized = nfc(self.name(name)).into_owned();
            match first_spans.get(&normalized) {
                Some(&first) => errors.push(clash(self, first, name)),
                None => drop(first_spans.insert(normalized, name)),
            }
        }
        errors.into_sorted()
    }
}

fn clash(sources: &Sources, first: Span, second: Span) -> Diagnostic {
    let code_points = |name| code(&sources.name(name).escape_default().to_string());
    let message = format!(
        "{} is declared twice, in two Unicode normalization forms",
        code(sources.text(second))
    );
    Diagnostic::new(second, message)
        .note_at(first, format!("it is first written {}", code_points(first)))
        .note(format!(
            "here it is written {}, which Rust takes for the same name",
            code_points(second)
        ))
        .help("remove or rename one of the two")
}
