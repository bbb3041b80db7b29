//! A counterexample: one value, as the names and applied constructors that it lies in.

use crate::terms::{Term, Terms};
use crate::util::hash::FastSet;

/// A value, described by the atoms that it lies in. It is outside every other name, and
/// every other application that the question can reach.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Case {
    pub(crate) inside: Vec<Term>,
}

impl Case {
    /// The names and applications that the value lies in, in ascending order.
    pub fn inside(&self) -> &[Term] {
        &self.inside
    }

    /// Whether the value lies in `term`.
    pub fn contains(&self, terms: &Terms, term: Term) -> bool {
        let mut inside = FastSet::default();
        let holds = |inside: &FastSet<Term>, term: Term| {
            inside.contains(&term.positive()) != term.is_negated()
        };
        for node in terms.boolean_nodes(&[term]) {
            let is_inside = if terms.is_compound(node) {
                let mut operands = terms.operands(node).iter();
                operands.all(|&operand| holds(&inside, operand))
            } else {
                self.inside.binary_search(&node).is_ok()
            };
            if is_inside {
                inside.insert(node);
            }
        }
        holds(&inside, term)
    }
}
