//! Why a claim fails or holds, in the user's own names.
//!
//! An explanation never changes an answer. If a question asked for its sake runs out of budget, the
//! explanation stops there and says less.

mod chain;
mod counterexample;
mod descent;
mod joins;
mod wording;

use crate::diagnostic::{Cause, Diagnostic, list};
use crate::lattice::{Claim, Failure, Reasoner, View};
use crate::limits::Exhausted;
use crate::source::Span;
use crate::syntax::ClaimKind;
use crate::terms::{DeclId, Term};
use crate::theory::Logic;
use descent::Goal;

const NEEDS_CASES: &str =
    "it is true of sets, but takes the distributive law, which olt uses only when asked";

impl Reasoner<'_> {
    /// The error for a claim that fails: it is false, or it holds only by cases, or it holds and was
    /// claimed not to.
    pub(crate) fn explain_failure(&mut self, claim: &Claim, failure: Failure) -> Diagnostic {
        if let Failure::Follows = failure {
            let headline = format!("{} holds, but is claimed not to", self.statement(claim));
            return self.with_reasons(Diagnostic::new(claim.span(), headline), claim);
        }
        if claim.logic() == Logic::ByCases {
            return self.explain_false(claim, failure, Logic::ByCases);
        }
        match self.second_opinion(|reasoner| reasoner.failure(claim, Logic::ByCases)) {
            Ok(Some(failure)) => self.explain_false(claim, failure, Logic::ByCases),
            Ok(None) => self.explain_needs_cases(claim, failure),
            Err(reason) => self
                .explain_false(claim, failure, Logic::Ortho)
                .note(reason),
        }
    }

    /// The reason why a claim passes.
    pub(crate) fn explain_success(&mut self, claim: &Claim) -> Diagnostic {
        let holds = Diagnostic::new(claim.span(), format!("{} holds", self.statement(claim)));
        match claim.kind() {
            ClaimKind::NotSub => self.explain_failure(claim, Failure::NotBelow { sub: 0, sup: 1 }),
            ClaimKind::UniqueJoins => holds,
            ClaimKind::Sub | ClaimKind::Equiv | ClaimKind::Disjoint => {
                self.with_reasons(holds, claim)
            }
        }
    }

    /// Adds to the error of a check why `sub <: sup`, which it needs, does not follow.
    pub(crate) fn explain_requirement(
        &mut self,
        error: Diagnostic,
        sub: View<'_>,
        sup: View<'_>,
        logic: Logic,
    ) -> Diagnostic {
        let by_cases = match logic {
            Logic::ByCases => Some(false),
            Logic::Ortho => self
                .second_opinion(|reasoner| reasoner.below(&sub, &sup, Logic::ByCases))
                .ok(),
        };
        if by_cases == Some(true) {
            let help = "write `distributive;` in the lattice to decide its checks by cases";
            return error.note(NEEDS_CASES).help(help);
        }
        let descent = self.descend(
            Goal { sub, sup },
            by_cases.map_or(logic, |_| Logic::ByCases),
        );
        descent
            .with_steps(error)
            .note(self.need_not_be(&descent.end))
    }

    /// The error for facts and assumptions that prove `Any <: Never`.
    pub(crate) fn explain_contradiction(&mut self, logic: Logic, span: Span) -> Diagnostic {
        let origins = self.blame(Term::ANY, Term::NEVER, logic);
        let is_assumed = origins
            .iter()
            .any(|origin| origin.0 as usize >= self.facts.len());
        let subject = if is_assumed {
            "assumptions"
        } else {
            "declarations"
        };
        let is_ortho =
            logic == Logic::Ortho || self.holds(Term::ANY, Term::NEVER, Logic::Ortho) == Ok(true);
        let manner = if is_ortho { "" } else { " by cases" };
        let headline =
            format!("the {subject} are contradictory: they prove `Any <: Never`{manner}");
        self.with_citations(Diagnostic::new(span, headline), &origins, &[])
            .help("every claim would hold; remove or weaken one of these")
            .caused_by(Cause::Contradiction)
    }

    /// The error for a nominal name without values, which empties the names `below` too.
    pub(crate) fn explain_empty(&mut self, name: DeclId, below: &[DeclId]) -> Diagnostic {
        let (outline, shown) = (self.outline, self.outline.quote(name));
        let headline = format!("{shown} is empty, so every claim about it would hold");
        let origins = self.blame(name.term(), Term::NEVER, outline.logic);
        let mut error = Diagnostic::new(outline.declaration(name).name, headline);
        error = self.with_citations(error, &origins, &[name.term()]);
        if !below.is_empty() {
            let below = list(below.iter().map(|&decl| outline.quote(decl)), "and");
            error = error.note(format!("what lies below it is empty too: {below}"));
        }
        let name = outline.spelling(name);
        error.help(format!(
            "if that is meant, say so with `assert_sub!({name} <: Never);`"
        ))
    }

    /// An answer by cases, or why there is none.
    fn second_opinion<T>(
        &mut self,
        ask: impl FnOnce(&mut Self) -> Result<T, Exhausted>,
    ) -> Result<T, &'static str> {
        let gave_up = |_| "it may yet be true of sets: the search for a counterexample gave up";
        if self
            .holds(Term::ANY, Term::NEVER, Logic::ByCases)
            .map_err(gave_up)?
        {
            return Err("there is no counterexample, since no sets meet all the declarations");
        }
        ask(self).map_err(gave_up)
    }

    /// `logic` is the strongest in which the claim is known to fail.
    fn explain_false(&mut self, claim: &Claim, failure: Failure, logic: Logic) -> Diagnostic {
        if let Failure::NoJoin(missing) = failure {
            return self.explain_missing_join(claim, missing);
        }
        let goal = Goal::of(claim, failure);
        let verdict = match (failure, logic) {
            (Failure::Overlap(pair), Logic::ByCases) => {
                format!("{} are not disjoint", self.listed(claim, pair))
            }
            (_, Logic::ByCases) => format!("{} is false", self.statement(claim)),
            (_, Logic::Ortho) => format!("{} does not follow", self.statement(claim)),
        };
        let descent = self.descend(goal.clone(), logic);
        let headline = match logic {
            Logic::ByCases => format!("{verdict}: {}", self.need_not_be(&descent.end)),
            Logic::Ortho => verdict,
        };
        let mut error = Diagnostic::new(claim.span(), headline);
        if claim.kind() == ClaimKind::Equiv {
            error = error.note(format!(
                "the direction that fails is {}",
                self.show_goal(&goal)
            ));
        }
        error = descent.with_steps(error);
        if logic == Logic::ByCases {
            error = self.with_counterexample(error, &descent, claim.logic());
        }
        error
    }

    fn explain_needs_cases(&mut self, claim: &Claim, failure: Failure) -> Diagnostic {
        let headline = match failure {
            Failure::Overlap(pair) => {
                format!("{} are disjoint only by cases", self.listed(claim, pair))
            }
            _ => format!("{} holds only by cases", self.statement(claim)),
        };
        let mut error = Diagnostic::new(claim.span(), headline);
        if !matches!(failure, Failure::NoJoin(_)) {
            error = self
                .descend(Goal::of(claim, failure), Logic::Ortho)
                .with_steps(error);
        }
        error
            .note(NEEDS_CASES)
            .help("add `by cases` to the claim, or `distributive;` to the lattice")
    }

    /// What a claim is about, in backticks.
    fn statement(&self, claim: &Claim) -> String {
        let side = |position: usize| View::new(&claim.written[position]);
        match claim.kind() {
            ClaimKind::Sub | ClaimKind::NotSub => self.show_pair(&side(0), "<:", &side(1)),
            ClaimKind::Equiv => self.show_pair(&side(0), "==", &side(1)),
            ClaimKind::Disjoint => {
                format!(
                    "the disjointness of {}",
                    self.listed(claim, 0..claim.written.len())
                )
            }
            ClaimKind::UniqueJoins => {
                format!("the uniqueness of joins below {}", self.show(&side(0)))
            }
        }
    }

    /// Some of the types of a claim, by position.
    fn listed(&self, claim: &Claim, positions: impl IntoIterator<Item = usize>) -> String {
        let show = |position: usize| self.show(&View::new(&claim.written[position]));
        list(positions.into_iter().map(show), "and")
    }
}
