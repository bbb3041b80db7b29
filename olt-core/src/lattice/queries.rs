//! Types and claims that are given as text, and the checking of claims.

use super::Lattice;
use crate::diagnostic::{Cause, Diagnostic};
use crate::resolve::{Resolution, Resolver, View};
use crate::source::{SourceId, Span};
use crate::syntax::{self, Claim, ClaimKind, Written};
use crate::terms::{DeclId, Term};
use crate::theory::Logic;

impl Lattice {
    /// The claims written inside the lattice, or the errors in reading them.
    #[cfg(feature = "internals")]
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

    pub(super) fn check_each(&mut self, claims: &[Claim]) -> Vec<Diagnostic> {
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
        claim: &Claim,
        resolution: &mut Resolution,
    ) -> Result<Claim, Diagnostic> {
        let claim = (resolution.resolver(&self.outline, &mut self.terms)).claim(claim.clone());
        resolution.first_error().map_or(Ok(claim), Err)
    }

    /// Reads a type, and checks the `where` constraints of the constructors in it. The spans of an
    /// error are in [`SourceId::QUERY`].
    pub fn parse_type(&mut self, text: &str) -> Result<Term, Diagnostic> {
        self.outline.sources.set_query(text);
        self.resolve_type(syntax::parse_type(SourceId::QUERY, text)?)
    }

    pub(super) fn resolve_type(&mut self, mut written: Written) -> Result<Term, Diagnostic> {
        self.resolve(|resolver| resolver.ty(&mut written))?;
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
        self.resolve(|resolver| resolver.claim(claim))
    }

    /// The declaration of a name, which is given without `r#` or backticks.
    pub fn lookup(&self, name: &str) -> Option<DeclId> {
        self.outline.lookup(&self.terms, name)
    }

    pub(super) fn resolve<T>(
        &mut self,
        job: impl FnOnce(&mut Resolver<'_>) -> T,
    ) -> Result<T, Diagnostic> {
        let mut resolution = Resolution::default();
        let resolved = job(&mut resolution.resolver(&self.outline, &mut self.terms));
        resolution.first_error().map_or(Ok(resolved), Err)
    }

    /// An error that says why, if a claim fails. It is an error too if the budget runs out, if the
    /// assumptions are contradictory, or if a type in it breaks a `where` constraint.
    pub fn check(&mut self, claim: &Claim) -> Result<(), Diagnostic> {
        self.checker().judge(claim, |explainer, failure| {
            let error = failure.map(|failure| explainer.explain_failure(claim, failure));
            error.map_or(Ok(()), |error| Err(error.caused_by(Cause::Refuted)))
        })
    }

    /// An error at `span` if the facts, with what is assumed, prove `Any <: Never` in a logic.
    pub fn check_consistent(&mut self, logic: Logic, span: Span) -> Result<(), Diagnostic> {
        self.checker().consistent(logic, span)
    }
}
