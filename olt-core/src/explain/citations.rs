//! Cites the declarations that a subtyping follows from.

use super::explainer::Explainer;
use super::wording::{ends, with_chain};
use crate::diagnostic::{Diagnostic, fenced};
use crate::resolve::{Fact, Outline};
use crate::solver::proof::{Rule, Step};
use crate::syntax::{Claim, ClaimKind, Clause};
use crate::terms::{Node, Term, Terms};
use crate::theory::{Logic, Origin};
use crate::util::hash::FastSet;

/// How many pairs of an `assert_disjoint!` are explained.
const PAIRS: usize = 6;

impl Explainer<'_> {
    /// Adds why the subtypings in a claim hold.
    pub(super) fn with_reasons(&mut self, mut error: Diagnostic, claim: &Claim) -> Diagnostic {
        // Each fact and constructor comes once, in the order of its first use.
        let (mut origins, mut heads) = (FastSet::default(), FastSet::default());
        let (types, mut strongest) = (claim.types(), Logic::Ortho);
        let subtypings = subtypings(claim.kind, &types);
        for &(sub, sup) in &subtypings {
            match self.solver.prove(self.terms, sub, sup) {
                Ok(Some(proof)) => {
                    for step in from_conclusion(&proof) {
                        origins.extend(step.rule.origin());
                        if let (Rule::Variance, Node::Apply(head)) =
                            (step.rule, self.terms.node(step.sub))
                        {
                            heads.insert(head);
                        }
                    }
                }
                Ok(None) => {
                    let mut method = Logic::ByCases;
                    if claim.method() > method && self.holds(sub, sup, method) == Ok(false) {
                        method = Logic::ByParts;
                    }
                    let Ok(core) = self.solver.unsat_core(self.terms, sub, sup, method) else {
                        return error;
                    };
                    origins.extend(core);
                    strongest = strongest.max(method);
                }
                Err(_) => return error,
            }
        }
        if !subtypings.is_empty() && origins.is_empty() && heads.is_empty() {
            let note = "that follows from the meaning of the types alone, with no bound or axiom";
            error = error.note(note);
        }
        error = self.with_citations(error, &Vec::from_iter(origins), &types);
        let variances = |error: Diagnostic, &head: &_| error.note(self.variances_of(head));
        error = with_chain(error, &Vec::from_iter(heads), variances);
        match strongest {
            Logic::Ortho => error,
            Logic::ByCases => error.note("the proof is by cases: it takes the distributive law"),
            Logic::ByParts => error.note("the proof is by parts: it splits a tuple or a record"),
        }
    }

    /// A few facts that are enough for a subtyping that holds, or none if they cannot be found.
    pub(super) fn blame(&mut self, sub: Term, sup: Term, method: Logic) -> Vec<Origin> {
        (self.solver.unsat_core(self.terms, sub, sup, method)).unwrap_or_default()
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
        let facts = (first.iter().chain(last)).flat_map(|it| self.outline.facts.get(it.0 as usize));
        let mut roots = subjects.to_vec();
        facts.for_each(|fact| fact.mentions(self.outline, self.terms, &mut roots));
        let mentioned = self.terms.reachable(&roots, |_| true);
        let matters = |term: Term| mentioned.binary_search(&term.positive()).is_ok();
        with_chain(error, origins, |error, &origin| {
            let is_first = origin == origins[0];
            let lead = if is_first { "that follows" } else { "and" };
            let (outline, position) = (self.outline, origin.0 as usize);
            if let Some(fact) = outline.facts.get(position) {
                let quotation = fact.quote(outline, self.terms, &matters);
                error.note_at(quotation.span, format!("{lead} from {}", quotation.text))
            } else if let Some(assumed) = self.assumptions.get(position - outline.facts.len()) {
                let clause = fenced(&format!("where {}", assumed.print(outline, self.terms)));
                error.note_at(assumed.span, format!("{lead} from {clause}"))
            } else {
                error.note(format!("{lead} from an assumption of an enclosing scope"))
            }
        })
    }
}

impl Fact {
    /// Adds the types that the fact is about, unless it is a list.
    fn mentions(&self, outline: &Outline, terms: &Terms, types: &mut Vec<Term>) {
        match *self {
            Self::Clause(decl, Clause::Body) | Self::Variant(decl, _) => {
                types.push(terms.named(decl))
            }
            Self::Clause(decl, it) => {
                types.extend([terms.named(decl), outline.clause(decl, it).term])
            }
            Self::Axiom(ref axiom) => types.extend([axiom.sub.term, axiom.sup.term]),
            Self::Enum(..) | Self::Disjoint(..) | Self::Siblings(_) => {}
        }
    }
}

/// The steps of a proof from its conclusion, premises from left to right.
fn from_conclusion(steps: &[Step]) -> impl Iterator<Item = &Step> {
    let (mut seen, mut pending) = (
        FastSet::default(),
        Vec::from_iter(steps.len().checked_sub(1)),
    );
    while let Some(position) = pending.pop() {
        if seen.insert(position) {
            pending.extend(steps[position].premises.iter().rev());
        }
    }
    seen.into_iter().map(|position| &steps[position])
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
