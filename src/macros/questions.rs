//! The macros that put a question to a lattice: claims, `normal!`, `ty!` and `prove!`.

/// Defines macros that call the hidden macro `__olt_lattice` of the lattice that they name.
///
/// The second rule takes the paths that the first cannot, and reports a missing one. `$d` is a
/// dollar sign, which a macro cannot write in any other way.
macro_rules! questions {
    ($d:tt $($(#[$docs:meta])* $name:ident)*) => {$(
        $(#[$docs])*
        #[macro_export]
        macro_rules! $name {
            ($d($d path:ident)::+ : $d($d rest:tt)*) => {
                $d($d path)::+::__olt_lattice! { $crate $name ($d($d path)::+) ($d($d rest)*) }
            };
            ($d($d input:tt)*) => {
                $crate::__private::ask! { $crate $name $d($d input)* }
            };
        }
    )*};
}

questions! { $
    /// Claims that one type is a subtype of another. If that does not follow, it is a compile error.
    ///
    /// ```
    /// olt::lattice! {
    ///     mod zoo { type Pet; type Nil; type Dog <: Pet; type List<+T>; }
    /// }
    ///
    /// olt::assert_sub!(zoo: List<Dog> <: List<Pet | Nil>);
    /// olt::assert_sub!(zoo: for<T> List<T> <: List<Pet> where T <: Dog);
    /// olt::assert_sub!(zoo: (Dog | Nil) & !Nil <: Pet by cases, "narrowing must keep the pet");
    /// ```
    ///
    /// Every claim has the form `path: [for<T, ..>] claim [where S <: T, ..] [method] [, "message"]`.
    ///
    /// - The path is that of the lattice's module, in any crate. Inside the lattice it is left out.
    /// - `for` brings in fresh names, and `where` assumptions that hold for this claim alone.
    /// - The method `by cases` reads types as sets of values, which adds the distributive law. `by parts` also
    ///   splits tuples and records.
    ///
    /// A claim stands where an item or a statement can, and generates no code.
    assert_sub

    /// Claims that a subtyping does not follow, not even by cases or by parts. If it does, the error shows the
    /// declarations that prove it.
    ///
    /// ```
    /// olt::lattice! {
    ///     mod zoo { type Pet; type Wolf; }
    /// }
    ///
    /// olt::assert_not_sub!(zoo: Wolf <: Pet);
    /// olt::assert_not_sub!(zoo: Wolf <: !Pet); // Types may overlap unless they are declared disjoint.
    /// ```
    ///
    /// It takes the same clauses as [`assert_sub!`]. With `by cases` it does not try parts, and with
    /// `in orthologic` it tries neither.
    assert_not_sub

    /// Claims that two types are subtypes of each other.
    ///
    /// ```
    /// olt::lattice! {
    ///     mod zoo { type Pet; type Dog <: Pet; }
    /// }
    ///
    /// olt::assert_equiv!(zoo: Dog | Pet == Pet);
    /// ```
    ///
    /// It takes the same clauses as [`assert_sub!`].
    assert_equiv

    /// Claims that no two of some types overlap.
    ///
    /// ```
    /// olt::lattice! {
    ///     mod zoo { enum Pet { Dog, Cat } type Wolf <: !Pet; }
    /// }
    ///
    /// olt::assert_disjoint!(zoo: Dog, Cat, Wolf);
    /// ```
    ///
    /// It takes the same clauses as [`assert_sub!`].
    assert_disjoint

    /// Claims that any two nominal names below a type have a least name above both, itself below the type.
    ///
    /// Promotion to that name is then defined and associative. With `partial`, a pair may have no name
    /// above it at all.
    ///
    /// ```
    /// olt::lattice! {
    ///     mod numbers { type I16; type I8 <: I16; type U8 <: I16; type Text; }
    /// }
    ///
    /// olt::assert_unique_joins!(numbers: I16);
    /// olt::assert_unique_joins!(numbers: partial Any);
    /// ```
    ///
    /// It takes the same clauses as [`assert_sub!`].
    assert_unique_joins

    /// The normal form of a type, as a constant [`Ty`](crate::Ty).
    ///
    /// ```
    /// olt::lattice! {
    ///     mod zoo { type Pet; type Dog <: Pet; type Wolf; }
    /// }
    ///
    /// const PET_OR_WOLF: olt::Ty = olt::normal!(zoo: Wolf | Dog | !!Pet);
    /// assert_eq!(PET_OR_WOLF.to_string(), "Pet | Wolf");
    /// ```
    normal

    /// Any type of a lattice as a Rust type. Types with one normal form give one Rust type.
    ///
    /// It is the marker if there is one. How other types are spelled is private.
    ///
    /// ```
    /// olt::lattice! {
    ///     mod zoo { type Dog; type Wolf; type Canine = Dog | Wolf; }
    /// }
    ///
    /// let _: olt::ty!(zoo: Wolf | Dog) = zoo::Canine;
    /// let _: olt::Tagged<olt::ty!(zoo: Dog & !Wolf), &str> = olt::Tagged::new("Rex");
    /// ```
    ty

    /// Checks a subtyping like [`assert_sub!`], and gives a [`Witness`](crate::Witness) of it for
    /// [`Tagged::upcast_by`](crate::Tagged::upcast_by).
    ///
    /// It covers all that holds, also what [`Sub`](crate::Sub) misses. It takes no `for` or `where`.
    ///
    /// ```
    /// olt::lattice! {
    ///     mod zoo { type Dog; type Wolf; }
    /// }
    ///
    /// let rex = olt::Tagged::<zoo::Dog, _>::new("Rex");
    /// let _: olt::Tagged<olt::ty!(zoo: Dog | Wolf), _> = rex.upcast_by(olt::prove!(zoo: Dog <: Dog | Wolf));
    /// ```
    prove
}
