//! A subtyping that fails, in the user's spelling.

use super::explainer::Explainer;
use super::wording::a;
use crate::decide::Gap;
use crate::resolve::{Claim, View};
use crate::terms::{Term, Terms};

/// `sub <: sup`, which does not follow.
#[derive(Clone)]
pub(crate) struct Goal<'v> {
    pub(super) sub: View<'v>,
    pub(super) sup: View<'v>,
}

impl<'v> Goal<'v> {
    pub(crate) fn new(sub: &View<'v>, sup: &View<'v>) -> Self {
        let (sub, sup) = (sub.clone(), sup.clone());
        Self { sub, sup }
    }

    pub(super) fn of(claim: &'v Claim, gap: Gap) -> Self {
        let [sub, sup] = gap.sides.map(|side| View::new(&claim.written[side]));
        Self::new(&sub, &sup.negated_if(gap.is_overlap))
    }

    pub(super) fn terms(&self, terms: &mut Terms) -> (Term, Term) {
        (self.sub.term(terms), self.sup.term(terms))
    }
}

impl Explainer<'_> {
    /// The subtyping in backticks.
    pub(super) fn show_goal(&self, goal: &Goal<'_>) -> String {
        self.show_pair(&goal.sub, "<:", &goal.sup)
    }

    /// What its failure means for values, as in "a `Wolf` need not be a `Pet`".
    pub(super) fn need_not_be(&mut self, goal: &Goal<'_>) -> String {
        let (sub, sup) = goal.terms(self.terms);
        let subject = match sub {
            Term::ANY => "a value".to_owned(),
            _ => a(&self.show(&goal.sub)),
        };
        match self.class_of(&goal.sup) {
            _ if sup == Term::NEVER => format!("{subject} may exist"),
            (class, true) => format!("{subject} may also be {class}"),
            (class, false) => format!("{subject} need not be {class}"),
        }
    }

    /// What it means if even `sub <: !sup` holds, as in "no `Wolf` is a `Pet`".
    pub(super) fn never_is(&self, goal: &Goal<'_>) -> String {
        let (class, is_negated) = self.class_of(&goal.sup);
        let quantifier = if is_negated { "every" } else { "no" };
        format!("{quantifier} {} is {class}", self.show(&goal.sub))
    }

    /// A type with its article and without its sign, and whether it is negated.
    fn class_of(&self, ty: &View<'_>) -> (String, bool) {
        let ty = ty.clone().unwrapped();
        let is_negated = ty.negated;
        (a(&self.show(&ty.negated_if(is_negated))), is_negated)
    }
}
