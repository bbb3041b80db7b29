//! Small pieces of English.

use super::explainer::Explainer;
use crate::diagnostic::{Diagnostic, code};
use crate::print::display::display;
use crate::resolve::TYPE_BYTES;
use crate::syntax::Method;
use crate::terms::{Head, Term};

/// The words that ask for a method, after a space.
pub(super) fn clause(method: Method) -> &'static str {
    match method {
        Method::Orthologic => " in orthologic",
        Method::Cases => " by cases",
        Method::Parts => " by parts",
    }
}

/// Why a subtyping that holds only by cases, or only by parts, is refused.
pub(super) fn takes(method: Method) -> &'static str {
    match method {
        Method::Parts => "it takes splitting a tuple or a record, which olt does only when asked",
        _ => "it is true of sets, but takes the distributive law, which olt uses only when asked",
    }
}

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
    error: Diagnostic,
    chain: &[T],
    add: impl Fn(Diagnostic, &T) -> Diagnostic,
) -> Diagnostic {
    let (first, skipped, last) = ends(chain);
    let mut error = first.iter().fold(error, &add);
    if skipped > 0 {
        error = error.note(format!("… {skipped} more steps …"));
    }
    last.iter().fold(error, &add)
}

/// A type in backticks, after "a" or "an". A lone letter is read by its name, as in "an `N1`".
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
