//! From a syntax tree to a checked lattice that answers claims.
//!
//! [`Lattice::new`] shows the stages. Each collects its errors, and the next does not start if
//! there are any: the user sees every independent mistake, and none that follows from another.

mod aliases;
mod checks;
mod claims;
mod cycles;
mod declare;
mod facts;
mod lower;
mod operations;
mod outline;
mod queries;
mod read;
mod reasoner;
mod resolve;
mod view;
mod written;

use crate::diagnostic::{Diagnostic, Errors};
use crate::normal::Normalizer;
use crate::solver::Solver;
use crate::terms::Terms;

pub use claims::{Claim, Verdict};
pub(crate) use claims::{Failure, Gap};
pub(crate) use facts::Fact;
use lower::Lowered;
pub use operations::Quotation;
pub use outline::{Binding, DeclKind, Declaration, Outline};
pub use read::{Extends, Parsed};
pub(crate) use reasoner::Reasoner;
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
    /// What is written at each [`Origin`](crate::theory::Origin).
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
        match checks::meaning(&mut lattice, &two_sided) {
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
