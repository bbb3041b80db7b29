//! Why a part of a lattice's module cannot be generated.

use olt_core::diagnostic::Diagnostic;
use olt_core::limits::{Exhausted, RULE_STEPS, TRAIT_IMPLS};
use olt_core::source::{SourceId, Span};

/// No place among the items: an error there is shown at the name of the module.
pub(super) const WHOLE_LATTICE: Span = Span {
    source: SourceId::QUERY,
    start: 0,
    end: 0,
};

/// The limit that a part has passed.
pub(super) enum Refusal {
    Budget(Exhausted),
    TooManyImpls,
    TooManySteps,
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
            Self::TooManySteps => format!(
                "following the bounds of constructors ran out of its budget of {RULE_STEPS} steps"
            ),
        };
        let message = format!("cannot generate the {part} of this lattice: {reason}");
        let help = format!("leave them out with `#[olt(skip({part}))]` on the module");
        Diagnostic::new(span, message).help(help)
    }
}
