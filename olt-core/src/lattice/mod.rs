//! A checked lattice: the one interface through which the macros, the library and the command use
//! the core.
//!
//! After parsing come `Lattice::lower` and the checks of `Lattice::admit`. Each stage collects its errors,
//! and the next does not start if there are any: the user sees every independent mistake, and none that
//! follows from another.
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
    claims: Vec<Claim>,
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
        Self::load(parsed, |it, lowered| it.admit(lowered, Scope::default()))
    }

    /// Loads the [`Outline::carried_text`] of a lattice, without checking it a second time.
    pub fn reload(parsed: Parsed) -> Result<Self, Box<Broken>> {
        Self::load(parsed, |it, lowered| {
            it.solver.add(&mut it.terms, lowered.theory);
            Ok(lowered.claims)
        })
    }

    /// The cycles through an `axiom S <: T`, which are errors if the lattice is `strict`.
    pub fn strict_cycles(&mut self) -> Vec<Diagnostic> {
        check::strict_cycles(&self.outline, &mut self.terms).into_sorted()
    }

    fn load(
        parsed: Parsed,
        admit: fn(&mut Self, Lowered) -> Result<Vec<Claim>, Errors>,
    ) -> Result<Self, Box<Broken>> {
        let mut terms = Terms::default();
        let mut lattice = Self {
            outline: Outline::new(Sources::default(), parsed.layers.len()),
            solver: solver::Solver::new(&mut terms, Default::default()),
            terms,
            normalizer: normal::Normalizer::default(),
            claims: Vec::new(),
            garbage: Garbage::default(),
        };
        match (lattice.lower(parsed)).and_then(|lowered| admit(&mut lattice, lowered)) {
            Ok(claims) => Ok(Self { claims, ..lattice }),
            Err(errors) => Err(Box::new(Broken {
                errors: errors.into_sorted(),
                outline: lattice.outline,
            })),
        }
    }

    /// Declares the names of some items, and gives their facts.
    fn lower(&mut self, parsed: Parsed) -> Result<Lowered, Errors> {
        self.outline.sources = parsed.sources;
        let (outline, terms) = (&mut self.outline, &mut self.terms);
        let lists = self.solver.theory().disjoint.len();
        resolve::lower(outline, terms, parsed.layers, parsed.errors, lists)
    }

    /// Checks new facts and hands them to the solver. It gives the claims among them.
    fn admit(&mut self, mut new: Lowered, scope: Scope) -> Result<Vec<Claim>, Errors> {
        check::structure(&mut self.outline, &self.terms, scope)?;
        let two_sided = check::withhold_two_sided(&self.outline, &mut new.theory);
        self.solver.add(&mut self.terms, new.theory);
        #[cfg(feature = "library")]
        for (list, name) in new.siblings {
            self.solver.add_member(&mut self.terms, list, name);
        }
        self.normalizer.forget_facts();
        check::meaning(self.checker(), scope, &two_sided).map(|()| new.claims)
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
