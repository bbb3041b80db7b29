//! Types and claims that are given as text, and the answers to claims.

use super::Lattice;
use crate::diagnostic::{Cause, Diagnostic, code};
use crate::resolve::{Claim, Resolution, Resolver, View};
use crate::source::{SourceId, Span};
use crate::syntax::{self, ClaimKind};
use crate::terms::{DeclId, Term};
use crate::theory::{Logic, Origin};

/// The answer to a claim, with its reason.
#[derive(Clone, Debug)]
pub struct Verdict {
    /// Whether the claim passes.
    pub passes: bool,
    /// Why.
    pub explanation: Diagnostic,
}

impl Lattice {
    /// The claims written inside the lattice, or the errors in reading them.
    pub fn claims(&mut self) -> Vec<Result<Claim, Diagnostic>> {
        let (claims, mut resolution) = (self.claims.clone(), Resolution::default());
        let resolve = |claim| self.resolve_claim(claim, &mut resolution);
        claims.iter().map(resolve).collect()
    }

    /// Decides the claims written inside the lattice, and gives one error for each that fails.
    pub fn check_claims(&mut self) -> Vec<Diagnostic> {
        let claims = std::mem::take(&mut self.claims);
        let errors = self.check_each(&claims);
        self.claims = claims;
        errors
    }

    pub(super) fn check_each(&mut self, claims: &[syntax::Claim]) -> Vec<Diagnostic> {
        let (mut errors, mut resolution) = (Vec::new(), Resolution::default());
        for claim in claims {
            let checked = self.isolated(|lattice| {
                let claim = lattice.resolve_claim(claim, &mut resolution)?;
                lattice.check(&claim)
            });
            errors.extend(checked.err());
        }
        errors
    }

    fn resolve_claim(
        &mut self,
        claim: &syntax::Claim,
        resolution: &mut Resolution,
    ) -> Result<Claim, Diagnostic> {
        let claim = Claim::resolve(
            claim,
            &mut resolution.resolver(&self.outline, &mut self.terms),
        );
        resolution.first_error().map_or(Ok(claim), Err)
    }

    /// Reads a type, and checks the `where` constraints of the constructors in it. The spans of an
    /// error are in [`SourceId::QUERY`].
    pub fn parse_type(&mut self, text: &str) -> Result<Term, Diagnostic> {
        self.outline.sources.set_query(text);
        let ty = syntax::parse_type(SourceId::QUERY, text)?;
        let written = self.resolve(|resolver| resolver.ty(&ty))?;
        let logic = self.outline.logic;
        self.checker().constraints_met(View::new(&written), logic)?;
        Ok(written.term)
    }

    /// Reads what stands between the parentheses of a claim. Without a `kind`, the text is
    /// `S <: T`, `S == T` or a whole `assert_..!(..)`. Its spans are in [`SourceId::QUERY`].
    pub fn parse_claim(
        &mut self,
        text: &str,
        kind: Option<ClaimKind>,
    ) -> Result<Claim, Diagnostic> {
        self.outline.sources.set_query(text);
        let claim = syntax::parse_claim(SourceId::QUERY, text, kind)?;
        self.resolve(|resolver| Claim::resolve(&claim, resolver))
    }

    /// The declaration of a name, which is given without `r#` or backticks.
    pub fn lookup(&self, name: &str) -> Option<DeclId> {
        self.outline.lookup(&self.terms, name)
    }

    /// Like [`Lattice::lookup`]. An error is about a query that is that name.
    pub fn find(&mut self, name: &str) -> Result<DeclId, Diagnostic> {
        if let Some(decl) = self.lookup(name) {
            return Ok(decl);
        }
        self.outline.sources.set_query(&syntax::spell(name));
        let span = self.outline.sources.query_span();
        let shown = code(&name.escape_debug().to_string());
        let error = Diagnostic::new(span, format!("{shown} is not a declared name"));
        if let Err(reason) = syntax::check_name(name) {
            return Err(error.note(reason.to_string()));
        }
        self.resolve(|resolver| resolver.unknown(span, 0))?;
        Err(error)
    }

    fn resolve<T>(&mut self, job: impl FnOnce(&mut Resolver<'_>) -> T) -> Result<T, Diagnostic> {
        let mut resolution = Resolution::default();
        let resolved = job(&mut resolution.resolver(&self.outline, &mut self.terms));
        resolution.first_error().map_or(Ok(resolved), Err)
    }

    /// Whether a claim passes. It is an error if the budget runs out, if the assumptions are
    /// contradictory, or if a type in it breaks a `where` constraint.
    pub fn decide(&mut self, claim: &Claim) -> Result<bool, Diagnostic> {
        self.checker()
            .judge(claim, |_, failure| Ok(failure.is_none()))
    }

    /// Like [`Lattice::decide`], but a claim that fails is an error too, which says why.
    pub fn check(&mut self, claim: &Claim) -> Result<(), Diagnostic> {
        self.checker().judge(claim, |explainer, failure| {
            let error = failure.map(|failure| explainer.explain_failure(claim, failure));
            error.map_or(Ok(()), |error| Err(error.caused_by(Cause::Refuted)))
        })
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

    /// An error at `span` if the facts, with what is assumed, prove `Any <: Never` in a logic.
    pub fn check_consistent(&mut self, logic: Logic, span: Span) -> Result<(), Diagnostic> {
        self.checker().consistent(logic, span)
    }

    /// The declaration that states a fact, in backticks, and its place.
    pub fn quote(&self, origin: Origin) -> Option<(String, Span)> {
        let quotation = self.quote_about(origin, &[])?;
        Some((quotation.text, quotation.span))
    }
}
