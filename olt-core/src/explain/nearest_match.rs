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
    /// Whether the goal would hold if the applications on each side made one.
    pub(super) needs_merging: bool,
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
        let has_rivals = pairs.len() > 1;
        let nearest = if has_rivals {
            self.nearest(&pairs).ok()?
        } else {
            0
        };
        let [&(head, _, ref sub), (_, _, sup)] = *pairs.get(nearest)?;
        Some(Match {
            head,
            goal: Goal::new(sub, sup),
            needs_merging: has_rivals && self.holds_merged(head, &offered, &wanted).ok()?,
        })
    }

    /// The position of the first of the pairs that come closest to holding.
    fn nearest(&mut self, pairs: &[[&Applied<'_>; 2]]) -> Result<usize, Exhausted> {
        let (mut nearest, mut least, mut likest) = (0, usize::MAX, usize::MAX);
        for (index, [sub, sup]) in pairs.iter().enumerate() {
            let needs = self.needs(sub.0, &[sub.1], &[sup.1]);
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

    /// What variance asks of the arguments that differ. The applications on each side are read as
    /// one: `F<A> & F<B>` as `F<A & B>`, and `F<A> | F<B>` as `F<A | B>`.
    pub(super) fn needs(&mut self, head: Head, offered: &[Term], wanted: &[Term]) -> Vec<Need> {
        let mut needs = Vec::new();
        for position in 0..self.terms.operands(offered[0]).len() {
            // Inputs weigh more, since it is by them that people pick an overload.
            for (sides, exempt, weight) in [
                ([offered, wanted], Variance::Contravariant, 2),
                ([wanted, offered], Variance::Covariant, 3),
            ] {
                if self.terms.variance(head, position) != exempt {
                    let argument = |&applied: &Term| self.terms.operands(applied)[position];
                    let [low, high] = sides.map(|side| Vec::from_iter(side.iter().map(argument)));
                    let (low, high) = (self.terms.meet(&low), self.terms.join(&high));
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

    /// Whether the applications of one constructor would match, if those on each side made one.
    fn holds_merged(
        &mut self,
        head: Head,
        offered: &[Applied<'_>],
        wanted: &[Applied<'_>],
    ) -> Result<bool, Exhausted> {
        let [offered, wanted] = [offered, wanted].map(|side| {
            let kin = side.iter().filter(|applied| applied.0 == head);
            kin.map(|applied| applied.1).collect::<Vec<_>>()
        });
        for Need { low, high, .. } in self.needs(head, &offered, &wanted) {
            let mut holds = |sub, sup| self.holds(sub, sup, Logic::Ortho);
            // An intersection that comes out empty is below any type, which nobody counts on.
            if !holds(low, high)? || holds(low, Term::NEVER)? && !holds(high, Term::NEVER)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
