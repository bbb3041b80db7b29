//! The calls for type checkers, which give types and not only yes or no.

use olt_core::lattice::{Lattice as Core, Logic, Typing};
use olt_core::limits::Exhausted;

use super::lattice::consistent;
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
        self.with((ty, constructor), |core, handles, (ty, decl)| {
            let Some(views) = typing(core, |it| it.view_as(ty, decl))? else {
                let message = show(core, ty) + " is empty, so it lies below every application";
                return Err(Error::invalid(message));
            };
            Ok(handles.types(views))
        })
    }

    /// The type of a field, if every value of `ty` has it. For an empty type it is `Never`.
    pub fn field(&self, ty: Type, label: Label) -> Result<Option<Type>, Error> {
        self.with((ty, label), |core, handles, (ty, label)| {
            Ok(typing(core, |it| it.field(ty, label))?.map(|field| handles.ty(field)))
        })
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
        self.with((function, arguments), |core, handles, (callee, inputs)| {
            Ok(typing(core, |it| it.call(callee, &inputs))?.map(|result| handles.ty(result)))
        })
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
        let arguments = (Vec::from_iter(variables), Vec::from_iter(constraints));
        self.with(arguments, |core, handles, (variables, constraints)| {
            require_variables(core, variables.iter().copied(), "is listed twice")?;
            Ok(typing(core, |it| it.infer(&variables, &constraints))?.map(|it| handles.types(it)))
        })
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
        self.with((ty, patterns), |core, handles, (ty, patterns)| {
            consistent(core, Logic::ByParts)?;
            let missing = core.lastingly(|core| core.uncovered(ty, &patterns))?;
            Ok(missing.map(|case| handles.ty(case)))
        })
    }
}

fn typing<T>(
    core: &mut Core,
    job: impl FnOnce(&mut Typing<'_>) -> Result<T, Exhausted>,
) -> Result<T, Error> {
    consistent(core, Logic::ByCases)?;
    Ok(core.lastingly(|core| job(&mut core.typing()))?)
}
