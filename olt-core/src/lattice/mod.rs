//! A checked lattice: the one interface through which the macros, the library and the command use
//! the core.
//!
//! [`Lattice::new`] shows the stages. Each collects its errors, and the next does not start if
//! there are any: the user sees every independent mistake, and none that follows from another.
//!
//! | Module | Operations |
//! |---|---|
//! | `exports` | the types and functions of other modules that hosts may use |
//! | `operations` | reading the declarations; subtyping, orders and normal forms of terms; assumptions |
//! | `types` | building types |
//! | `queries` | types and claims that are given as text |
//! | `tables`, `values` | what `table!` and enums with values need |
//! | `library`, `growth`, `memory`, `typing`, `comparison` | what only the library and the command need |

#[cfg(feature = "library")]
mod comparison;
mod exports;
#[cfg(feature = "library")]
mod growth;
#[cfg(feature = "library")]
mod library;
#[cfg(feature = "library")]
mod memory;
mod operations;
mod queries;
mod tables;
mod types;
#[cfg(feature = "library")]
mod typing;
mod values;

use crate::check::{self, Checker, Scope};
use crate::diagnostic::Errors;
use crate::normal;
use crate::resolve::{self, Lowered};
use crate::solver;
use crate::syntax;
#[cfg(feature = "library")]
pub use comparison::Statement;
pub use exports::*;
#[cfg(feature = "library")]
pub use library::Verdict;
#[cfg(feature = "library")]
pub use memory::Checkpoint;
#[cfg(feature = "library")]
pub use typing::Typing;

/// Declarations that have passed every check, and the solver for them.
#[cfg_attr(feature = "library", derive(Clone))]
pub struct Lattice {
    outline: Outline,
    terms: Terms,
    solver: solver::Solver,
    normalizer: normal::Normalizer,
    /// The claims written inside. They are resolved only while they are checked.
    claims: Vec<syntax::Claim>,
    garbage: Garbage,
}

/// What questions have left behind, which `memory` collects: terms that nobody holds, and memo entries.
#[derive(Clone, Copy, Default)]
struct Garbage {
    /// The end of the lasting terms.
    start: Option<solver::Checkpoint>,
    /// Roughly its bytes, since the solver's memo was last emptied.
    size: usize,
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
        let (mut outline, terms, mut lowered) = Self::lower(parsed)?;
        if let Err(errors) = check::structure(&mut outline, &terms, Scope::default()) {
            return Err(Broken::new(errors, outline));
        }
        let two_sided = check::withhold_two_sided(&outline, &mut lowered.theory);
        let mut lattice = Self::assemble(outline, terms, lowered);
        match check::meaning(lattice.checker(), Scope::default(), &two_sided) {
            Ok(()) => Ok(lattice),
            Err(errors) => Err(Broken::new(errors, lattice.outline)),
        }
    }

    /// Loads the [`Outline::carried_text`] of a lattice, without checking it a second time.
    pub fn reload(parsed: Parsed) -> Result<Self, Box<Broken>> {
        let (outline, terms, lowered) = Self::lower(parsed)?;
        Ok(Self::assemble(outline, terms, lowered))
    }

    /// The cycles through an `axiom S <: T`, which are errors if the lattice is `strict`.
    pub fn strict_cycles(&mut self) -> Vec<Diagnostic> {
        check::strict_cycles(&self.outline, &mut self.terms).into_sorted()
    }

    fn lower(parsed: Parsed) -> Result<(Outline, Terms, Lowered), Box<Broken>> {
        let mut terms = Terms::default();
        let mut outline = Outline::new(parsed.sources, parsed.layers.len());
        match resolve::lower(&mut outline, &mut terms, parsed.layers, parsed.errors, 0) {
            Ok(lowered) => Ok((outline, terms, lowered)),
            Err(errors) => Err(Broken::new(errors, outline)),
        }
    }

    fn assemble(outline: Outline, mut terms: Terms, lowered: Lowered) -> Self {
        Self {
            outline,
            solver: solver::Solver::new(&mut terms, lowered.theory),
            terms,
            normalizer: normal::Normalizer::default(),
            claims: lowered.claims,
            garbage: Garbage::default(),
        }
    }

    fn roll_solver_back(&mut self, checkpoint: solver::Checkpoint) {
        self.solver.rollback(&mut self.terms, checkpoint);
        self.normalizer.rollback(&self.terms);
    }

    /// To be called before the facts change or lasting terms are built.
    fn collect_garbage(&mut self) {
        let now = self.solver.checkpoint(&self.terms);
        if let Some(start) = self.garbage.start.take().filter(|&start| start != now) {
            self.roll_solver_back(start);
            self.garbage.size = 0;
        }
    }

    fn checker(&mut self) -> Checker<'_> {
        Checker {
            outline: &self.outline,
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
