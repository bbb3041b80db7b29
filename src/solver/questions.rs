//! Subtyping and normal forms.

use olt_core::lattice::Lattice as Core;
use olt_core::terms::Term;
use olt_core::theory::Logic;

use super::{Error, Lattice, Type};

/// # Questions
impl Lattice {
    /// Whether a claim passes. It is `S <: T` or `S == T`, with any `for`, `where` and `by cases`, or
    /// a whole `assert_..!(..)`.
    ///
    /// ```
    /// let lattice = olt::Lattice::parse("type Array; type Nil;")?;
    /// assert!(!lattice.decide("(Array | Nil) & !Nil <: Array")?);
    /// assert!(lattice.decide("(Array | Nil) & !Nil <: Array by cases")?);
    /// # Ok::<(), olt::solver::Error>(())
    /// ```
    pub fn decide(&self, claim: &str) -> Result<bool, Error> {
        self.on_text(|core| {
            core.parse_claim(claim, None)
                .and_then(|claim| core.decide(&claim))
        })
    }

    /// Whether `sub <: sup` follows: in orthologic, or by cases if the lattice is `distributive`.
    pub fn is_sub(&self, sub: Type, sup: Type) -> Result<bool, Error> {
        let (sub, sup) = (self.owner.term(sub)?, self.owner.term(sup)?);
        let core = &mut *self.core();
        holds(core, sub, sup, core.outline.logic)
    }

    /// Whether `sub <: sup` holds for sets of values.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Contradiction`](super::ErrorKind::Contradiction) if no value at all fits the
    /// declarations and assumptions.
    pub fn is_sub_by_cases(&self, sub: Type, sup: Type) -> Result<bool, Error> {
        let (sub, sup) = (self.owner.term(sub)?, self.owner.term(sup)?);
        let core = &mut *self.core();
        consistent(core, Logic::ByCases)?;
        holds(core, sub, sup, Logic::ByCases)
    }

    /// Whether each type [is a subtype](Lattice::is_sub) of the other.
    pub fn is_equiv(&self, first: Type, second: Type) -> Result<bool, Error> {
        Ok(self.is_sub(first, second)? && self.is_sub(second, first)?)
    }

    /// Whether one type [is a subtype](Lattice::is_sub) of the other's negation.
    pub fn is_disjoint(&self, first: Type, second: Type) -> Result<bool, Error> {
        self.is_sub(first, !second)
    }

    /// The normal form: an equivalent type with no operand that the declarations and assumptions make
    /// redundant. Types that are equivalent without those get the same one.
    pub fn normalize(&self, ty: Type) -> Result<Type, Error> {
        let term = self.owner.term(ty)?;
        let normal = self.core().normalize(term);
        Ok(self.owner.ty(normal.map_err(Error::exhausted)?))
    }
}

pub(super) fn holds(core: &mut Core, sub: Term, sup: Term, logic: Logic) -> Result<bool, Error> {
    let answer = core.solver.holds(&mut core.terms, sub, sup, logic);
    answer.map_err(Error::exhausted)
}

/// An error if the declarations and assumptions prove `Any <: Never`, and with it every claim.
pub(super) fn consistent(core: &mut Core, logic: Logic) -> Result<(), Error> {
    let nowhere = core.outline.sources.query_span();
    core.check_consistent(logic, nowhere)
        .map_err(|error| Error::placeless(&error))
}
