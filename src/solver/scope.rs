//! Assumptions that hold for a while.

use std::ops::{Deref, DerefMut};

use olt_core::theory::{Axiom, Origin};

use super::questions::consistent;
use super::{Error, Lattice, Type};

/// The origin of every assumption. No declaration has it.
const ASSUMED: Origin = Origin(u32::MAX);

/// A lattice with assumptions, from [`Lattice::assume`]. Dropping it takes them back.
///
/// It dereferences to the [`Lattice`], so scopes nest, and code that takes a lattice takes a scope.
/// Types that are built in a scope stay valid after it.
#[derive(Debug)]
#[must_use = "the assumptions end when the scope is dropped"]
pub struct Scope<'a> {
    lattice: &'a mut Lattice,
    /// The number of scopes around this one.
    outer: usize,
}

/// # Assumptions
impl Lattice {
    /// Assumes that the first type of each pair is a subtype of the second, until the scope is dropped.
    ///
    /// ```
    /// let mut lattice = olt::Lattice::parse("type Number; type Int <: Number;")?;
    /// let (t, int) = (lattice.variable("T")?, lattice.named("Int")?);
    /// let scope = lattice.assume([(t, int)])?;
    /// assert!(scope.is_sub(t, scope.named("Number")?)?);
    /// drop(scope);
    /// assert!(!lattice.is_sub(t, int)?);
    /// # Ok::<(), olt::solver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Contradiction`](super::ErrorKind::Contradiction) if that proves `Any <: Never`.
    /// Then nothing is assumed.
    pub fn assume(
        &mut self,
        assumptions: impl IntoIterator<Item = (Type, Type)>,
    ) -> Result<Scope<'_>, Error> {
        let pairs = self.owner.pairs(assumptions)?.into_iter();
        let axioms: Vec<_> = pairs
            .map(|(sub, sup)| Axiom {
                sub,
                sup,
                origin: ASSUMED,
            })
            .collect();
        let checked = {
            let core = &mut *self.core();
            core.solver.assume(&mut core.terms, &axioms);
            consistent(core, core.outline.logic)
        };
        let outer = self.depth;
        self.depth += 1;
        let scope = Scope {
            lattice: self,
            outer,
        };
        checked.map(|()| scope)
    }
}

impl Drop for Scope<'_> {
    fn drop(&mut self) {
        // More than one is open if an inner scope was leaked.
        while self.lattice.depth > self.outer {
            self.lattice.core().solver.retract();
            self.lattice.depth -= 1;
        }
    }
}

impl Deref for Scope<'_> {
    type Target = Lattice;

    fn deref(&self) -> &Lattice {
        self.lattice
    }
}

impl DerefMut for Scope<'_> {
    fn deref_mut(&mut self) -> &mut Lattice {
        self.lattice
    }
}
