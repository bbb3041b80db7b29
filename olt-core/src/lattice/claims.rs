//! Claims, and how each kind is decided.

use std::ops::Range;

use super::resolve::{Resolver, terms_of};
use super::{Reasoner, View, Written};
use crate::diagnostic::Diagnostic;
use crate::hash::FastSet;
use crate::joins::{MissingJoin, Totality, missing_join};
use crate::limits::Exhausted;
use crate::poset::Poset;
use crate::source::Span;
use crate::syntax::{self, ClaimKind, Relation};
use crate::terms::Term;
use crate::theory::{Disjoint, Logic};

/// From this many types on, an `assert_disjoint!` is worth a look at every declared list.
const LONG_LIST: usize = 64;

/// A claim with its names resolved. It belongs to the lattice that read it.
#[derive(Clone, Debug)]
pub struct Claim {
    span: Span,
    kind: ClaimKind,
    logic: Logic,
    is_closed: bool,
    pub(crate) totality: Totality,
    pub(crate) written: Vec<Written>,
    assumptions: Vec<Relation<Written>>,
    message: Option<String>,
}

/// The answer to a claim, with its reason.
#[derive(Clone, Debug)]
pub struct Verdict {
    /// Whether the claim passes.
    pub passes: bool,
    /// Why.
    pub explanation: Diagnostic,
}

/// How a claim fails.
#[derive(Clone, Copy)]
pub(crate) enum Failure {
    /// A subtyping does not follow.
    Gap(Gap),
    /// It follows, and was claimed not to.
    Follows,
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

impl Claim {
    pub(super) fn resolve(claim: &syntax::Claim, resolver: &mut Resolver<'_>) -> Self {
        resolver.bind_fresh(&claim.fresh);
        Self {
            span: claim.span,
            kind: claim.kind,
            logic: if claim.by_cases {
                Logic::ByCases
            } else {
                resolver.outline.logic
            },
            is_closed: claim.fresh.is_empty() && claim.assumptions.is_empty(),
            totality: if claim.partial {
                Totality::Partial
            } else {
                Totality::Total
            },
            written: resolver.types(&claim.types),
            assumptions: claim
                .assumptions
                .iter()
                .map(|a| resolver.relation(a))
                .collect(),
            message: claim.message.clone(),
        }
    }

    /// Its types and the operator between them.
    pub fn span(&self) -> Span {
        self.span
    }

    /// What it says of its types.
    pub fn kind(&self) -> ClaimKind {
        self.kind
    }

    /// The logic that it, or else its lattice, asks for.
    pub fn logic(&self) -> Logic {
        self.logic
    }

    /// Whether it has neither `for` nor `where`.
    pub fn is_closed(&self) -> bool {
        self.is_closed
    }

    /// The types that it is about, from left to right.
    pub fn types(&self) -> Vec<Term> {
        terms_of(&self.written)
    }

    /// `X`, if the claim is `X <: Never` or `X == Never`, and assumes nothing.
    pub(super) fn said_to_be_empty(&self) -> Option<Term> {
        let (true, [first, second]) = (self.is_closed, &self.written[..]) else {
            return None;
        };
        match (self.kind, first.term, second.term) {
            (ClaimKind::Sub | ClaimKind::Equiv, empty, Term::NEVER)
            | (ClaimKind::Equiv, Term::NEVER, empty) => Some(empty),
            _ => None,
        }
    }

    fn with_message(&self, mut error: Diagnostic) -> Diagnostic {
        if let Some(message) = &self.message {
            error.message = format!("{message}: {}", error.message);
        }
        error
    }
}

impl Reasoner<'_> {
    /// Decides a claim, and lets `conclude` look at the outcome while its assumptions are in force.
    pub(super) fn judge<T>(
        &mut self,
        claim: &Claim,
        conclude: impl FnOnce(&mut Reasoner<'_>, Option<Failure>) -> Result<T, Diagnostic>,
    ) -> Result<T, Diagnostic> {
        let outcome = self.assuming(&claim.assumptions, &[], |reasoner| {
            reasoner.well_posed(claim)?;
            let failure = reasoner.failure(claim);
            conclude(
                reasoner,
                failure.map_err(|budget| Diagnostic::exhausted(claim.span, budget))?,
            )
        });
        outcome.map_err(|error| claim.with_message(error))
    }

    fn well_posed(&mut self, claim: &Claim) -> Result<(), Diagnostic> {
        if !claim.assumptions.is_empty() || claim.logic != self.outline.logic {
            self.consistent(claim.logic, claim.span)?;
        }
        if self.outline.has_constraints {
            let assumed = claim.assumptions.iter().flat_map(|a| [&a.sub, &a.sup]);
            for written in claim.written.iter().chain(assumed) {
                self.constraints_met(View::new(written), claim.logic)?;
            }
        }
        Ok(())
    }

    /// How a claim fails, if it does.
    fn failure(&mut self, claim: &Claim) -> Result<Option<Failure>, Exhausted> {
        let flaw = self.flaw(claim, claim.logic)?;
        Ok(match claim.kind {
            ClaimKind::NotSub => flaw.is_none().then_some(Failure::Follows),
            _ => flaw,
        })
    }

    /// Why the statement in a claim does not follow in a logic, be it asserted or denied.
    pub(crate) fn flaw(
        &mut self,
        claim: &Claim,
        logic: Logic,
    ) -> Result<Option<Failure>, Exhausted> {
        let types = &claim.written[..];
        let mut unless_below = |sub: usize, sup: usize| {
            let holds = self.holds(types[sub].term, types[sup].term, logic)?;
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
                let overlap = self.overlap_within(&claim.types(), 0..types.len(), logic)?;
                let is_overlap = true;
                Ok(overlap.map(|sides| Failure::Gap(Gap { sides, is_overlap })))
            }
            ClaimKind::UniqueJoins => Ok(self.missing_join(claim, logic)?.map(Failure::NoJoin)),
        }
    }

    /// Whether one `disjoint` list or enum holds all of a long list of different types. The search
    /// would prove that pair by pair.
    fn declared_disjoint(&self, types: &[Written]) -> bool {
        if types.len() < LONG_LIST {
            return false;
        }
        let claimed = FastSet::from_iter(types.iter().map(|ty| ty.term));
        let holds_all = |list: &Disjoint| {
            let found = list
                .members
                .iter()
                .filter(|member| claimed.contains(member));
            FastSet::from_iter(found.copied()).iter().len() == types.len()
        };
        self.solver.theory().disjoint.iter().any(holds_all)
    }

    /// Two of the types that may overlap. Types are pairwise disjoint when the unions of the two
    /// halves are, and so on within each half, which takes one question a type and not one a pair.
    fn overlap_within(
        &mut self,
        types: &[Term],
        range: Range<usize>,
        logic: Logic,
    ) -> Result<Option<[usize; 2]>, Exhausted> {
        if range.len() < 2 {
            return Ok(None);
        }
        let mut sides = halves(&range);
        for side in &sides {
            if let Some(pair) = self.overlap_within(types, side.clone(), logic)? {
                return Ok(Some(pair));
            }
        }
        if self.apart(types, &sides, logic)? {
            return Ok(None);
        }
        for side in 0..2 {
            while sides[side].len() > 1 {
                let [first, second] = halves(&sides[side]);
                sides[side] = first;
                if self.apart(types, &sides, logic)? {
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
        logic: Logic,
    ) -> Result<bool, Exhausted> {
        let [left, right] = sides.clone().map(|side| self.terms.join(&types[side]));
        self.holds(left, !right, logic)
    }

    fn missing_join(
        &mut self,
        claim: &Claim,
        logic: Logic,
    ) -> Result<Option<MissingJoin>, Exhausted> {
        let names = self.nominal_terms();
        let order = self.solver.order(self.terms, &names, logic)?;
        let poset = Poset::new(names.len(), &order.edges, &order.empty);
        // From the top down, so that only a class with no parent inside needs the solver.
        let mut inside = Vec::with_capacity(poset.class_count());
        for class in poset.classes() {
            let name = names[poset.members(class)[0] as usize];
            let inherited = poset
                .parents(class)
                .iter()
                .any(|parent| inside[parent.index()]);
            inside.push(inherited || self.holds(name, claim.written[0].term, logic)?);
        }
        missing_join(
            &poset,
            |member| inside[poset.class_of(member).index()],
            claim.totality,
        )
    }
}

fn halves(range: &Range<usize>) -> [Range<usize>; 2] {
    let middle = range.start.midpoint(range.end);
    [range.start..middle, middle..range.end]
}
