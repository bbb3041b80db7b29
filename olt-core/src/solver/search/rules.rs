//! The inference rules of orthologic, each as the list of its premises.
//!
//! A goal says that two types are disjoint: `S <: T` is the goal `(S, !T)`. That is symmetric, so a
//! rule is written once, for `this` type, and tried from both sides.

use crate::limits::Exhausted;
use crate::solver::facts::{BoundId, Facts, LinkId, variance};
use crate::solver::proof::Rule;
use crate::solver::question::Question;
use crate::terms::{Term, Terms};

/// A goal that is trivially true, for a premise that is not needed.
const TRIVIAL: (Term, Term) = (Term::NEVER, Term::NEVER);

#[derive(Clone, Copy, Debug)]
pub(super) enum Inference {
    /// Every member of this union is disjoint from the other type.
    Split,
    /// This operand of the intersection is.
    Pick(Term),
    /// This is an application, and the other the negation of a larger one.
    Variance,
    /// This is the `sub` of a direct link, or a smaller application, and the link's `sup` is disjoint.
    Follow(LinkId),
    /// This is below the `sub` of a general link, whose `sup` is disjoint.
    Cut(LinkId),
    /// This application meets the constraints of a bound, whose body is disjoint.
    Bound(BoundId),
    /// This is disjoint from itself.
    Empty,
}

impl Inference {
    /// The premise at `position`, or `None` past the last.
    pub fn premise(
        self,
        question: &mut Question<'_>,
        this: Term,
        other: Term,
        position: usize,
    ) -> Result<Option<(Term, Term)>, Exhausted> {
        let terms = &*question.terms;
        let argument = |sup| match variance::needed_in(terms, this, sup, position) {
            Some((low, high)) => Some((low, !high)),
            None => Some(TRIVIAL),
        };
        Ok(match (self, position) {
            (Self::Split, _) => terms.operands(this).get(position).map(|&not| (!not, other)),
            (Self::Pick(operand), 0) => Some((operand, other)),
            (Self::Empty, 0) => Some((this, this)),
            (Self::Cut(link), 0) => Some((this, !question.facts.link(link).sub)),
            (Self::Cut(link), 1) => Some((question.facts.link(link).sup, other)),
            (Self::Variance, _) if position < variance::slot_count(terms, this) => argument(!other),
            (Self::Follow(link), _) => {
                let (link, slots) = (question.facts.link(link), variance::slot_count(terms, this));
                if position < slots {
                    argument(link.sub)
                } else {
                    (position == slots).then_some((link.sup, other))
                }
            }
            // The body comes first: it is the premise that usually fails.
            (Self::Bound(bound), 0) => Some((question.bound_above(bound, this)?, other)),
            (Self::Bound(bound), _) => {
                let conditions = question.conditions(bound, this);
                conditions.get(position - 1).map(|&(sub, sup)| (sub, !sup))
            }
            _ => None,
        })
    }
}

/// The rule that proves a goal without premises, if there is one.
pub(super) fn immediate(terms: &Terms, facts: &Facts, first: Term, second: Term) -> Option<Rule> {
    let contains =
        |meet, operand| terms.is_meet(meet) && terms.operands(meet).binary_search(&operand).is_ok();
    if first.0 ^ second.0 == 1 {
        Some(Rule::Reflexive)
    } else if first.0 == Term::NEVER.0 || second.0 == Term::NEVER.0 {
        Some(Rule::Split)
    } else if contains(first, !second) || contains(second, !first) {
        Some(Rule::Operand)
    } else if first.is_negated() || second.is_negated() {
        None
    } else {
        facts.shared_list(first, second).map(Rule::Disjoint)
    }
}
