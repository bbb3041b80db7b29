//! What is derived: for a pair of outermost types, the conditions for one to be below the other.

use olt_core::lattice::{Head, Lattice, Node, Term, Terms, Variance};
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

/// `sub: relation<sup>`, as `(sub, relation, sup)`.
pub(super) type Condition = (Term, Relation, Term);

/// The first of the `ends` is related to the second if the conditions hold. The variables in those two
/// are the parameters of the impl.
pub(in crate::plan) struct Rule {
    pub(in crate::plan) ends: [Term; 2],
    pub(in crate::plan) conditions: Vec<Condition>,
}

/// The rules for each source and target that have any. There are several only if they differ in an
/// invariant argument, and none between two names, since the hierarchy has the answer.
pub(in crate::plan) type Rules = FastMap<(Relation, End, End), Vec<Rule>>;

/// One side of a rule: its outermost Rust type, and a normal form or a constructor over variables.
pub(super) type Endpoint = (End, Term);

/// What the variables of a source start with, and those of a target. All sources share theirs, so an
/// inherited application is built only once.
pub(super) const SOURCE: &str = "__olt_t";
pub(super) const TARGET: &str = "__olt_u";

/// A constructor applied to the variables of one side.
pub(super) fn generic(lattice: &mut Lattice, head: Head, prefix: &str) -> Endpoint {
    let arity = match head {
        Head::Declared(decl) => lattice.terms().params(decl).len(),
        Head::Function(inputs) => inputs as usize + 1,
        Head::Tuple(length) => length as usize,
        Head::Field(_) => 1,
    };
    let variables = Vec::from_iter((0..arity).map(|it| lattice.variable(&format!("{prefix}{it}"))));
    (End::Constructor(head), lattice.apply(head, &variables))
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
                Variance::Covariant => (sub, Relation::Below, sup),
                Variance::Contravariant => (sup, Relation::Below, sub),
                Variance::Invariant => (sub, Relation::Same, sup),
            });
        }
    }
    conditions
}

pub(super) fn is_variable(terms: &Terms, term: Term) -> bool {
    !term.is_negated() && matches!(terms.node(term), Node::Var(_))
}

/// The constructor of an application.
pub(super) fn head(terms: &Terms, term: Term) -> Option<Head> {
    match terms.node(term) {
        Node::Apply(head) if !term.is_negated() => Some(head),
        _ => None,
    }
}
