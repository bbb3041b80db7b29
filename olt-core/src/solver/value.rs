//! A value that respects the facts, known well enough to rule out supertypes.

use crate::hash::{FastMap, FastSet};
use crate::terms::{Node, Term, Terms};

/// A value that lies in the terms listed, and outside every name that is not.
#[derive(Clone, Debug)]
pub(crate) struct Value {
    listed: FastSet<Term>,
}

impl Value {
    pub(super) fn new(listed: &[Term]) -> Self {
        Self {
            listed: listed.iter().copied().collect(),
        }
    }

    /// The terms that the value is known to lie in without evaluating anything, in no order.
    pub(crate) fn listed(&self) -> impl Iterator<Item = Term> {
        self.listed.iter().copied()
    }

    /// Evaluates `nodes`, which are [`Terms::boolean_nodes`].
    pub(crate) fn evaluate(&self, terms: &Terms, nodes: &[Term]) -> Sides {
        Sides::new(terms, nodes, |atom| {
            let inside = self.listed.contains(&atom);
            let known = inside
                || !matches!(terms.node(atom), Node::Apply(_))
                || self.listed.contains(&!atom);
            known.then_some(inside)
        })
    }
}

/// The side of each of some nodes that a value lies on, where that is known.
#[derive(Clone, Debug)]
pub(crate) struct Sides(FastMap<Term, bool>);

impl Sides {
    pub(super) fn new(terms: &Terms, nodes: &[Term], atom: impl Fn(Term) -> Option<bool>) -> Self {
        let mut sides = Self(FastMap::default());
        for &node in nodes {
            let operands = || {
                terms
                    .operands(node)
                    .iter()
                    .map(|&operand| sides.inside(operand))
            };
            let inside = if !terms.is_compound(node) {
                atom(node)
            } else if operands().any(|inside| inside == Some(false)) {
                Some(false)
            } else {
                operands().all(|inside| inside.is_some()).then_some(true)
            };
            if let Some(inside) = inside {
                sides.0.insert(node, inside);
            }
        }
        sides
    }

    /// Whether the value lies in a term whose node was evaluated.
    pub(crate) fn inside(&self, term: Term) -> Option<bool> {
        Some(*self.0.get(&term.positive())? != term.is_negated())
    }
}
