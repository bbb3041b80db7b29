//! The calls for type checkers, which give types and not only yes or no.

use olt_core::lattice::{Lattice as Core, Method, Typing};
use olt_core::limits::Exhausted;

use super::state::{State, consistent};
use super::types::{require_variables, show};
use super::{Constructor, Error, Label, Lattice, Type};

/// # Calls for type checkers
///
/// These reason by cases, and fail as [`Lattice::is_sub_by_cases`] does. All the questions that one call
/// asks share one [budget](Lattice::set_budget).
impl Lattice {
    /// The least applications of a constructor that are supertypes of `ty`. They are found through bounds,
    /// recursive bodies, axioms and assumptions, and leave out any that would break a `where`.
    ///
    /// ```
    /// let lattice = olt::Lattice::parse(
    ///     "type A; type B; type Seq<+T>; type List<+T> <: Seq<T>; type Set<+T> <: Seq<T>;",
    /// )?;
    /// let either = lattice.parse_type("List<A> | Set<B>")?;
    /// let views = lattice.view_as(either, lattice.constructor("Seq")?)?;
    /// assert_eq!(views, [lattice.parse_type("Seq<A | B>")?]);
    /// # Ok::<(), olt::solver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `ty` is empty, since it then lies below every application.
    pub fn view_as(&self, ty: Type, constructor: Constructor) -> Result<Vec<Type>, Error> {
        let State { core, handles, .. } = &mut *self.state();
        let (term, decl) = (handles.term(ty)?, handles.decl(constructor)?);
        let views = typing(core, |typing| typing.view_as(term, decl))?.ok_or_else(|| {
            let shown = show(core, term);
            Error::invalid(format!(
                "{shown} is empty, so it lies below every application"
            ))
        })?;
        Ok(handles.types(&views))
    }

    /// The type of a field, if every value of `ty` has it. For an empty type it is `Never`.
    pub fn field(&self, ty: Type, label: Label) -> Result<Option<Type>, Error> {
        let State { core, handles, .. } = &mut *self.state();
        let (term, label) = (handles.term(ty)?, handles.symbol(label)?);
        let field = typing(core, |typing| typing.field(term, label))?;
        Ok(field.map(|field| handles.ty(field)))
    }

    /// The result of a call, if every value of `function` takes the arguments. Where several overloads
    /// do, it is the intersection of their results. Each must take the arguments whole.
    ///
    /// ```
    /// let lattice = olt::Lattice::parse("type Int; type Str;")?;
    /// let (int, str) = (lattice.named("Int")?, lattice.named("Str")?);
    /// let convert = lattice.parse_type("(fn(Int) -> Str) & (fn(Str) -> Int)")?;
    /// assert_eq!(lattice.call(convert, [int])?, Some(str));
    /// assert_eq!(lattice.call(convert, [int, int])?, None);
    /// # Ok::<(), olt::solver::Error>(())
    /// ```
    pub fn call(
        &self,
        function: Type,
        arguments: impl IntoIterator<Item = Type>,
    ) -> Result<Option<Type>, Error> {
        let arguments = Vec::from_iter(arguments);
        let State { core, handles, .. } = &mut *self.state();
        let (function, arguments) = (handles.term(function)?, handles.terms(&arguments)?);
        let result = typing(core, |typing| typing.call(function, &arguments))?;
        Ok(result.map(|result| handles.ty(result)))
    }

    /// A type for each [variable](Lattice::variable), such that the first type of every constraint is a
    /// subtype of the second. The answer is checked before it is given. `None` means that none was found.
    ///
    /// A variable becomes the union of its lower bounds; with none, the intersection of its upper bounds;
    /// with neither, `Never`. A constraint with variables on both sides gives no bounds, and is only checked.
    ///
    /// ```
    /// let lattice = olt::Lattice::parse("type Int; type Seq<+T>; type List<+T> <: Seq<T>;")?;
    /// let t = lattice.variable("T")?;
    /// let parameter = lattice.apply(lattice.constructor("Seq")?, [t])?;
    /// let solution = lattice.infer([t], [(lattice.parse_type("List<Int>")?, parameter)])?;
    /// assert_eq!(solution, Some(vec![lattice.named("Int")?]));
    /// # Ok::<(), olt::solver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If one of `variables` is no variable, or comes twice.
    pub fn infer(
        &self,
        variables: impl IntoIterator<Item = Type>,
        constraints: impl IntoIterator<Item = (Type, Type)>,
    ) -> Result<Option<Vec<Type>>, Error> {
        let (variables, constraints) = (Vec::from_iter(variables), Vec::from_iter(constraints));
        let State { core, handles, .. } = &mut *self.state();
        let (variables, constraints) = (handles.terms(&variables)?, handles.pairs(&constraints)?);
        require_variables(core, &variables, "is listed twice")?;
        let solution = typing(core, |typing| typing.infer(&variables, &constraints))?;
        Ok(solution.map(|types| handles.types(&types)))
    }

    /// Whether `sub <: sup` holds by cases, where also a tuple has one value in each place and a record
    /// one in each field.
    pub fn is_sub_by_parts(&self, sub: Type, sup: Type) -> Result<bool, Error> {
        let State { core, handles, .. } = &mut *self.state();
        let (sub, sup) = handles.pair((sub, sup))?;
        consistent(core, Method::Parts)?;
        core.holds_by_parts(sub, sup).map_err(Error::exhausted)
    }

    /// A case that a `match` leaves out: a type below `ty` that is not empty and that no pattern meets.
    /// There is none if the patterns cover `ty` [by parts](Lattice::is_sub_by_parts).
    ///
    /// ```
    /// let lattice = olt::Lattice::parse("enum Bool { True, False }")?;
    /// let patterns = [lattice.parse_type("(True, Any)")?, lattice.parse_type("(Any, False)")?];
    /// let missing = lattice.uncovered(lattice.parse_type("(Bool, Bool)")?, patterns)?;
    /// assert_eq!(lattice.display(missing.unwrap())?, "(False, True)");
    /// # Ok::<(), olt::solver::Error>(())
    /// ```
    pub fn uncovered(
        &self,
        ty: Type,
        patterns: impl IntoIterator<Item = Type>,
    ) -> Result<Option<Type>, Error> {
        let patterns = Vec::from_iter(patterns);
        let State { core, handles, .. } = &mut *self.state();
        let (term, patterns) = (handles.term(ty)?, handles.terms(&patterns)?);
        let missing = core.lastingly(|core| {
            consistent(core, Method::Parts)?;
            let covered = core.join(&patterns);
            core.leftover(term, covered).map_err(Error::exhausted)
        })?;
        Ok(missing.map(|missing| handles.ty(missing)))
    }
}

fn typing<T>(
    core: &mut Core,
    job: impl FnOnce(&mut Typing<'_>) -> Result<T, Exhausted>,
) -> Result<T, Error> {
    core.lastingly(|core| {
        consistent(core, Method::Cases)?;
        job(&mut core.typing()).map_err(Error::exhausted)
    })
}
