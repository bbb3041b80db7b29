//! Subtyping, normal forms, and the budget of a question.

use olt_core::lattice::Logic;
use olt_core::limits::SEARCH_STEPS;

use super::lattice::consistent;
use super::{Error, Lattice, Type};

/// # Questions
impl Lattice {
    /// Whether a claim passes. It is `S <: T` or `S == T`, with any `for`, `where`, `by cases` or
    /// `by parts`, or a whole `assert_..!(..)`.
    ///
    /// Do not paste outside text into a claim: `B where A <: B` in the place of a name makes any
    /// claim `A <: ..` pass. Look it up with [`Lattice::named`], which takes it as one name.
    ///
    /// ```
    /// let lattice = olt::Lattice::parse("type Array; type Nil;")?;
    /// assert!(!lattice.decide("(Array | Nil) & !Nil <: Array")?);
    /// assert!(lattice.decide("(Array | Nil) & !Nil <: Array by cases")?);
    /// # Ok::<(), olt::solver::Error>(())
    /// ```
    pub fn decide(&self, claim: &str) -> Result<bool, Error> {
        self.ask(|core| (core.parse_claim(claim, None)).and_then(|claim| core.decide(&claim)))
    }

    /// Whether `sub <: sup` follows: in orthologic, or by cases if the lattice is `distributive`.
    pub fn is_sub(&self, sub: Type, sup: Type) -> Result<bool, Error> {
        self.with((sub, sup), |core, _, (sub, sup)| Ok(core.holds(sub, sup)?))
    }

    /// Whether `sub <: sup` holds for sets of values.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Contradiction`](super::ErrorKind::Contradiction) if no value at all fits the
    /// declarations and assumptions.
    pub fn is_sub_by_cases(&self, sub: Type, sup: Type) -> Result<bool, Error> {
        self.is_sub_in(Logic::ByCases, sub, sup)
    }

    /// Whether `sub <: sup` holds [by cases](Lattice::is_sub_by_cases), where also a tuple has one value
    /// in each place and a record one in each field.
    pub fn is_sub_by_parts(&self, sub: Type, sup: Type) -> Result<bool, Error> {
        self.is_sub_in(Logic::ByParts, sub, sup)
    }

    fn is_sub_in(&self, logic: Logic, sub: Type, sup: Type) -> Result<bool, Error> {
        self.with((sub, sup), |core, _, (sub, sup)| {
            consistent(core, logic)?;
            Ok(core.holds_in(logic, sub, sup)?)
        })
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
        self.build(ty, |core, term| Ok(core.normalize(term)?))
    }

    /// A type to show to people. It is equivalent by cases, no larger than the normal form, and has
    /// no name that could be `Any` or `Never` instead. Leaves of an enum are gathered into its names.
    ///
    /// ```
    /// let lattice = olt::Lattice::parse("enum Bool { True, False }")?;
    /// let narrowed = lattice.parse_type("Bool & !True")?;
    /// assert_eq!(lattice.display(lattice.simplify(narrowed)?)?, "False");
    /// # Ok::<(), olt::solver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Lattice::is_sub_by_cases`].
    pub fn simplify(&self, ty: Type) -> Result<Type, Error> {
        self.build(ty, |core, term| {
            consistent(core, Logic::ByCases)?;
            Ok(core.simplify(term)?)
        })
    }

    /// The nominal names that a type [is a subtype](Lattice::is_sub) of, in the order of declaration.
    /// A nominal name is among its own.
    pub fn supertypes(&self, ty: Type) -> Result<Vec<Type>, Error> {
        self.with(ty, |core, handles, ty| {
            Ok(handles.types(core.supertypes(ty)?))
        })
    }

    /// The nominal names that [are subtypes](Lattice::is_sub) of a type, in the order of declaration.
    /// A nominal name is among its own.
    pub fn subtypes(&self, ty: Type) -> Result<Vec<Type>, Error> {
        self.with(
            ty,
            |core, handles, ty| Ok(handles.types(core.subtypes(ty)?)),
        )
    }
}

/// # Budgets
impl Lattice {
    /// The budget that a lattice starts with, which is also that of the macros.
    pub const DEFAULT_BUDGET: u64 = SEARCH_STEPS;

    /// Sets how many steps of proof search each later question may take. The budgets for reasoning by
    /// cases, for generic bounds and for normal forms change in proportion.
    ///
    /// A question that runs out fails with [`ErrorKind::Limit`](super::ErrorKind::Limit), and can be
    /// asked again with a larger budget.
    pub fn set_budget(&mut self, steps: u64) {
        self.state_mut().core.set_search_steps(steps);
    }

    /// The steps of proof search that each question may take.
    pub fn budget(&self) -> u64 {
        self.state().core.search_steps()
    }
}
