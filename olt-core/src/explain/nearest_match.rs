//! Where both sides of a failed subtyping apply one constructor several times, as overloads do,
//! picks the two applications that come closest to matching.

use super::explainer::Explainer;
use super::unfolding::Applied;
use crate::terms::{Term, Variance};
use crate::theory::Logic;

/// How many pairs of applications are looked at.
const PAIRS: usize = 20_000;

/// How many of them are put to the solver: those that have the most arguments in common.
const RIVALS: usize = 8;

/// A subtyping between the arguments of two applications, which variance asks for.
#[derive(Clone, Copy)]
pub(super) struct Need {
    pub(super) terms: (Term, Term),
    pub(super) position: usize,
    /// Whether it is the wanted argument that must lie below the offered one.
    pub(super) is_input: bool,
}

impl Need {
    /// Inputs weigh more than outputs, since people pick an overload by its inputs.
    fn weight(&self) -> usize {
        if self.is_input { 3 } else { 2 }
    }
}

impl Explainer<'_> {
    /// The offered and the wanted application that come closest, and what they need.
    pub(super) fn nearest_match<'s, 'v>(
        &mut self,
        [offered, wanted]: &'s [Vec<Applied<'v>>; 2],
    ) -> Option<(&'s Applied<'v>, &'s Applied<'v>, Vec<Need>)> {
        let mut pairs = Vec::new();
        for sub in offered.iter().take(PAIRS.div_ceil(wanted.len().max(1))) {
            let alike = wanted.iter().filter(|sup| sup.0 == sub.0);
            pairs.extend(alike.map(|sup| (sub, sup, self.needs(sub, sup.1))));
        }
        pairs.sort_by_key(|(.., needs)| needs.iter().map(Need::weight).sum::<usize>());
        pairs.truncate(RIVALS);
        pairs.sort_by_cached_key(|(.., needs)| {
            needs.iter().map(|it| self.distance(it)).sum::<usize>()
        });
        pairs.into_iter().next()
    }

    /// What variance asks of the arguments that differ between two applications.
    fn needs(&self, &(head, offered, _): &Applied<'_>, wanted: Term) -> Vec<Need> {
        let [lefts, rights] = [offered, wanted].map(|side| self.terms.operands(side));
        let mut needs = Vec::new();
        for (position, (&left, &right)) in lefts.iter().zip(rights).enumerate() {
            for (terms, exempt, is_input) in [
                ((left, right), Variance::Contravariant, false),
                ((right, left), Variance::Covariant, true),
            ] {
                let is_needed = left != right && self.terms.variance(head, position) != exempt;
                needs.extend(is_needed.then_some(Need {
                    terms,
                    position,
                    is_input,
                }));
            }
        }
        needs
    }

    /// How badly a subtyping fails. It counts less if the two types are somehow related.
    fn distance(&mut self, need: &Need) -> usize {
        let (sub, sup) = need.terms;
        if self.holds(sub, sup, Logic::Ortho) == Ok(true) {
            return 0;
        }
        let is_related = self.terms.atom(sub) == self.terms.atom(sup)
            || self.holds(sup, sub, Logic::Ortho) == Ok(true);
        need.weight() * if is_related { 3 } else { 4 }
    }
}
