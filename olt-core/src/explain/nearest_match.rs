//! Where both sides of a failed subtyping apply one constructor several times, as overloads do,
//! picks the two applications that come closest to matching.

use super::explainer::Explainer;
use super::goal::Goal;
use super::unfolding::{Applied, Fuel};
use crate::limits::Exhausted;
use crate::terms::{Head, Term, Variance};
use crate::theory::{Logic, Side};
use crate::util::hash::FastSet;

/// How many pairs of applications are looked at.
const PAIRS: usize = 20_000;

/// How many of them are all put to the solver. A later one must share more arguments than these.
const RIVALS: usize = 8;

/// An application above the left side of a goal, and one below its right side.
pub(super) struct Match<'v> {
    pub(super) head: Head,
    pub(super) goal: Goal<'v>,
}

/// A subtyping between arguments, and how much it counts if it fails.
pub(super) struct Need {
    pub(super) low: Term,
    pub(super) high: Term,
    weight: usize,
}

impl<'v, 'a: 'v> Explainer<'a> {
    pub(super) fn nearest_match(&mut self, goal: &Goal<'v>, fuel: &mut Fuel) -> Option<Match<'v>> {
        let wanted = self.applications(&goal.sup, Side::Lower, fuel);
        if wanted.is_empty() {
            return None;
        }
        let mut offered = self.applications(&goal.sub, Side::Upper, fuel);
        let heads = FastSet::from_iter(wanted.iter().map(|(head, ..)| *head));
        offered.retain(|(head, ..)| heads.contains(head));
        let mut pairs = Vec::new();
        for sub in offered.iter().take(PAIRS.div_ceil(wanted.len())) {
            for sup in &wanted {
                if sub.0 == sup.0 {
                    pairs.push([sub, sup]);
                }
            }
        }
        let nearest = if pairs.len() > 1 {
            self.nearest(&pairs).ok()?
        } else {
            0
        };
        let [&(head, _, ref sub), (_, _, sup)] = *pairs.get(nearest)?;
        Some(Match {
            head,
            goal: Goal::new(sub, sup),
        })
    }

    /// The position of the first of the pairs that come closest to holding.
    fn nearest(&mut self, pairs: &[[&Applied<'_>; 2]]) -> Result<usize, Exhausted> {
        let (mut nearest, mut least, mut likest) = (0, usize::MAX, usize::MAX);
        for (index, [sub, sup]) in pairs.iter().enumerate() {
            let needs = self.needs(sub.0, sub.1, sup.1);
            let unlikeness = needs.iter().map(|need| need.weight).sum();
            if index >= RIVALS && unlikeness >= likest {
                continue;
            }
            likest = likest.min(unlikeness);
            let mut distance = 0;
            for need in needs {
                distance += need.weight * self.distance(need.low, need.high)?;
            }
            if distance < least {
                (nearest, least) = (index, distance);
            }
        }
        Ok(nearest)
    }

    /// What variance asks of the arguments that differ between two applications.
    pub(super) fn needs(&self, head: Head, offered: Term, wanted: Term) -> Vec<Need> {
        let mut needs = Vec::new();
        for position in 0..self.terms.operands(offered).len() {
            // Inputs weigh more, since it is by them that people pick an overload.
            for (sides, exempt, weight) in [
                ([offered, wanted], Variance::Contravariant, 2),
                ([wanted, offered], Variance::Covariant, 3),
            ] {
                if self.terms.variance(head, position) != exempt {
                    let [low, high] = sides.map(|side| self.terms.operands(side)[position]);
                    needs.extend((low != high).then_some(Need { low, high, weight }));
                }
            }
        }
        needs
    }

    /// How badly a subtyping fails: not at all, between kindred types, or between strangers.
    fn distance(&mut self, sub: Term, sup: Term) -> Result<usize, Exhausted> {
        if self.holds(sub, sup, Logic::Ortho)? {
            return Ok(0);
        }
        let is_kindred =
            self.terms.atom(sub) == self.terms.atom(sup) || self.holds(sup, sub, Logic::Ortho)?;
        Ok(if is_kindred { 3 } else { 4 })
    }
}
