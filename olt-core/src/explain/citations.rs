//! Cites the declarations that a subtyping follows from.

use super::explainer::Explainer;
use super::wording::{ends, plain_note, with_chain};
use crate::diagnostic::{Diagnostic, Note, fenced, list};
use crate::resolve::{Claim, Fact};
use crate::solver::proof::{Proof, Rule};
use crate::source::Span;
use crate::syntax::{ClaimKind, Method};
use crate::terms::{Head, Node, Term, Terms};
use crate::theory::{Logic, Origin};
use crate::util::hash::FastSet;

/// How many pairs of an `assert_disjoint!` are explained.
const PAIRS: usize = 6;

/// What the proofs of a claim rest on, each thing once and in the order of its first use.
#[derive(Default)]
struct Reasons {
    origins: Vec<Origin>,
    constructors: Vec<Head>,
    by_cases: bool,
    by_parts: bool,
}

impl Explainer<'_> {
    /// Adds why the subtypings in a claim hold.
    pub(super) fn with_reasons(&mut self, mut error: Diagnostic, claim: &Claim) -> Diagnostic {
        let types = claim.types();
        let mut reasons = Reasons::default();
        let subtypings = subtypings(claim.kind(), &types);
        for &(sub, sup) in &subtypings {
            match self.solver.prove(self.terms, sub, sup) {
                Ok(Some(proof)) => self.collect(&proof, &mut reasons),
                Ok(None)
                    if claim.method() == Method::Parts
                        && self.holds(sub, sup, Logic::ByCases) == Ok(false) =>
                {
                    reasons.by_parts = true;
                    let Some(origins) = self.blame_by_parts(sub, sup) else {
                        return error;
                    };
                    reasons.origins.extend(origins);
                }
                Ok(None) => {
                    reasons.by_cases = true;
                    reasons.origins.extend(self.blame(sub, sup, Logic::ByCases));
                }
                Err(_) => return error,
            }
        }
        keep_first(&mut reasons.origins);
        keep_first(&mut reasons.constructors);
        if !subtypings.is_empty() && reasons.origins.is_empty() && reasons.constructors.is_empty() {
            error = error
                .note("that follows from the meaning of the types alone, with no bound or axiom");
        }
        error = self.with_citations(error, &reasons.origins, &types);
        error = with_chain(error, &reasons.constructors, |&head| {
            plain_note(self.describe_constructor(head))
        });
        if reasons.by_parts {
            error = error.note("the proof is by parts: it splits a tuple or a record");
        } else if reasons.by_cases {
            error = error.note("the proof is by cases: it takes the distributive law");
        }
        error
    }

    /// Reads a proof from its conclusion, premises from left to right.
    fn collect(&self, proof: &Proof, reasons: &mut Reasons) {
        let steps = proof.steps();
        let mut seen = vec![false; steps.len()];
        let mut pending = Vec::from_iter(steps.len().checked_sub(1));
        while let Some(position) = pending.pop() {
            if std::mem::replace(&mut seen[position], true) {
                continue;
            }
            let step = &steps[position];
            reasons.origins.extend(step.rule.origin());
            if let (Rule::Variance, Node::Apply(head)) = (step.rule, self.terms.node(step.sub)) {
                reasons.constructors.push(head);
            }
            pending.extend(step.premises.iter().rev());
        }
    }

    fn describe_constructor(&self, head: Head) -> String {
        match head {
            Head::Declared(decl) => {
                let param = |(position, variance)| {
                    format!("{variance} in {}", self.outline.quote_param(decl, position))
                };
                let params = list(self.terms.params(decl).iter().enumerate().map(param), "and");
                format!("{} is {params}", self.outline.quote(decl))
            }
            Head::Function(_) => {
                "a function is contravariant in its parameters and covariant in its result"
                    .to_owned()
            }
            Head::Tuple(_) => "a tuple is covariant in its elements".to_owned(),
            Head::Field(_) => self.describe_variance(head, 0),
        }
    }

    /// A few facts that are enough for a subtyping that holds, or none if they cannot be found.
    pub(super) fn blame(&mut self, sub: Term, sup: Term, logic: Logic) -> Vec<Origin> {
        self.solver
            .unsat_core(self.terms, sub, sup, logic)
            .unwrap_or_default()
    }

    /// Adds a note that quotes each fact. Of a long list of members, a quotation shows those that
    /// occur in the `subjects` or in the other facts.
    pub(super) fn with_citations(
        &self,
        error: Diagnostic,
        origins: &[Origin],
        subjects: &[Term],
    ) -> Diagnostic {
        let (first, _, last) = ends(origins);
        let facts = first
            .iter()
            .chain(last)
            .filter_map(|origin| self.outline.facts.get(origin.0 as usize));
        let mut roots = subjects.to_vec();
        facts.for_each(|fact| fact.mentions(self.terms, &mut roots));
        let mentioned = self.terms.reachable(&roots, |_| true);
        let matters = |term: Term| mentioned.binary_search(&term.positive()).is_ok();
        with_chain(error, origins, |&origin| {
            let (quotation, span) = self.cite(origin, &matters);
            let lead = if origin == origins[0] {
                "that follows from"
            } else {
                "and from"
            };
            Note {
                span,
                ..plain_note(format!("{lead} {quotation}"))
            }
        })
    }

    fn cite(&self, origin: Origin, matters: &dyn Fn(Term) -> bool) -> (String, Option<Span>) {
        let (outline, position) = (self.outline, origin.0 as usize);
        if let Some(fact) = self.outline.facts.get(position) {
            let quotation = fact.quote(outline, self.terms, matters);
            (quotation.text, Some(quotation.span))
        } else if let Some(assumption) = self.assumptions.get(position - self.outline.facts.len()) {
            (
                fenced(&format!("where {}", assumption.print(outline, self.terms))),
                Some(assumption.span),
            )
        } else {
            ("an assumption of an enclosing scope".to_owned(), None)
        }
    }
}

impl Fact {
    /// Adds the types that the fact is about, unless it is a list.
    fn mentions(&self, terms: &Terms, types: &mut Vec<Term>) {
        match self {
            Self::Bound { decl, body, .. } => types.extend([terms.named(*decl), body.term]),
            Self::Definition(decl) | Self::Variant { variant: decl, .. } => {
                types.push(terms.named(*decl))
            }
            Self::Axiom(axiom) => types.extend([axiom.sub.term, axiom.sup.term]),
            Self::Subclass {
                decl, superclass, ..
            } => types.extend([terms.named(*decl), superclass.term]),
            Self::Enum(..) | Self::Disjoint(..) | Self::Siblings(_) => {}
        }
    }
}

/// The `(sub, sup)` pairs that a claim says hold.
fn subtypings(kind: ClaimKind, types: &[Term]) -> Vec<(Term, Term)> {
    match kind {
        ClaimKind::Sub | ClaimKind::NotSub => vec![(types[0], types[1])],
        ClaimKind::Equiv => vec![(types[0], types[1]), (types[1], types[0])],
        ClaimKind::Disjoint => {
            let pairs = (0..types.len())
                .flat_map(|later| (0..later).map(move |earlier| (types[earlier], !types[later])));
            pairs.take(PAIRS).collect()
        }
        ClaimKind::UniqueJoins => Vec::new(),
    }
}

fn keep_first<T: Copy + Eq + std::hash::Hash>(items: &mut Vec<T>) {
    let mut seen = FastSet::default();
    items.retain(|&item| seen.insert(item));
}
