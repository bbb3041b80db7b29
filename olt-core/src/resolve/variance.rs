//! Finds a parameter in a position that its declared variance does not allow.

use crate::terms::{DeclId, Head, Node, Term, Terms, Variance};
use crate::util::hash::FxHashSet;

/// The variances that the bounds and the body of one constructor must follow.
pub(crate) struct VarianceRule<'a> {
    pub(crate) terms: &'a Terms,
    pub(crate) owner: DeclId,
    /// The variance of each of its parameters.
    pub(crate) declared: &'a [Variance],
}

impl VarianceRule<'_> {
    /// A parameter that is out of place in a term, with the variance of its place. The term itself stands
    /// in a `position`.
    pub(crate) fn misuse(&self, term: Term, position: Variance) -> Option<(u32, Variance)> {
        let mut seen = FxHashSet::default();
        let mut pending = vec![(term, position)];
        while let Some((term, mut position)) = pending.pop() {
            if term.is_negated() {
                position = compose(position, Variance::Contravariant);
            }
            if !self.terms.has_params(term) || !seen.insert((term.positive(), position)) {
                continue;
            }
            if let Node::Param(param) = self.terms.node(term) {
                let declared = self.declared[param as usize];
                if declared != Variance::Invariant && declared != position {
                    return Some((param, position));
                }
            }
            for (index, &operand) in self.terms.operands(term).iter().enumerate().rev() {
                pending.push((operand, compose(position, self.inner(term, index))));
            }
        }
        None
    }

    /// How a node follows one of its operands.
    pub(crate) fn inner(&self, term: Term, index: usize) -> Variance {
        match self.terms.node(term) {
            Node::Apply(Head::Declared(decl)) if decl == self.owner => self.declared[index],
            Node::Apply(head) => self.terms.variance(head, index),
            _ => Variance::Covariant,
        }
    }
}

/// The variance of a position inside another.
pub(crate) fn compose(outer: Variance, inner: Variance) -> Variance {
    match (outer, inner) {
        (Variance::Invariant, _) | (_, Variance::Invariant) => Variance::Invariant,
        _ if outer == inner => Variance::Covariant,
        _ => Variance::Contravariant,
    }
}
