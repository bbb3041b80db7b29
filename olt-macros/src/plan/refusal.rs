//! Why a part of a lattice's module cannot be generated.

use olt_core::lattice::{Diagnostic, SourceId, Span};
use olt_core::limits::{Exhausted, TRAIT_IMPLS};

/// No place among the items: an error there is shown at the name of the module.
pub(super) const WHOLE_LATTICE: Span = Span {
    source: SourceId::QUERY,
    start: 0,
    end: 0,
};

/// How many bytes of a type an error shows.
pub(super) const SHOWN_BYTES: usize = 80;

/// Why a part cannot be generated.
pub(super) enum Refusal {
    Budget(Exhausted),
    TooManyImpls,
    /// A mistake in the declarations that only this part brings out.
    Error(Diagnostic),
}

impl From<Exhausted> for Refusal {
    fn from(budget: Exhausted) -> Self {
        Self::Budget(budget)
    }
}

impl Refusal {
    /// The error for a part that `skip(..)` knows by this name.
    pub(super) fn of_part(self, part: &str, span: Span) -> Diagnostic {
        let reason = match self {
            Self::Budget(budget) => budget.to_string(),
            Self::TooManyImpls => format!("they take more than the limit of {TRAIT_IMPLS} impls"),
            Self::Error(error) => return error,
        };
        let message = format!("cannot generate the {part} of this lattice: {reason}");
        let help = format!("leave them out with `#[olt(skip({part}))]` on the module");
        Diagnostic::new(span, message).help(help)
    }
}
