//! Names outside ASCII, and their Unicode normalization.
//!
//! `é` can be one code point, or `e` and an accent. rustc takes both for the same identifier, by
//! converting each to Normalization Form C.

use std::borrow::Cow;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::diagnostic::{Diagnostic, code};
use crate::source::{Sources, Span};
use crate::util::hash::FxHashMap;

/// A name in Normalization Form C.
pub fn nfc(name: &str) -> Cow<'_, str> {
    // Unoptimised, this takes a third of the time of `is_ascii`.
    let mut rest = name.as_bytes();
    while let [0..=0x7f, after @ ..] = rest {
        rest = after;
    }
    if rest.is_empty() || is_nfc(name) {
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
        let mut first_spans = FxHashMap::default();
        let clashes = names.iter().filter_map(|&name| {
            let first = *first_spans.entry(nfc(self.name(name))).or_insert(name);
            (self.name(first) != self.name(name)).then(|| clash(self, first, name))
        });
        clashes.collect()
    }
}

fn clash(sources: &Sources, first: Span, second: Span) -> Diagnostic {
    let code_points = |name| code(&sources.name(name).escape_default().to_string());
    let (shown, [old, new]) = (code(sources.text(second)), [first, second].map(code_points));
    let message = format!("{shown} is declared twice, in two Unicode normalization forms");
    Diagnostic::new(second, message)
        .note_at(first, format!("it is first written {old}"))
        .note(format!(
            "here it is written {new}, which Rust takes for the same name"
        ))
        .help("remove or rename one of the two")
}
