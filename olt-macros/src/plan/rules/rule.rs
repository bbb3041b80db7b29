//! What is derived: for a pair of outermost types, the conditions for one to be below the other.

use olt_core::lattice::{DeclId, Node, Term, Terms, Variance};
use olt_core::util::hash::FastMap;

use crate::plan::rust_types::End;

/// A hidden trait of olt, which has its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Relation {
    Below,
    /// For an invariant argument.
    Same,
    Proper,
}

/// `source` is related to `target` if the conditions hold. The variables in those two are the
/// parameters of the impl.
pub(in crate::plan) struct Rule {
    pub(in crate::plan) source: Term,
    pub(in crate::plan) target: Term,
    pub(in crate::plan) conditions: Vec<Condition>,
}

/// `sub: relation<sup>`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::plan) struct Condition {
    pub(in crate::plan) sub: Term,
    pub(in crate::plan) relation: Relation,
    pub(in crate::plan) sup: Term,
}

impl Rule {
    pub(super) fn always(source: Term, target: Term) -> Self {
        let conditions = Vec::new();
        Self {
            source,
            target,
            conditions,
        }
    }
}

impl Relation {
    pub(super) fn between(self, sub: Term, sup: Term) -> Condition {
        let relation = self;
        Condition { sub, relation, sup }
    }
}

/// `earlier`, and the conditions for an application to be below another of its constructor.
pub(super) fn by_variance(
    terms: &Terms,
    earlier: &[Condition],
    sub: Term,
    sup: Term,
) -> Vec<Condition> {
    let mut conditions = earlier.to_vec();
    if let Node::Apply(head) = terms.node(sub) {
        let (subs, sups) = (terms.operands(sub), terms.operands(sup));
        for position in 0..subs.len() {
            let (sub, sup) = (subs[position], sups[position]);
            conditions.push(match terms.variance(head, position) {
                Variance::Covariant => Relation::Below.between(sub, sup),
                Variance::Contravariant => Relation::Below.between(sup, sub),
                Variance::Invariant => Relation::Same.between(sub, sup),
            });
        }
    }
    conditions
}

/// The rules for each source and target that have any. There are several only if they differ in an
/// invariant argument, and none between two names, since the hierarchy has the answer.
pub(in crate::plan) type Rules = FastMap<(Relation, End, End), Vec<Rule>>;

/// For each nominal name of a strict lattice, how it lies below the [points](super::points) that
/// generic code can rely on.
pub(in crate::plan) type PointsAbove = FastMap<DeclId, Vec<(Relation, Term)>>;
