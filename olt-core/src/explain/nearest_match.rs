//! Where both sides of a failed subtyping apply one constructor several times, as overloads do,
//! picks the two applications that come closest to matching.

use super::explainer::Explainer;
use super::goal::Goal;
use super::unfolding::{Applied, Sides};
use crate::syntax::Method;
use crate::terms::{Head, Term, Variance};

/// How many pairs of applications are looked at.
const PAIRS: usize = 20_000;

/// How many of them are put to the solver: those that have the most arguments in common.
const RIVALS: usize = 8;

/// A subtyping between two arguments, which variance asks for.
struct Need {
    sub: Term,
    sup: Term,
    /// Inputs weigh more than outputs, since it is by them that people pick an overload.
    weight: usize,
}

impl Explainer<'_> {
    /// The subtyping between the two applications that come closest, and their constructor.
    pub(super) fn nearest_match<'v>(&mut self, sides: &Sides<'v>) -> Option<(Head, Goal<'v>)> {
        let Sides { offered, wanted } = sides;
        let mut pairs = Vec::new();
        for sub in offered.iter().take(PAIRS.div_ceil(wanted.len().max(1))) {
            let alike = wanted.iter().filter(|sup| sup.head == sub.head);
            pairs.extend(alike.map(|sup| (sub, sup, self.needs(sub, sup))));
        }
        if pairs.len() > 1 {
            pairs.sort_by_key(|(.., needs)| needs.iter().map(|need| need.weight).sum::<usize>());
            pairs.truncate(RIVALS);
            pairs.sort_by_cached_key(|(.., needs)| self.distance(needs));
        }
        let (sub, sup, _) = pairs.first()?;
        Some((sub.head, Goal::new(&sub.view, &sup.view)))
    }

    /// What variance asks of the arguments that differ between two applications.
    fn needs(&self, offered: &Applied<'_>, wanted: &Applied<'_>) -> Vec<Need> {
        let [lefts, rights] = [offered, wanted].map(|side| self.terms.operands(side.term));
        let mut needs = Vec::new();
        for (position, (&left, &right)) in lefts.iter().zip(rights).enumerate() {
            for (sub, sup, exempt, weight) in [
                (left, right, Variance::Contravariant, 2),
                (right, left, Variance::Covariant, 3),
            ] {
                if sub != sup && self.terms.variance(offered.head, position) != exempt {
                    needs.push(Need { sub, sup, weight });
                }
            }
        }
        needs
    }

    /// How badly some subtypings fail. It counts less if the two types are somehow related.
    fn distance(&mut self, needs: &[Need]) -> usize {
        let distance = |&Need { sub, sup, weight }: &Need| {
            if self.holds(sub, sup, Method::Orthologic) == Ok(true) {
                return 0;
            }
            let is_related = self.terms.atom(sub) == self.terms.atom(sup)
                || self.holds(sup, sub, Method::Orthologic) == Ok(true);
            weight * if is_related { 3 } else { 4 }
        };
        needs.iter().map(distance).sum()
    }
}
