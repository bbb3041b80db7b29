//! Taking a part off a value, and what else generated conversions call.

/// A value of an enum is either a `Part`, or one of the variants that are left.
///
/// `#[olt::subsets]` and `#[olt(values)]` implement it wherever `Part` has some of an enum's variants,
/// and another type has exactly the others. The enum then also has a method `split::<Part>()`, so
/// only generic code needs the trait.
#[diagnostic::on_unimplemented(
    message = "cannot split `{Part}` off `{Self}`",
    label = "no type has just the variants that would be left",
    note = "declare one, as in `enum Rest = Whole & !Part;` for subsets, or with `type` in a lattice; \
            it must be as visible as `{Self}` or `{Part}`",
    note = "`{Part}` must have some of the variants of `{Self}` and no others; \
            `try_from` converts between any two types that share a variant"
)]
pub trait Split<Part>: Sized {
    /// The type of the variants that are not in `Part`.
    type Rest;

    /// Moves the value into the one of the two types that has its variant.
    ///
    /// # Errors
    ///
    /// If that is not `Part`.
    fn split(self) -> Result<Part, Self::Rest>;
}

/// The body of each generated `split`.
#[inline]
pub fn split<Whole, Part, Rest>(whole: Whole) -> Result<Part, Rest>
where
    Part: TryFrom<Whole, Error = Whole>,
    Rest: TryFrom<Whole, Error = Whole>,
{
    Part::try_from(whole).map_err(|other| match Rest::try_from(other) {
        Ok(rest) => rest,
        // The rest has every variant that the part lacks. `unreachable!` could link the code for panics.
        Err(_) => loop {
            core::hint::spin_loop();
        },
    })
}

/// Moves a field between a variant and the one of an included enum that it stands for.
#[doc(hidden)]
#[diagnostic::on_unimplemented(
    message = "this field is a `{Self}`, but a `{Theirs}` in an included variant of the same name",
    label = "give both the same type"
)]
pub trait Merge<Theirs> {
    fn inward(field: Theirs) -> Self;
    fn outward(self) -> Theirs;
    fn view(field: &Theirs) -> &Self;
}

impl<T> Merge<T> for T {
    fn inward(field: T) -> T {
        field
    }

    fn outward(self) -> T {
        self
    }

    fn view(field: &T) -> &T {
        field
    }
}
