//! What explanations say of reasoning by parts.

use super::explainer::Explainer;
use super::goal::Goal;
use crate::decide::Gap;
use crate::diagnostic::{Cause, Diagnostic, fenced};
use crate::limits::Exhausted;
use crate::resolve::Claim;
use crate::solver::needed_by_variance;
use crate::source::Span;
use crate::terms::{Node, Term};
use crate::theory::Origin;

pub(super) const NEEDS_PARTS: &str =
    "it takes splitting a tuple or a record, which olt does only when asked";

/// How many constructors an explanation passes through on its way to a tuple or a record.
const LEVELS: usize = 4;

/// A case that is left over, with the constructors around it.
pub(super) struct Leftover {
    pub(super) reason: String,
    pub(super) steps: Vec<String>,
}

impl Explainer<'_> {
    /// What is left over of a claim that is false by parts, if that has to do with tuples or records.
    pub(super) fn leftover(&mut self, claim: &Claim, gap: Gap) -> Option<Leftover> {
        if !self.terms.has_products() {
            return None;
        }
        let (mut sub, mut sup) = Goal::of(claim, gap).terms(self.terms);
        let mut steps = Vec::new();
        while steps.len() < LEVELS
            && let Some((low, high)) = self.failing_argument(sub, sup).ok()?
        {
            let pair = format!("{} <: {}", self.print_term(low), self.print_term(high));
            steps.push(format!("by variance, it comes down to {}", fenced(&pair)));
            (sub, sup) = (low, high);
        }
        let case = self.solver.leftover(self.terms, sub, sup).ok()??;
        let nodes = self.terms.reachable(&[sub, sup, case], |_| true);
        let is_product = |&node| matches!(self.terms.node(node), Node::Apply(h) if h.is_product());
        let verb = match gap.is_overlap && steps.is_empty() {
            true => "is in both",
            false => "is not covered",
        };
        let reason = format!("{} {verb}", fenced(&self.print_term(case)));
        (nodes.iter().any(is_product)).then_some(Leftover { reason, steps })
    }

    /// A subtyping between arguments that fails, if both types apply one constructor that does not split.
    fn failing_argument(
        &mut self,
        sub: Term,
        sup: Term,
    ) -> Result<Option<(Term, Term)>, Exhausted> {
        let node = self.terms.node(sub);
        if matches!(node, Node::Apply(head) if !head.is_product())
            && node == self.terms.node(sup)
            && !(sub.is_negated() || sup.is_negated())
        {
            for (low, high) in Vec::from_iter(needed_by_variance(self.terms, sub, sup)) {
                if !self.solver.holds_by_parts(self.terms, low, high)? {
                    return Ok(Some((low, high)));
                }
            }
        }
        Ok(None)
    }

    /// A few facts that are enough for a subtyping that holds by parts, if they can be found.
    pub(super) fn blame_by_parts(&mut self, sub: Term, sup: Term) -> Option<Vec<Origin>> {
        self.solver.unsat_core_by_parts(self.terms, sub, sup).ok()
    }

    /// The error for facts and assumptions that prove `Any <: Never` only by parts.
    pub(crate) fn explain_contradiction_by_parts(&mut self, span: Span) -> Diagnostic {
        let origins = self.blame_by_parts(Term::ANY, Term::NEVER);
        let headline = "the declarations and assumptions prove `Any <: Never` by parts";
        let error = Diagnostic::new(span, headline);
        self.with_citations(error, &origins.unwrap_or_default(), &[])
            .help("every claim by parts would hold; remove or weaken one of these")
            .caused_by(Cause::Contradiction)
    }
}
