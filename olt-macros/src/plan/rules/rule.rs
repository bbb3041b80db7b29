//! What is derived: for a pair of outermost types, the conditions for one to be below the other.

use olt_core::terms::Term;
use olt_core::util::hash::FastMap;

use crate::plan::rust_types::End;

/// `source <: target` if the conditions hold. A constructor is applied to fresh names, which are
/// the parameters of the impl.
pub(in crate::plan) struct Rule {
    pub(in crate::plan) source: Term,
    pub(in crate::plan) target: Term,
    pub(in crate::plan) conditions: Vec<Condition>,
}

/// `sub <: sup`, between normal forms of which one has a parameter in it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::plan) struct Condition {
    pub(in crate::plan) sub: Term,
    pub(in crate::plan) sup: Term,
    /// Whether the two must be the same instead.
    pub(in crate::plan) invariant: bool,
}

impl Condition {
    pub(super) fn below(sub: Term, sup: Term) -> Self {
        Self {
            sub,
            sup,
            invariant: false,
        }
    }
}

/// The rule for each source and target that have one.
pub(in crate::plan) type Rules = FastMap<(End, End), Rule>;
