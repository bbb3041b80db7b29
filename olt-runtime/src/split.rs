//! Taking a part off a value.

/// A value of an enum with `#[olt(values)]` is either a `Part`, or one of the leaves that are left.
///
/// A lattice implements it wherever `Part` has some of the enum's leaves, and one of its types has
/// exactly the others. Every such enum also has a method `split::<Part>()`, so only generic code
/// needs the trait.
#[diagnostic::on_unimplemented(
    message = "cannot split `{Part}` off `{Self}`",
    label = "no type has just the leaves that would be left",
    note = "declare one in the lattice, as in `type Rest = Whole & !Part;`",
    note = "`{Part}` must have some of the leaves of `{Self}` and no others; \
            `try_from` converts between any two types that share a leaf"
)]
pub trait Split<Part>: Sized {
    /// The type of the leaves that are not in `Part`.
    type Rest;

    /// Moves the value into the one of the two types that has its leaf.
    ///
    /// # Errors
    ///
    /// If that is not `Part`.
    fn split(self) -> Result<Part, Self::Rest>;
}
