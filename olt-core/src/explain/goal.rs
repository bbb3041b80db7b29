//! A subtyping that fails, in the user's spelling.

use crate::decide::Gap;
use crate::resolve::View;
use crate::syntax::Claim;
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

    /// `!sup <: !sub`, which says the same.
    pub(super) fn mirrored(&self) -> Self {
        Self::new(&self.sup.complement(), &self.sub.complement())
    }

    pub(super) fn terms(&self, terms: &mut Terms) -> (Term, Term) {
        (self.sub.term(terms), self.sup.term(terms))
    }
}
