//! Decides each kind of claim by questions to the solver.

use std::ops::Range;

use crate::hierarchy::Poset;
use crate::hierarchy::joins::{MissingJoin, missing_join};
use crate::limits::Exhausted;
use crate::resolve::Outline;
use crate::solver::Solver;
use crate::syntax::{Claim, ClaimKind, Written};
use crate::terms::{Term, Terms};
use crate::theory::{Disjoint, Logic};
use crate::util::hash::FxHashSet;

/// From this many types on, an `assert_disjoint!` is worth a look at every declared list.
const LONG_LIST: usize = 64;

/// How a claim fails.
#[derive(Clone, Copy)]
pub(crate) enum Failure {
    /// A subtyping does not follow.
    Gap(Gap),
    /// It follows, and was claimed not to. The method is the weakest that proves it.
    Follows(Logic),
    /// Two nominal names, by their positions among all, have no join.
    NoJoin(MissingJoin),
}

/// Two types of a claim, by position, of which the first is not below the second.
#[derive(Clone, Copy)]
pub(crate) struct Gap {
    pub(crate) sides: [usize; 2],
    /// Whether it is the negation of the second that the first is not below.
    pub(crate) is_overlap: bool,
}

impl Gap {
    pub(crate) fn between(sub: usize, sup: usize) -> Self {
        let (sides, is_overlap) = ([sub, sup], false);
        Self { sides, is_overlap }
    }
}

/// Decides claims. Their `where` clauses must be assumed in the solver.
pub(crate) struct Decider<'a> {
    pub(crate) outline: &'a Outline,
    pub(crate) terms: &'a mut Terms,
    pub(crate) solver: &'a mut Solver,
}

impl Decider<'_> {
    pub(crate) fn holds(&mut self, sub: Term, sup: Term, method: Logic) -> Result<bool, Exhausted> {
        self.solver.holds(self.terms, sub, sup, method)
    }

    /// How a claim fails, if it does.
    pub(crate) fn failure(&mut self, claim: &Claim) -> Result<Option<Failure>, Exhausted> {
        let flaw = self.flaw(claim, claim.method());
        if claim.kind != ClaimKind::NotSub {
            return flaw;
        } else if let Ok(Some(_)) = flaw {
            return Ok(None);
        }
        // A weaker method may find a proof where a stronger one ran out of budget.
        let weaker = self.outline.logic..claim.method();
        for method in [Logic::Ortho, Logic::ByCases] {
            if weaker.contains(&method) && self.flaw(claim, method)?.is_none() {
                return Ok(Some(Failure::Follows(method)));
            }
        }
        flaw.map(|_| Some(Failure::Follows(claim.method())))
    }

    /// Why the statement in a claim does not follow by a method, be it asserted or denied.
    pub(crate) fn flaw(
        &mut self,
        claim: &Claim,
        method: Logic,
    ) -> Result<Option<Failure>, Exhausted> {
        let types = &claim.written[..];
        let mut unless_below = |sub: usize, sup: usize| {
            let holds = self.holds(types[sub].term, types[sup].term, method)?;
            Ok((!holds).then_some(Failure::Gap(Gap::between(sub, sup))))
        };
        match claim.kind {
            ClaimKind::Sub | ClaimKind::NotSub => unless_below(0, 1),
            ClaimKind::Equiv => match unless_below(0, 1)? {
                None => unless_below(1, 0),
                failure => Ok(failure),
            },
            ClaimKind::Disjoint if self.declared_disjoint(types) => Ok(None),
            ClaimKind::Disjoint => {
                let overlap = self.overlap_within(&claim.types(), 0..types.len(), method)?;
                let is_overlap = true;
                Ok(overlap.map(|sides| Failure::Gap(Gap { sides, is_overlap })))
            }
            ClaimKind::UniqueJoins => Ok(self.missing_join(claim, method)?.map(Failure::NoJoin)),
        }
    }

    /// Whether one `disjoint` list or enum holds all of a long list of different types. The search
    /// would prove that pair by pair.
    fn declared_disjoint(&self, types: &[Written]) -> bool {
        if types.len() < LONG_LIST {
            return false;
        }
        let claimed = FxHashSet::from_iter(types.iter().map(|ty| ty.term));
        let holds_all = |list: &Disjoint| {
            let found = list
                .members
                .iter()
                .filter(|&member| claimed.contains(member));
            FxHashSet::from_iter(found.copied()).len() == types.len()
        };
        self.solver.theory().disjoint.iter().any(holds_all)
    }

    /// Two of the types that may overlap. Types are pairwise disjoint when the unions of the two
    /// halves are, and so on within each half, which takes one question a type and not one a pair.
    pub(crate) fn overlap_within(
        &mut self,
        types: &[Term],
        range: Range<usize>,
        method: Logic,
    ) -> Result<Option<[usize; 2]>, Exhausted> {
        if range.len() < 2 {
            return Ok(None);
        }
        let mut sides = halves(&range);
        for side in &sides {
            if let Some(pair) = self.overlap_within(types, side.clone(), method)? {
                return Ok(Some(pair));
            }
        }
        if self.apart(types, &sides, method)? {
            return Ok(None);
        }
        for side in 0..2 {
            while sides[side].len() > 1 {
                let [first, second] = halves(&sides[side]);
                sides[side] = first;
                if self.apart(types, &sides, method)? {
                    sides[side] = second;
                }
            }
        }
        Ok(Some(sides.map(|side| side.start)))
    }

    fn apart(
        &mut self,
        types: &[Term],
        sides: &[Range<usize>; 2],
        method: Logic,
    ) -> Result<bool, Exhausted> {
        let [left, right] = sides.clone().map(|side| self.terms.join(&types[side]));
        self.holds(left, !right, method)
    }

    fn missing_join(
        &mut self,
        claim: &Claim,
        method: Logic,
    ) -> Result<Option<MissingJoin>, Exhausted> {
        let names = self.outline.nominal_terms();
        let order = self.solver.order(self.terms, &names, method)?;
        let poset = Poset::new(names.len(), &order.edges, &order.empty);
        let top = claim.written[0].term;
        let is_inside = |member: u32| self.holds(names[member as usize], top, method);
        missing_join(&poset, is_inside, claim.is_partial)
    }
}

fn halves(range: &Range<usize>) -> [Range<usize>; 2] {
    let middle = range.start.midpoint(range.end);
    [range.start..middle, middle..range.end]
}
