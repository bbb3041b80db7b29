//! From a syntax tree to a checked lattice that answers claims.
//!
//! [`Lattice::new`] shows the stages. Each collects its errors, and the next does not start if
//! there are any: the user sees every independent mistake, and none that follows from another.

mod checks;
mod claims;
mod cycles;
mod declare;
mod facts;
mod lower;
mod outline;
mod read;
mod reasoner;
mod resolve;
mod view;
mod written;

use crate::diagnostic::{Cause, Diagnostic, Errors, code};

use crate::limits::Exhausted;
use crate::normal::Normalizer;
use crate::solver::Solver;
use crate::source::{SourceId, Span};
use crate::syntax::{self, ClaimKind};
use crate::terms::{DeclId, Term, Terms};
use crate::theory::{Logic, Origin};
pub use claims::{Claim, Verdict};
pub(crate) use claims::{Failure, Gap};
pub(crate) use facts::Fact;
use lower::Lowered;
pub use outline::{Binding, DeclKind, Declaration, Outline};
pub use read::{Extends, Parsed};
pub(crate) use reasoner::Reasoner;
use resolve::{Resolution, Resolver};
pub(crate) use view::{TYPE_BYTES, View};
pub(crate) use written::{Shape, Written};

/// Declarations that have passed every check, and the solver for them.
pub struct Lattice {
    /// What is declared, and where.
    pub outline: Outline,
    /// Its names, and every type built over them so far.
    pub terms: Terms,
    /// The solver, which holds its facts.
    pub solver: Solver,
    /// The normal forms found so far.
    pub normalizer: Normalizer,
    /// What is written at each [`Origin`].
    facts: Vec<Fact>,
    /// The claims written inside. One that cannot be resolved does not break the lattice.
    claims: Vec<Result<Claim, Diagnostic>>,
}

/// A lattice with errors. Its names are still known, so that stand-ins can be generated.
#[derive(Debug)]
pub struct Broken {
    /// What is wrong, in the order of the text.
    pub errors: Vec<Diagnostic>,
    /// What is declared. The terms in it mean nothing.
    pub outline: Outline,
}

impl Lattice {
    /// Checks the declarations. The claims among them are left to [`Lattice::check_claims`].
    pub fn new(parsed: Parsed) -> Result<Self, Box<Broken>> {
        let (outline, terms, mut lowered) = Self::lower(parsed)?;
        if let Err(errors) = checks::structure(&outline, &terms, &lowered.facts) {
            return Err(Broken::new(errors, outline));
        }
        let two_sided = checks::withhold_two_sided(&outline, &mut lowered.theory);
        let mut lattice = Self::assemble(outline, terms, lowered);
        match checks::meaning(&mut lattice, two_sided) {
            Ok(()) => Ok(lattice),
            Err(errors) => Err(Broken::new(errors, lattice.outline)),
        }
    }

    /// Loads the [`Outline::carried_text`] of a lattice, without checking it a second time.
    pub fn reload(parsed: Parsed) -> Result<Self, Box<Broken>> {
        let (outline, terms, lowered) = Self::lower(parsed)?;
        Ok(Self::assemble(outline, terms, lowered))
    }

    fn lower(parsed: Parsed) -> Result<(Outline, Terms, Lowered), Box<Broken>> {
        let mut terms = Terms::default();
        let (mut outline, items) = declare::declare(parsed, &mut terms)?;
        match lower::lower(&mut outline, &mut terms, items) {
            Ok(lowered) => Ok((outline, terms, lowered)),
            Err(errors) => Err(Broken::new(errors, outline)),
        }
    }

    fn assemble(outline: Outline, mut terms: Terms, lowered: Lowered) -> Self {
        Self {
            outline,
            solver: Solver::new(&mut terms, lowered.theory),
            terms,
            normalizer: Normalizer::default(),
            facts: lowered.facts,
            claims: lowered.claims,
        }
    }

    /// The claims written inside the lattice, or the errors in reading them.
    pub fn claims(&self) -> &[Result<Claim, Diagnostic>] {
        &self.claims
    }

    /// Decides the claims written inside the lattice, and gives one error for each that fails.
    pub fn check_claims(&mut self) -> Vec<Diagnostic> {
        let claims = std::mem::take(&mut self.claims);
        let check = |claim: &Result<Claim, Diagnostic>| match claim {
            Ok(claim) => self.check(claim).err(),
            Err(error) => Some(error.clone()),
        };
        let errors = claims.iter().filter_map(check).collect();
        self.claims = claims;
        errors
    }

    /// Reads a type, and checks the `where` constraints of the constructors in it. The spans of an
    /// error are in [`SourceId::QUERY`].
    pub fn parse_type(&mut self, text: &str) -> Result<Term, Diagnostic> {
        self.outline.sources.set_query(text);
        let ty = syntax::parse_type(SourceId::QUERY, text)?;
        let written = self.resolve(|resolver| resolver.ty(&ty))?;
        let logic = self.outline.logic;
        self.reasoner()
            .constraints_met(View::new(&written), logic)?;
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

    /// The normal form of a type.
    pub fn normalize(&mut self, term: Term) -> Result<Term, Exhausted> {
        self.normalizer
            .normalize(&mut self.terms, &mut self.solver, term)
    }

    /// The declaration of a name, which is given without `r#`. An error is about a query that is
    /// that name.
    pub fn find(&mut self, name: &str) -> Result<DeclId, Diagnostic> {
        if let Some(decl) = self.terms.lookup(name) {
            return Ok(decl);
        }
        self.outline.sources.set_query(name);
        let span = self.outline.sources.query_span();
        if syntax::is_name(name) {
            self.resolve(|resolver| resolver.unknown(span))?;
        }
        let message = format!("{} is not a declared name", code(name));
        Err(Diagnostic::new(span, message))
    }

    fn resolve<T>(&mut self, job: impl FnOnce(&mut Resolver<'_>) -> T) -> Result<T, Diagnostic> {
        let mut resolution = Resolution::default();
        let resolved = job(&mut resolution.resolver(&self.outline, &mut self.terms));
        resolution.first_error().map_or(Ok(resolved), Err)
    }

    /// Whether a claim passes. It is an error if the budget runs out, if the assumptions are
    /// contradictory, or if a type in it breaks a `where` constraint.
    pub fn decide(&mut self, claim: &Claim) -> Result<bool, Diagnostic> {
        self.reasoner()
            .judge(claim, |_, failure| Ok(failure.is_none()))
    }

    /// Like [`Lattice::decide`], but a claim that fails is an error too, which says why.
    pub fn check(&mut self, claim: &Claim) -> Result<(), Diagnostic> {
        self.reasoner()
            .judge(claim, |reasoner, failure| match failure {
                Some(failure) => Err(reasoner
                    .explain_failure(claim, failure)
                    .caused_by(Cause::Refuted)),
                None => Ok(()),
            })
    }

    /// Like [`Lattice::decide`], with the reason either way.
    pub fn explain(&mut self, claim: &Claim) -> Result<Verdict, Diagnostic> {
        self.reasoner().judge(claim, |reasoner, failure| {
            Ok(Verdict {
                passes: failure.is_none(),
                explanation: match failure {
                    Some(failure) => reasoner.explain_failure(claim, failure),
                    None => reasoner.explain_success(claim),
                },
            })
        })
    }

    /// An error at `span` if the facts, with what is assumed, prove `Any <: Never` in a logic.
    pub fn check_consistent(&mut self, logic: Logic, span: Span) -> Result<(), Diagnostic> {
        self.reasoner().consistent(logic, span)
    }

    /// The declaration that states a fact, in backticks, and its place.
    pub fn quote(&self, origin: Origin) -> Option<(String, Span)> {
        let fact = self.facts.get(origin.0 as usize)?;
        Some((
            fact.quote(&self.outline, &self.terms),
            fact.span(&self.outline),
        ))
    }

    fn reasoner(&mut self) -> Reasoner<'_> {
        Reasoner {
            outline: &self.outline,
            facts: &self.facts,
            assumptions: &[],
            terms: &mut self.terms,
            solver: &mut self.solver,
        }
    }
}

impl Broken {
    fn new(errors: Errors, outline: Outline) -> Box<Self> {
        let errors = errors.into_sorted();
        Box::new(Self { errors, outline })
    }
}
