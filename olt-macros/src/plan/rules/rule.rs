//! What is derived: for a pair of outermost types, the conditions for one to be below the other.

use olt_core::terms::{DeclId, Node, Term, Terms, Variance};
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
/// invariant argument.
pub(in crate::plan) type Rules = FastMap<(End, End), Vec<Rule>>;

/// There are no rules between two names, since the hierarchy has the answer.
#[derive(Default)]
pub(in crate::plan) struct Derived {
    pub(in crate::plan) below: Rules,
    /// Like what follows, only in a strict lattice.
    pub(in crate::plan) proper: Rules,
    /// The [points](super::points) of the module's own constructors that are not empty.
    pub(in crate::plan) points: Vec<Term>,
    /// For the module's nominal names, how they lie below those points.
    pub(in crate::plan) points_above: FastMap<DeclId, Vec<(Relation, Term)>>,
}
