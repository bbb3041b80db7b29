//! Why a check on declarations fails.

use super::explainer::Explainer;
use super::goal::Goal;
use super::wording::{clause, takes};
use crate::diagnostic::{Cause, Diagnostic, fenced, list};
use crate::source::Span;
use crate::terms::{DeclId, Term};
use crate::theory::{Logic, Origin};

impl Explainer<'_> {
    /// Adds to the error of a check why the subtyping that it needs does not follow.
    pub(crate) fn explain_requirement(
        &mut self,
        error: Diagnostic,
        goal: Goal<'_>,
        logic: Logic,
    ) -> Diagnostic {
        let (sub, sup) = goal.terms(self.terms);
        let method = match self.second_opinion(|it| it.holds(sub, sup, Logic::ByCases)) {
            Ok(true) => {
                let help = "write `distributive;` in the lattice to decide its checks by cases";
                return error.note(takes(Logic::ByCases)).help(help);
            }
            Ok(false) => Logic::ByCases,
            Err(_) => logic,
        };
        let descent = self.descend(goal, method);
        descent.with_steps(error).note(self.reason(&descent))
    }

    /// The error for facts and assumptions that prove `Any <: Never`.
    pub(crate) fn explain_contradiction(&mut self, method: Logic, span: Span) -> Diagnostic {
        let origins = self.blame(Term::ANY, Term::NEVER, method);
        let is_assumed = |origin: &Origin| origin.0 as usize >= self.outline.facts.len();
        let subject = if origins.iter().any(is_assumed) {
            "assumptions"
        } else {
            "declarations"
        };
        let manner = match self.holds(Term::ANY, Term::NEVER, Logic::Ortho) {
            Ok(true) => "",
            _ if method == Logic::Ortho => "",
            _ => clause(method),
        };
        let headline =
            format!("the {subject} are contradictory: they prove `Any <: Never`{manner}");
        self.with_citations(Diagnostic::new(span, headline), &origins, &[])
            .help("every claim would hold; remove or weaken one of these")
            .caused_by(Cause::Contradiction)
    }

    /// The error for a nominal name without values, which empties the names `below` too.
    pub(crate) fn explain_empty(&mut self, decl: DeclId, below: &[DeclId]) -> Diagnostic {
        let (outline, name) = (self.outline, self.outline.spelling(decl));
        let headline = format!(
            "{} is empty, so every claim about it would hold",
            fenced(&name)
        );
        let origins = self.blame(self.terms.named(decl), Term::NEVER, outline.logic);
        let mut error = Diagnostic::new(outline.declaration(decl).name, headline);
        error = self.with_citations(error, &origins, &[self.terms.named(decl)]);
        if !below.is_empty() {
            let below = list(below.iter().map(|&decl| outline.quote(decl)), "and");
            error = error.note(format!("what lies below it is empty too: {below}"));
        }
        let claim = fenced(&format!("assert_sub!({name} <: Never);"));
        error.help(format!("if that is meant, say so with {claim}"))
    }
}
