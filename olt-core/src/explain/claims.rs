//! The explanation of a whole claim: its headline, and which other parts go under it.

use super::explainer::Explainer;
use super::goal::Goal;
use super::wording::{clause, takes};
use crate::decide::{Failure, Gap};
use crate::diagnostic::{Diagnostic, fenced, list};
use crate::limits::Exhausted;
use crate::resolve::{TYPE_BYTES, View};
use crate::syntax::{Claim, ClaimKind};
use crate::terms::{Head, Node, Term};
use crate::theory::Logic;

/// Asking by parts about recursive types uses up any budget on a syntax tree, so it gets only one of this
/// many shares.
const RECURSIVE_SHARES: u64 = 48;

impl Explainer<'_> {
    /// The error for a claim that fails: it is false, or it holds only by a stronger method, or it holds
    /// and was claimed not to.
    pub(crate) fn explain_failure(&mut self, claim: &Claim, mut failure: Failure) -> Diagnostic {
        let mut method = claim.method();
        if method == Logic::Ortho && !matches!(failure, Failure::Follows(_)) {
            match self.second_opinion(|it| it.decider().flaw(claim, Logic::ByCases)) {
                // A pair that has no join by cases may have one in the logic of the claim.
                Ok(Some(Failure::NoJoin(_))) => {}
                Ok(Some(flaw)) => (failure, method) = (flaw, Logic::ByCases),
                Ok(None) => return self.explain_needs(Logic::ByCases, claim, failure),
                Err(reason) => return self.explain_by(method, claim, failure).note(reason),
            }
        }
        if method == Logic::ByCases
            && matches!(failure, Failure::Gap(_))
            && self.terms.has_products()
        {
            match self.holds_only_by_parts(claim) {
                Ok(true) => return self.explain_needs(Logic::ByParts, claim, failure),
                Ok(false) => {}
                Err(_) => {
                    let help = "it may yet hold if tuples and records are split: ask `by parts` to find out";
                    return self.explain_by(method, claim, failure).help(help);
                }
            }
        }
        // A guard tries parts unasked, but a counterexample by cases reads better.
        if claim.asked.is_none() || !self.terms.has_products() {
            method = method.min(Logic::ByCases);
        }
        self.explain_by(method, claim, failure)
    }

    /// The error for a claim that the solver gave up on.
    pub(crate) fn explain_exhausted(&self, claim: &Claim, budget: Exhausted) -> Diagnostic {
        let error = Diagnostic::exhausted(claim.span, budget);
        match (claim.kind, claim.asked) {
            (ClaimKind::NotSub, None) => self.with_weaker_guard(error, claim),
            _ => error,
        }
    }

    /// The reason why a claim passes.
    #[cfg(feature = "library")]
    pub(crate) fn explain_success(&mut self, claim: &Claim) -> Diagnostic {
        if claim.kind == ClaimKind::NotSub {
            let mut reason = self.explain_failure(claim, Failure::Gap(Gap::between(0, 1)));
            // The advice is on how to make the subtyping hold, which would fail this claim.
            (reason.notes).retain(|note| note.level == crate::diagnostic::Level::Note);
            return reason;
        }
        let headline = format!("{} holds", self.statement(claim));
        self.with_reasons(Diagnostic::new(claim.span, headline), claim)
    }

    /// Whether asking for parts would mend a claim.
    fn holds_only_by_parts(&mut self, claim: &Claim) -> Result<bool, Exhausted> {
        let is_recursive = |&node: &Term| match self.terms.node(node) {
            Node::Name(name) | Node::Apply(Head::Declared(name)) => {
                self.outline.declaration(name).recursive
            }
            _ => false,
        };
        let nodes = self.terms.reachable(&claim.types(), |_| true);
        let shares = nodes.iter().any(is_recursive).then_some(RECURSIVE_SHARES);
        self.on_share(shares.unwrap_or(2), |it| {
            Ok(it.decider().flaw(claim, Logic::ByParts)?.is_none()
                && !it.holds(Term::ANY, Term::NEVER, Logic::ByParts)?)
        })
    }

    /// `method` is the strongest by which the claim is known to fail.
    fn explain_by(&mut self, method: Logic, claim: &Claim, failure: Failure) -> Diagnostic {
        match failure {
            Failure::Gap(gap) => self.explain_gap(method, claim, gap),
            Failure::NoJoin(missing) => self.explain_missing_join(claim, missing),
            Failure::Follows(method) => self.explain_broken_guard(claim, method),
        }
    }

    fn explain_broken_guard(&mut self, claim: &Claim, method: Logic) -> Diagnostic {
        let (statement, is_usual) = (self.statement(claim), method == self.outline.logic);
        let manner = if is_usual { "" } else { clause(method) };
        let headline = format!("{statement} holds{manner}, but is claimed not to");
        let error = self.with_reasons(Diagnostic::new(claim.span, headline), claim);
        match is_usual {
            true => error,
            false => self.with_weaker_guard(error, claim),
        }
    }

    /// Adds the edit after which an `assert_not_sub!` is decided in the lattice's own logic.
    fn with_weaker_guard(&self, error: Diagnostic, claim: &Claim) -> Diagnostic {
        let usual = self.outline.logic;
        let prover = match usual {
            Logic::Ortho => "the rules of orthologic do",
            _ => "reasoning by cases does",
        };
        let (text, clause) = (self.outline.sources.text(claim.statement), clause(usual));
        let edit = match text.len() <= TYPE_BYTES && !text.contains(char::is_control) {
            true => format!("write {}", fenced(&format!("{text}{clause}"))),
            false => format!("end the claim, before any message, with `{}`", &clause[1..]),
        };
        let help = format!("if you mean only that {prover} not prove it, {edit}");
        error.help(help)
    }

    fn explain_gap(&mut self, method: Logic, claim: &Claim, gap: Gap) -> Diagnostic {
        let (statement, goal) = (self.statement(claim), Goal::of(claim, gap));
        let descent = self.descend(goal.clone(), method);
        let leftover = (method == Logic::ByParts).then(|| self.leftover(&descent.end));
        let (leftover, both) = (leftover.flatten(), self.listed(claim, gap.sides));
        let reason = leftover.clone().unwrap_or_else(|| self.reason(&descent));
        let headline = match method {
            Logic::Ortho => format!("{statement} does not follow"),
            _ if descent.missing_law.is_some() => format!("{statement} is false in olt: {reason}"),
            _ if gap.is_overlap => format!("{both} are not disjoint: {reason}"),
            _ => format!("{statement} is false: {reason}"),
        };
        let mut error = Diagnostic::new(claim.span, headline);
        if claim.kind == ClaimKind::Equiv {
            let goal = self.show_goal(&goal);
            error = error.note(format!("the direction that fails is {goal}"));
        }
        error = descent.with_steps(error);
        if method == Logic::Ortho || leftover.is_some() {
            return error;
        } else if let Some(law) = descent.missing_law {
            return self.with_missing_law(error, &descent.end, law);
        }
        let error = (self.with_remarks(error.clone(), &descent.end, claim.logic)).unwrap_or(error);
        descent.advice.iter().fold(error, Diagnostic::help)
    }

    /// The error for a claim that holds only by a `method` that it does not ask for.
    fn explain_needs(&mut self, method: Logic, claim: &Claim, failure: Failure) -> Diagnostic {
        let manner = clause(method).trim();
        let headline = match failure {
            Failure::Gap(gap) if gap.is_overlap => {
                let both = self.listed(claim, gap.sides);
                format!("{both} are disjoint only {manner}")
            }
            _ => format!("{} holds only {manner}", self.statement(claim)),
        };
        let mut error = Diagnostic::new(claim.span, headline);
        if let (Failure::Gap(gap), Logic::ByCases) = (failure, method) {
            let descent = self.descend(Goal::of(claim, gap), Logic::Ortho);
            error = descent.with_steps(error);
        }
        error = error.note(takes(method));
        let asked = claim.asked.map(|(asked, _)| clause(asked).trim());
        match (claim.kind, asked) {
            (ClaimKind::NotSub, Some(asked)) => error.note(format!(
                "so the claim passes, but would fail without `{asked}`"
            )),
            (_, Some(asked)) => error.help(format!("write `{manner}` in place of `{asked}`")),
            _ if method == Logic::ByParts => error.help("add `by parts` to the claim"),
            _ => error.help("add `by cases` to the claim, or `distributive;` to the lattice"),
        }
    }

    /// What a claim is about.
    fn statement(&self, claim: &Claim) -> String {
        let side = |position: usize| View::new(&claim.written[position]);
        let all = || self.listed(claim, 0..claim.written.len());
        match claim.kind {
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
