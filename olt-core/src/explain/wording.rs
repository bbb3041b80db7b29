//! Small pieces of English, and types as errors show them.

use super::explainer::Explainer;
use super::goal::Goal;
use crate::diagnostic::{Diagnostic, code, fenced, list};
use crate::print::display::display;
use crate::resolve::{TYPE_BYTES, View};
use crate::terms::{Head, Term};
use crate::theory::Logic;

/// The words that ask for a method, after a space.
pub(super) fn clause(method: Logic) -> &'static str {
    match method {
        Logic::Ortho => " in orthologic",
        Logic::ByCases => " by cases",
        Logic::ByParts => " by parts",
    }
}

/// Why a subtyping that holds only by cases, or only by parts, is refused.
pub(super) fn takes(method: Logic) -> &'static str {
    match method {
        Logic::ByParts => "it takes splitting a tuple or a record, which olt does only when asked",
        _ => "it is true of sets, but takes the distributive law, which olt uses only when asked",
    }
}

/// How many notes of a long chain are shown at each of its ends.
const ENDS: usize = 4;

/// The two ends of a chain, and how many links between them are left out.
pub(super) fn ends<T>(chain: &[T]) -> (&[T], usize, &[T]) {
    match chain.len().saturating_sub(2 * ENDS) {
        0 | 1 => (chain, 0, &[]),
        skipped => (&chain[..ENDS], skipped, &chain[ENDS + skipped..]),
    }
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
        [b'a' | b'e' | b'i' | b'o', ..] | [b'u', b'l' | b'm' | b'n' | b'p', ..] => true,
        [letter, b'`' | b'<' | b' ' | b'0'..=b'9', ..] => b"fhlmnrsx".contains(letter),
        _ => false,
    };
    format!("{} {shown}", if is_vowel { "an" } else { "a" })
}

impl Explainer<'_> {
    /// A type in the user's spelling, cut short if it is long.
    pub(super) fn print(&self, ty: &View<'_>) -> String {
        ty.print(self.outline, self.terms)
    }

    /// [`Explainer::print`] in backticks.
    pub(crate) fn show(&self, ty: &View<'_>) -> String {
        fenced(&self.print(ty))
    }

    /// Two types with an operator between them, in backticks.
    pub(crate) fn show_pair(&self, sub: &View<'_>, operator: &str, sup: &View<'_>) -> String {
        fenced(&[&self.print(sub), operator, &self.print(sup)].join(" "))
    }

    pub(super) fn show_goal(&self, goal: &Goal<'_>) -> String {
        self.show_pair(&goal.sub, "<:", &goal.sup)
    }

    /// A type with its article and without its sign, and whether it is negated.
    pub(super) fn class_of(&self, ty: &View<'_>) -> (String, bool) {
        let mut ty = ty.clone().unwrapped();
        let is_negated = std::mem::take(&mut ty.negated);
        (a(&self.show(&ty)), is_negated)
    }

    /// A type that the user may not have written, cut short if it is long.
    pub(super) fn print_term(&self, term: Term) -> String {
        display(self.terms, term, TYPE_BYTES)
    }

    pub(super) fn constructor_noun(&self, head: Head) -> String {
        match head {
            Head::Declared(decl) => self.outline.quote(decl),
            Head::Function(_) => "a function type".to_owned(),
            Head::Tuple(_) => "a tuple".to_owned(),
            Head::Field(_) => "a record".to_owned(),
        }
    }

    /// How a constructor follows one argument, as in "`List` is covariant in `T`".
    pub(super) fn variance_of(&self, head: Head, position: usize) -> String {
        let (variance, number) = (self.terms.variance(head, position), position + 1);
        let argument = match head {
            Head::Declared(decl) => self.outline.quote_param(decl, position),
            Head::Function(inputs) if position == inputs as usize => "its result".to_owned(),
            Head::Function(1) => "its parameter".to_owned(),
            Head::Function(_) => format!("its parameter {number}"),
            Head::Tuple(_) => format!("its element {number}"),
            Head::Field(label) => format!("its field {}", code(self.terms.text(label))),
        };
        match head {
            Head::Function(_) => format!("a function is {variance} in {argument}"),
            _ => format!(
                "{} is {variance} in {argument}",
                self.constructor_noun(head)
            ),
        }
    }

    /// How a constructor follows all its arguments.
    pub(super) fn variances_of(&self, head: Head) -> String {
        let function = "a function is contravariant in its parameters and covariant in its result";
        match head {
            Head::Declared(decl) => {
                let param = |(at, it)| format!("{it} in {}", self.outline.quote_param(decl, at));
                let params = list(self.terms.params(decl).iter().enumerate().map(param), "and");
                format!("{} is {params}", self.outline.quote(decl))
            }
            Head::Function(_) => function.to_owned(),
            Head::Tuple(_) => "a tuple is covariant in its elements".to_owned(),
            Head::Field(_) => self.variance_of(head, 0),
        }
    }
}
