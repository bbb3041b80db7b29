//! The questions that only the library and the command ask.

use super::Lattice;
use crate::diagnostic::{Diagnostic, escaped_code};
use crate::limits::{Exhausted, QuestionLimits};
use crate::solver::Case;
use crate::solver::proof::Proof;
use crate::syntax::{self, Claim, DeclKind};
use crate::terms::{DeclId, Node, Term};

/// The answer to a claim, with its reason.
#[derive(Clone, Debug)]
pub struct Verdict {
    /// Whether the claim passes.
    pub passes: bool,
    /// Why.
    pub explanation: Diagnostic,
}

impl Lattice {
    /// Like [`Lattice::lookup`]. An error is about a query that is that name.
    pub fn find(&mut self, name: &str) -> Result<DeclId, Diagnostic> {
        if let Some(decl) = self.lookup(name) {
            return Ok(decl);
        }
        self.outline.sources.set_query(&syntax::spell(name));
        let span = self.outline.sources.query_span();
        let shown = escaped_code(name);
        let error = Diagnostic::new(span, format!("{shown} is not a declared name"));
        if let Err(reason) = syntax::check_name(name) {
            return Err(error.note(reason.to_string()));
        }
        self.resolve(|resolver| resolver.unknown(span, 0))?;
        Err(error)
    }

    /// Like [`Lattice::check`], but a claim that fails gives `false`.
    pub fn decide(&mut self, claim: &Claim) -> Result<bool, Diagnostic> {
        self.checker()
            .judge(claim, |_, failure| Ok(failure.is_none()))
    }

    /// Like [`Lattice::decide`], with the reason either way.
    pub fn explain(&mut self, claim: &Claim) -> Result<Verdict, Diagnostic> {
        self.checker().judge(claim, |explainer, failure| {
            Ok(Verdict {
                passes: failure.is_none(),
                explanation: match failure {
                    Some(failure) => explainer.explain_failure(claim, failure),
                    None => explainer.explain_success(claim),
                },
            })
        })
    }

    /// A short type that is equivalent by cases. The facts must be consistent by cases.
    pub fn simplify(&mut self, term: Term) -> Result<Term, Exhausted> {
        self.normalizer
            .simplify(&mut self.terms, &mut self.solver, &self.outline, term)
    }

    /// A derivation of `sub <: sup` in orthologic, if there is one.
    pub fn prove(&mut self, sub: Term, sup: Term) -> Result<Option<Proof>, Exhausted> {
        self.solver.prove(&mut self.terms, sub, sup)
    }

    /// A value in `sub` and outside `sup`. There is none exactly if `sub <: sup` holds by cases.
    pub fn counterexample(&mut self, sub: Term, sup: Term) -> Result<Option<Case>, Exhausted> {
        self.solver.counterexample(&mut self.terms, sub, sup)
    }

    /// A readable part of `ty` that is not empty and meets no pattern, unless those cover it by parts.
    pub fn uncovered(&mut self, ty: Term, patterns: &[Term]) -> Result<Option<Term>, Exhausted> {
        let covered = self.terms.join(patterns);
        self.solver.leftover(&mut self.terms, ty, covered)
    }

    /// The nominal names above a type, in the order of declaration.
    pub fn supertypes(&mut self, term: Term) -> Result<Vec<Term>, Exhausted> {
        // Any one value of the type lies in all its supertypes, and mostly in little else.
        let Some(mut value) = self.solver.some_value(&mut self.terms, term)? else {
            return self.names_where(self.outline.nominal_terms(), |name| (term, name));
        };
        value.retain(|&atom| match self.terms.node(atom) {
            Node::Name(decl) if !atom.is_negated() => {
                self.outline.declaration(decl).kind == DeclKind::Nominal
            }
            _ => false,
        });
        value.sort_unstable();
        value.dedup();
        self.names_where(value, |name| (term, name))
    }

    /// The nominal names below a type, in the order of declaration.
    pub fn subtypes(&mut self, term: Term) -> Result<Vec<Term>, Exhausted> {
        self.names_where(self.outline.nominal_terms(), |name| (name, term))
    }

    /// The steps of proof search that each question may take.
    pub fn search_steps(&self) -> u64 {
        self.solver.limits().search_steps
    }

    /// Sets that for each later question. Its other budgets change in proportion.
    pub fn set_search_steps(&mut self, search_steps: u64) {
        self.solver.set_limits(QuestionLimits { search_steps });
    }

    fn names_where(
        &mut self,
        candidates: Vec<Term>,
        subtyping: impl Fn(Term) -> (Term, Term),
    ) -> Result<Vec<Term>, Exhausted> {
        let mut names = Vec::new();
        for name in candidates {
            let (sub, sup) = subtyping(name);
            if self.holds(sub, sup)? {
                names.push(name);
            }
        }
        Ok(names)
    }
}
