//! The clauses that a value must satisfy and that unit propagation leaves open.

use super::assignment::Assignment;
use crate::solver::question::Question;
use crate::terms::{Term, Terms};

/// Terms, its *literals*, of which the value must lie in one.
#[derive(Clone, Copy, Debug)]
pub(super) enum Clause {
    /// A term that suffices for a model, but does not follow for certain.
    Only(Term),
    /// A link, as its negated `sub` and its `sup`.
    Either(Term, Term),
    /// The members of a union.
    Member(Term),
}

impl Clause {
    /// The literal at `position`, or `None` past the last.
    pub fn literal(self, terms: &Terms, position: usize) -> Option<Term> {
        let (first, last) = match self {
            Self::Only(term) => return (position == 0).then_some(term),
            Self::Either(first, second) => (first, Some(second)),
            Self::Member(union) => (union, None),
        };
        let negated = [!first];
        let negations = if terms.is_join(first) {
            terms.operands(first)
        } else {
            &negated
        };
        if position < negations.len() {
            Some(!negations[position])
        } else if position == negations.len() {
            last
        } else {
            None
        }
    }

    pub fn is_satisfied(self, question: &mut Question<'_>, value: &Assignment) -> bool {
        let union = match self {
            Self::Only(term) => return value.holds(term),
            Self::Either(first, second) if value.holds(first) || value.holds(second) => {
                return true;
            }
            Self::Either(first, _) if !question.terms.is_join(first) => return false,
            Self::Either(union, _) | Self::Member(union) => union,
        };
        // The end of the trail is read first, so that a variant of a huge enum does not pay for its siblings.
        let negations = question.terms.operands(union);
        let skipped = value.trail.len().saturating_sub(negations.len() / 8);
        for &term in value.trail[skipped..].iter().rev() {
            question.effort.walked += 1;
            if negations.binary_search(&!term).is_ok() {
                return true;
            }
        }
        if skipped == 0 {
            return false;
        }
        question.effort.walked += negations.len() as u64 / 8;
        negations.iter().any(|&not| value.holds(!not))
    }
}
