//! Names outside ASCII, and their Unicode normalization.
//!
//! `é` can be one code point, or `e` and an accent. rustc takes both for the same identifier, by
//! converting each to Normalization Form C.

use std::borrow::Cow;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::diagnostic::{Diagnostic, Errors, code};
use crate::source::{Sources, Span};
use crate::util::hash::FastMap;

/// A name in Normalization Form C.
pub fn nfc(name: &str) -> Cow<'_, str> {
    if name.is_ascii() || is_nfc(name) {
        Cow::Borrowed(name)
    } else {
        Cow::Owned(name.nfc().collect())
    }
}

impl Sources {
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
