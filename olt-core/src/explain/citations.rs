//! Cites the declarations that a subtyping follows from.

use super::explainer::Explainer;
use super::wording::{ends, with_chain};
use crate::diagnostic::{Diagnostic, fenced, list};
use crate::limits::Exhausted;
use crate::resolve::{Claim, Fact};
use crate::solver::proof::{Proof, Rule};
use crate::syntax::{ClaimKind, Method};
use crate::terms::{Head, Node, Term, Terms};
use crate::theory::Origin;
use crate::util::hash::FastSet;

/// How many pairs of an `assert_disjoint!` are explained.
const PAIRS: usize = 6;

/// What the proofs of a claim rest on, each thing once and in the order of its first use.
#[derive(Default)]
struct Reasons {
    origins: FastSet<Origin>,
    constructors: FastSet<Head>,
}

impl Explainer<'_> {
    /// Adds why the subtypings in a claim hold.
    pub(super) fn with_reasons(&mut self, mut error: Diagnostic, claim: &Claim) -> Diagnostic {
        let (types, mut reasons) = (claim.types(), Reasons::default());
        let (subtypings, mut strongest) = (subtypings(claim.kind, &types), Method::Orthologic);
        for &(sub, sup) in &subtypings {
            match self.solver.prove(self.terms, sub, sup) {
                Ok(Some(proof)) => self.collect(&proof, &mut reasons),
                Ok(None) => {
                    let takes_parts = claim.method() == Method::Parts
                        && self.holds(sub, sup, Method::Cases) == Ok(false);
                    let method = if takes_parts {
                        Method::Parts
                    } else {
                        Method::Cases
                    };
                    let Ok(origins) = self.unsat_core(sub, sup, method) else {
                        return error;
                    };
                    reasons.origins.extend(origins);
                    strongest = strongest.max(method);
                }
                Err(_) => return error,
            }
        }
        if !subtypings.is_empty() && reasons.origins.is_empty() && reasons.constructors.is_empty() {
            error = error
                .note("that follows from the meaning of the types alone, with no bound or axiom");
        }
        error = self.with_citations(error, &Vec::from_iter(reasons.origins), &types);
        error = with_chain(
            error,
            &Vec::from_iter(reasons.constructors),
            |error, &head| error.note(self.describe_constructor(head)),
        );
        match strongest {
            Method::Orthologic => error,
            Method::Cases => error.note("the proof is by cases: it takes the distributive law"),
            Method::Parts => error.note("the proof is by parts: it splits a tuple or a record"),
        }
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
                reasons.constructors.insert(head);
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
    pub(super) fn blame(&mut self, sub: Term, sup: Term, method: Method) -> Vec<Origin> {
        self.unsat_core(sub, sup, method).unwrap_or_default()
    }

    fn unsat_core(
        &mut self,
        sub: Term,
        sup: Term,
        method: Method,
    ) -> Result<Vec<Origin>, Exhausted> {
        self.solver.unsat_core(self.terms, sub, sup, method.into())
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
        with_chain(error, origins, |error, &origin| {
            let lead = if origin == origins[0] {
                "that follows from"
            } else {
                "and from"
            };
            let (outline, position) = (self.outline, origin.0 as usize);
            if let Some(fact) = outline.facts.get(position) {
                let quotation = fact.quote(outline, self.terms, &matters);
                error.note_at(quotation.span, format!("{lead} {}", quotation.text))
            } else if let Some(assumed) = self.assumptions.get(position - outline.facts.len()) {
                let clause = fenced(&format!("where {}", assumed.print(outline, self.terms)));
                error.note_at(assumed.span, format!("{lead} {clause}"))
            } else {
                error.note(format!("{lead} an assumption of an enclosing scope"))
            }
        })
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
