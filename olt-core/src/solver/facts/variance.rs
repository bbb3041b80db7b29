//! The subtypings between arguments that `F<A> <: F<B>` needs, by the variance of `F`.

use crate::terms::{Node, Term, Terms, Variance};

/// Each argument has two slots, one for each direction.
pub(crate) fn slot_count(terms: &Terms, applied: Term) -> usize {
    2 * terms.operands(applied).len()
}

/// The subtyping that `sub <: sup` needs in one slot, if the variance uses that slot.
pub(crate) fn needed_in(terms: &Terms, sub: Term, sup: Term, slot: usize) -> Option<(Term, Term)> {
    let Node::Apply(head) = terms.node(sub) else {
        return None;
    };
    let position = slot / 2;
    let (low, high) = (terms.operands(sub)[position], terms.operands(sup)[position]);
    match (terms.variance(head, position), slot % 2) {
        (Variance::Covariant | Variance::Invariant, 0) => Some((low, high)),
        (Variance::Contravariant | Variance::Invariant, 1) => Some((high, low)),
        _ => None,
    }
}

/// All subtypings that `sub <: sup` needs.
pub(crate) fn needed(terms: &Terms, sub: Term, sup: Term) -> impl Iterator<Item = (Term, Term)> {
    (0..slot_count(terms, sub)).filter_map(move |slot| needed_in(terms, sub, sup, slot))
}
