//! The explanation of a whole claim: its headline, and which other parts go under it.

use super::explainer::Explainer;
use super::goal::Goal;
use super::parts::NEEDS_PARTS;
use super::wording::NEEDS_CASES;
use crate::decide::{Decider, Failure, Gap};
use crate::diagnostic::{Diagnostic, fenced, list};
use crate::limits::Exhausted;
use crate::resolve::{Claim, TYPE_BYTES, View};
use crate::syntax::{ClaimKind, Method};
use crate::terms::Term;
use crate::theory::Logic;

impl Explainer<'_> {
    /// The error for a claim that fails: it is false, or it holds only by a stronger method, or it holds
    /// and was claimed not to.
    pub(crate) fn explain_failure(&mut self, claim: &Claim, mut failure: Failure) -> Diagnostic {
        if let Failure::Follows(_) = failure {
            return self.explain_in(Logic::ByCases, claim, failure);
        }
        if claim.method() == Method::Orthologic {
            let flaw = |explainer: &mut Self| {
                if let Failure::Gap(gap) = failure {
                    let (sub, sup) = Goal::of(claim, gap).terms(explainer.terms);
                    if explainer.is_false_deep_inside(sub, sup) {
                        return Ok(Some(failure));
                    }
                }
                explainer.flaw(claim, Method::Cases)
            };
            match self.second_opinion(flaw) {
                // A pair that has no join by cases may have one in the logic of the claim.
                Ok(Some(Failure::NoJoin(_))) => {
                    return self.explain_in(Logic::Ortho, claim, failure);
                }
                Ok(Some(flaw)) => failure = flaw,
                Ok(None) => return self.explain_needs(Method::Cases, claim, failure),
                Err(reason) => return self.explain_in(Logic::Ortho, claim, failure).note(reason),
            }
        }
        if let Failure::Gap(gap) = failure
            && self.terms.has_products()
        {
            if claim.method() != Method::Parts {
                if self.on_half(|explainer| explainer.holds_only_by_parts(claim)) {
                    return self.explain_needs(Method::Parts, claim, failure);
                }
            } else if claim.asked.is_some()
                && let Some(error) = self.explain_leftover(claim, gap)
            {
                return error;
            }
        }
        self.explain_in(Logic::ByCases, claim, failure)
    }

    /// The error for a claim that the solver gave up on.
    pub(crate) fn explain_exhausted(&self, claim: &Claim, budget: Exhausted) -> Diagnostic {
        let error = Diagnostic::exhausted(claim.span(), budget);
        match (claim.kind(), claim.asked) {
            (ClaimKind::NotSub, None) => self.with_weaker_guard(error, claim),
            _ => error,
        }
    }

    fn flaw(&mut self, claim: &Claim, method: Method) -> Result<Option<Failure>, Exhausted> {
        let mut decider = Decider {
            outline: self.outline,
            terms: self.terms,
            solver: self.solver,
        };
        decider.flaw(claim, method)
    }

    /// Whether asking for parts would mend a claim, as far as that can be found out.
    fn holds_only_by_parts(&mut self, claim: &Claim) -> bool {
        matches!(self.flaw(claim, Method::Parts), Ok(None))
            && self
                .solver
                .holds_by_parts(self.terms, Term::ANY, Term::NEVER)
                == Ok(false)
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
            Failure::Follows(method) => self.explain_broken_guard(claim, method),
        }
    }

    fn explain_broken_guard(&mut self, claim: &Claim, method: Method) -> Diagnostic {
        let is_usual = method == self.outline.logic.into();
        let manner = if is_usual { "" } else { clause(method) };
        let headline = format!(
            "{} holds{manner}, but is claimed not to",
            self.statement(claim)
        );
        let error = self.with_reasons(Diagnostic::new(claim.span(), headline), claim);
        match is_usual {
            true => error,
            false => self.with_weaker_guard(error, claim),
        }
    }

    /// Adds the edit after which an `assert_not_sub!` is decided in the lattice's own logic.
    fn with_weaker_guard(&self, error: Diagnostic, claim: &Claim) -> Diagnostic {
        let (logic, clause) = (self.outline.logic, clause(self.outline.logic.into()));
        let prover = match logic {
            Logic::Ortho => "the rules of orthologic do",
            Logic::ByCases => "reasoning by cases does",
        };
        let text = self.outline.sources.text(claim.statement);
        let edit = if text.len() <= TYPE_BYTES && !text.contains(char::is_control) {
            format!("write {}", fenced(&format!("{text}{clause}")))
        } else {
            format!(
                "end the claim, before any message, with `{}`",
                clause.trim()
            )
        };
        error.help(format!(
            "if you mean only that {prover} not prove it, {edit}"
        ))
    }

    /// The error for a claim that is false by parts, if a tuple or a record is to blame.
    fn explain_leftover(&mut self, claim: &Claim, gap: Gap) -> Option<Diagnostic> {
        let leftover = self.leftover(claim, gap)?;
        let error = self.is_false(claim, gap, &leftover.reason);
        Some(leftover.steps.into_iter().fold(error, Diagnostic::note))
    }

    fn is_false(&self, claim: &Claim, gap: Gap, reason: &str) -> Diagnostic {
        let verdict = match gap.is_overlap {
            true => format!("{} are not disjoint", self.listed(claim, gap.sides)),
            false => format!("{} is false", self.statement(claim)),
        };
        self.with_direction(format!("{verdict}: {reason}"), claim, gap)
    }

    fn with_direction(&self, headline: String, claim: &Claim, gap: Gap) -> Diagnostic {
        let error = Diagnostic::new(claim.span(), headline);
        if claim.kind() != ClaimKind::Equiv {
            return error;
        }
        let direction = self.show_goal(&Goal::of(claim, gap));
        error.note(format!("the direction that fails is {direction}"))
    }

    fn explain_gap(&mut self, logic: Logic, claim: &Claim, gap: Gap) -> Diagnostic {
        let statement = self.statement(claim);
        let descent = self.descend(Goal::of(claim, gap), logic);
        let error = match (logic, descent.missing_law) {
            (Logic::Ortho, _) => {
                self.with_direction(format!("{statement} does not follow"), claim, gap)
            }
            (_, Some(law)) => {
                let reason = self.does_not_distribute(law);
                self.with_direction(format!("{statement} is false in olt: {reason}"), claim, gap)
            }
            _ => {
                let reason = self.need_not_be(&descent.end);
                self.is_false(claim, gap, &reason)
            }
        };
        let error = descent.with_steps(error);
        match logic {
            Logic::Ortho => error,
            Logic::ByCases => self.with_counterexample(error, &descent, claim.logic()),
        }
    }

    /// The error for a claim that holds only by a `method` that it does not ask for.
    fn explain_needs(&mut self, method: Method, claim: &Claim, failure: Failure) -> Diagnostic {
        let manner = clause(method).trim();
        let headline = match failure {
            Failure::Gap(gap) if gap.is_overlap => {
                let both = self.listed(claim, gap.sides);
                format!("{both} are disjoint only {manner}")
            }
            _ => format!("{} holds only {manner}", self.statement(claim)),
        };
        let mut error = Diagnostic::new(claim.span(), headline);
        if method == Method::Parts {
            error = error.note(NEEDS_PARTS);
        } else {
            if let Failure::Gap(gap) = failure {
                let descent = self.descend(Goal::of(claim, gap), Logic::Ortho);
                error = descent.with_steps(error);
            }
            error = error.note(NEEDS_CASES);
        }
        match (
            claim.kind(),
            claim.asked.map(|(asked, _)| clause(asked).trim()),
        ) {
            (ClaimKind::NotSub, Some(asked)) => error.note(format!(
                "so the claim passes, but would fail without `{asked}`"
            )),
            (_, Some(asked)) => error.help(format!("write `{manner}` in place of `{asked}`")),
            _ if method == Method::Parts => error.help("add `by parts` to the claim"),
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

/// The words that ask for a method, after a space.
fn clause(method: Method) -> &'static str {
    match method {
        Method::Orthologic => " in orthologic",
        Method::Cases => " by cases",
        Method::Parts => " by parts",
    }
}
