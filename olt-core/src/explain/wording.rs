//! Small pieces of English.

use super::explainer::Explainer;
use crate::diagnostic::{Diagnostic, Level, Note, code};
use crate::print::display::display;
use crate::resolve::TYPE_BYTES;
use crate::terms::{Head, Term};

pub(super) const NEEDS_CASES: &str =
    "it is true of sets, but takes the distributive law, which olt uses only when asked";

/// How many notes of a long chain are shown at each of its ends.
const ENDS: usize = 4;

/// The two ends of a chain, and how many links between them are left out.
pub(super) fn ends<T>(chain: &[T]) -> (&[T], usize, &[T]) {
    if chain.len() <= 2 * ENDS + 1 {
        return (chain, 0, &[]);
    }
    (
        &chain[..ENDS],
        chain.len() - 2 * ENDS,
        &chain[chain.len() - ENDS..],
    )
}

/// Adds a note for each link of a chain, or for those at its ends.
pub(super) fn with_chain<T>(
    mut error: Diagnostic,
    chain: &[T],
    note: impl Fn(&T) -> Note,
) -> Diagnostic {
    let (first, skipped, last) = ends(chain);
    error.notes.extend(first.iter().map(&note));
    if skipped > 0 {
        error = error.note(format!("… {skipped} more steps …"));
    }
    error.notes.extend(last.iter().map(&note));
    error
}

pub(super) fn plain_note(message: String) -> Note {
    Note {
        level: Level::Note,
        message,
        span: None,
    }
}

/// A type in backticks, after "a" or "an".
pub(super) fn a(shown: &str) -> String {
    let start = shown.trim_start_matches('`').to_ascii_lowercase();
    let is_vowel = match start.as_bytes() {
        [b'u', b'n', b'i', ..] | [b'e', b'u', ..] => false,
        [
            b'f' | b'h' | b'l' | b'm' | b'n' | b'r' | b's' | b'x',
            b'`' | b'<' | b' ' | b'0'..=b'9',
            ..,
        ]
        | [b'a' | b'e' | b'i' | b'o', ..]
        | [b'u', b'l' | b'm' | b'n' | b'p', ..] => true,
        _ => false,
    };
    format!("{} {shown}", if is_vowel { "an" } else { "a" })
}

impl Explainer<'_> {
    /// A type that the user may not have written, cut short if it is long.
    pub(super) fn print_term(&self, term: Term) -> String {
        display(self.terms, term, TYPE_BYTES)
    }

    /// How a constructor follows one argument, as in "`List` is covariant in `T`".
    pub(super) fn describe_variance(&self, head: Head, position: usize) -> String {
        let (variance, number) = (self.terms.variance(head, position), position + 1);
        let (constructor, argument) = match head {
            Head::Declared(decl) => (
                self.outline.quote(decl),
                self.outline.quote_param(decl, position),
            ),
            Head::Function(inputs) if position == inputs as usize => {
                ("a function".into(), "its result".into())
            }
            Head::Function(1) => ("a function".into(), "its parameter".into()),
            Head::Function(_) => ("a function".into(), format!("its parameter {number}")),
            Head::Tuple(_) => ("a tuple".into(), format!("its element {number}")),
            Head::Field(label) => (
                "a record".into(),
                format!("its field {}", code(self.terms.text(label))),
            ),
        };
        format!("{constructor} is {variance} in {argument}")
    }
}
