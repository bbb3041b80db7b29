//! The explanation of a whole claim: its headline, and which other parts go under it.

use super::explainer::Explainer;
use super::goal::Goal;
use super::wording::NEEDS_CASES;
use crate::decide::{Decider, Failure, Gap};
use crate::diagnostic::{Diagnostic, list};
use crate::resolve::{Claim, View};
use crate::syntax::ClaimKind;
use crate::theory::Logic;

impl Explainer<'_> {
    /// The error for a claim that fails: it is false, or it holds only by cases, or it holds and was
    /// claimed not to.
    pub(crate) fn explain_failure(&mut self, claim: &Claim, failure: Failure) -> Diagnostic {
        if claim.logic() == Logic::ByCases || matches!(failure, Failure::Follows) {
            return self.explain_in(Logic::ByCases, claim, failure);
        }
        let flaw = |explainer: &mut Self| {
            if let Failure::Gap(gap) = failure {
                let (sub, sup) = Goal::of(claim, gap).terms(explainer.terms);
                if explainer.is_false_deep_inside(sub, sup) {
                    return Ok(Some(failure));
                }
            }
            let mut decider = Decider {
                outline: explainer.outline,
                terms: explainer.terms,
                solver: explainer.solver,
            };
            decider.flaw(claim, Logic::ByCases)
        };
        match self.second_opinion(flaw) {
            // A pair that has no join by cases may have one in the logic of the claim.
            Ok(Some(Failure::NoJoin(_))) => self.explain_in(Logic::Ortho, claim, failure),
            Ok(Some(failure)) => self.explain_in(Logic::ByCases, claim, failure),
            Ok(None) => self.explain_needs_cases(claim, failure),
            Err(reason) => self.explain_in(Logic::Ortho, claim, failure).note(reason),
        }
    }

    /// The reason why a claim passes.
    #[cfg(feature = "library")]
    pub(crate) fn explain_success(&mut self, claim: &Claim) -> Diagnostic {
        if claim.kind() == ClaimKind::NotSub {
            let mut reason = self.explain_failure(claim, Failure::Gap(Gap::between(0, 1)));
            // The advice is on how to make the subtyping hold, which would fail this claim.
            reason
                .notes
                .retain(|note| note.level == crate::diagnostic::Level::Note);
            return reason;
        }
        let headline = format!("{} holds", self.statement(claim));
        self.with_reasons(Diagnostic::new(claim.span(), headline), claim)
    }

    /// `logic` is the strongest in which the claim is known to fail.
    fn explain_in(&mut self, logic: Logic, claim: &Claim, failure: Failure) -> Diagnostic {
        match failure {
            Failure::Gap(gap) => self.explain_gap(logic, claim, gap),
            Failure::NoJoin(missing) => self.explain_missing_join(claim, missing),
            Failure::Follows => {
                let headline = format!("{} holds, but is claimed not to", self.statement(claim));
                self.with_reasons(Diagnostic::new(claim.span(), headline), claim)
            }
        }
    }

    fn explain_gap(&mut self, logic: Logic, claim: &Claim, gap: Gap) -> Diagnostic {
        let (statement, goal) = (self.statement(claim), Goal::of(claim, gap));
        let descent = self.descend(goal.clone(), logic);
        let reason = self.need_not_be(&descent.end);
        let headline = match (logic, descent.missing_law) {
            (Logic::Ortho, _) => format!("{statement} does not follow"),
            (_, Some(law)) => format!(
                "{statement} is false in olt: {}",
                self.does_not_distribute(law)
            ),
            _ if gap.is_overlap => {
                let both = self.listed(claim, gap.sides);
                format!("{both} are not disjoint: {reason}")
            }
            _ => format!("{statement} is false: {reason}"),
        };
        let mut error = Diagnostic::new(claim.span(), headline);
        if claim.kind() == ClaimKind::Equiv {
            let direction = self.show_goal(&goal);
            error = error.note(format!("the direction that fails is {direction}"));
        }
        error = descent.with_steps(error);
        match logic {
            Logic::Ortho => error,
            Logic::ByCases => self.with_counterexample(error, &descent, claim.logic()),
        }
    }

    fn explain_needs_cases(&mut self, claim: &Claim, failure: Failure) -> Diagnostic {
        let headline = match failure {
            Failure::Gap(gap) if gap.is_overlap => {
                let both = self.listed(claim, gap.sides);
                format!("{both} are disjoint only by cases")
            }
            _ => format!("{} holds only by cases", self.statement(claim)),
        };
        let mut error = Diagnostic::new(claim.span(), headline);
        if let Failure::Gap(gap) = failure {
            let descent = self.descend(Goal::of(claim, gap), Logic::Ortho);
            error = descent.with_steps(error);
        }
        error = error.note(NEEDS_CASES);
        match claim.kind() {
            ClaimKind::NotSub => error.note("so the claim passes, but would fail with `by cases`"),
            _ => error.help("add `by cases` to the claim, or `distributive;` to the lattice"),
        }
    }

    /// What a claim is about.
    fn statement(&self, claim: &Claim) -> String {
        let side = |position: usize| View::new(&claim.written[position]);
        let all = || self.listed(claim, 0..claim.written.len());
        match claim.kind() {
            ClaimKind::Sub | ClaimKind::NotSub => self.show_pair(&side(0), "<:", &side(1)),
            ClaimKind::Equiv => self.show_pair(&side(0), "==", &side(1)),
            ClaimKind::Disjoint => format!("the disjointness of {}", all()),
            ClaimKind::UniqueJoins => format!("the uniqueness of joins below {}", all()),
        }
    }

    /// Some of the types of a claim, by position.
    fn listed(&self, claim: &Claim, positions: impl IntoIterator<Item = usize>) -> String {
        let show = |position: usize| self.show(&View::new(&claim.written[position]));
        list(positions.into_iter().map(show), "and")
    }
}
