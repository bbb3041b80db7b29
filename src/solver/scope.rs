//! Assumptions and handles that last for a while.

use std::ops::{Deref, DerefMut};

use olt_core::lattice::Checkpoint;

use super::handles::Arguments;
use super::lattice::{State, consistent};
use super::{Error, Lattice, Type};

/// A lattice with something to take back: the assumptions of [`Lattice::assume`], or all that is
/// made after [`Lattice::temporary`]. Dropping it does so.
///
/// It dereferences to the [`Lattice`], so scopes nest, and code that takes a lattice takes a scope.
#[derive(Debug)]
#[must_use = "the scope ends when it is dropped"]
pub struct Scope<'a> {
    lattice: &'a mut Lattice,
    /// The number of scopes around this one.
    outer: usize,
}

/// # Scopes
impl Lattice {
    /// Assumes that the first type of each pair is a subtype of the second, until the scope is dropped.
    /// Types that are built in the scope, and declarations that are added in it, stay after it.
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
    /// Do not assume a goal in order to prove it, as checkers do to compare recursive types by their
    /// structure. An assumption is a full axiom: it proves the goal at once, with no step through a
    /// constructor, and all that follows from it, so the comparison would accept unrelated types.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Contradiction`](super::ErrorKind::Contradiction) if that proves `Any <: Never`.
    /// Then nothing is assumed.
    pub fn assume(
        &mut self,
        assumptions: impl IntoIterator<Item = (Type, Type)>,
    ) -> Result<Scope<'_>, Error> {
        let State { core, handles, .. } = self.state_mut();
        core.assume(&Vec::from_iter(assumptions).ids(handles)?);
        let checked = consistent(core, core.logic());
        let scope = self.open(None);
        checked.map(|()| scope)
    }

    /// Opens a scope whose end releases all that is made in it: handles, the memory of their types,
    /// and declarations that [extend](Lattice::extend) the lattice. Earlier handles stay valid.
    ///
    /// A released handle is refused with [`ErrorKind::Foreign`](super::ErrorKind::Foreign).
    ///
    /// ```
    /// let mut lattice = olt::Lattice::parse("type Int; type Nil;")?;
    /// let scope = lattice.temporary();
    /// let either = scope.parse_type("Int | Nil | Int & Nil")?;
    /// assert_eq!(scope.display(scope.normalize(either)?)?, "Int | Nil");
    /// drop(scope);
    /// assert!(lattice.display(either).is_err());
    /// # Ok::<(), olt::solver::Error>(())
    /// ```
    pub fn temporary(&mut self) -> Scope<'_> {
        let State { core, handles, .. } = self.state_mut();
        let start = (core.checkpoint(), handles.count());
        self.open(Some(start))
    }

    fn open(&mut self, scope: Option<(Checkpoint, usize)>) -> Scope<'_> {
        let scopes = &mut self.state_mut().scopes;
        let outer = scopes.len();
        scopes.push(scope);
        Scope {
            lattice: self,
            outer,
        }
    }
}

impl Drop for Scope<'_> {
    fn drop(&mut self) {
        let state = self.lattice.state_mut();
        // More than one is open if an inner scope was leaked.
        while state.scopes.len() > self.outer {
            if let Some((checkpoint, handles)) = state.scopes.pop().flatten() {
                state.handles.truncate(handles);
                state.core.rollback(checkpoint);
            } else {
                state.core.retract();
            }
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
