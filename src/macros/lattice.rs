//! The macros that need the solver.
//!
//! Those that name a lattice call its hidden macro `__olt_lattice`. The second rule, where there is
//! one, takes the paths that the first cannot, and reports a missing one.

/// Declares a lattice of types as a module, and checks the claims in it.
///
/// ```
/// olt::lattice! {
///     pub mod zoo {
///         type Animal;
///         type Pet;
///         /// Both an animal and a pet.
///         type Dog <: Animal & Pet;
///         type Wolf <: Animal & !Pet;
///         type List<+T>;
///         type Canine = Dog | Wolf;
///
///         assert_sub!(List<Canine> <: List<Animal>);
///     }
/// }
///
/// fn walk<T: zoo::is::Pet>(_: T) {}
/// walk(zoo::Dog);
/// assert!(zoo::Kind::Wolf.is_disjoint(zoo::Kind::Dog));
/// ```
///
/// # Items
///
/// | Written | Meaning |
/// |---|---|
/// | `type M >: L <: U;` | a new type, with either bound or both or none |
/// | `type Button in Widget;` | a new type below `Widget`, disjoint from all others `in Widget` |
/// | `type List<+T> <: Seq<T> where T <: U;` | a constructor: `+T` covariant, `-T` contravariant, `T` invariant |
/// | `type Maybe<T> = T \| Nil;` | an alias, or a recursive definition if it leads back to itself |
/// | `enum Shape { Circle, Polygon { Square, Triangle } }` | names, each the disjoint union of its variants |
/// | `disjoint A, B, C;` | no two overlap |
/// | `axiom S <: T;` `axiom S == T;` | a fact about any two types |
/// | `include "roles.olt";` | the items of a file, relative to `Cargo.toml` |
/// | `extends super::base;` | all of another lattice, whose markers and traits are reused |
/// | `impl Int32 for i32;` | a Rust type that counts as a name in trait bounds |
/// | `distributive;` | everything is decided by cases |
/// | `assert_sub!(S <: T);` | a claim: see [`assert_sub!`](crate::assert_sub) |
///
/// An item or a variant may have a `#[cfg]`.
///
/// # What the module holds
///
/// - **Markers**: a unit struct for each name and a generic one for each constructor. They implement
///   [`Type`](crate::Type) and [`Sub`](crate::Sub). A `#[derive(..)]` on the module goes to each.
/// - **Traits**: `is::Pet` is implemented by the subtypes of `Pet`, and implies the traits above it.
/// - **Kinds**: the enum `Kind` has a variant for each nominal name, and compares them at run time.
///
/// # Options
///
/// | On the module | Effect |
/// |---|---|
/// | `#[olt(skip(markers, traits, kinds))]` | leaves out any of the three parts |
/// | `#[olt(strict)]` | adds `below::Pet` and `ProperSub`, for the subtypes of `Pet` other than itself |
/// | `#[olt(kind = Tag)]` | renames `Kind` |
/// | `#[olt(kind_attr(derive(Ord, PartialOrd)))]` | adds attributes to `Kind`; on an item, to its variant |
///
/// | On an item | Effect |
/// |---|---|
/// | `#[olt(values)]` | the enum's variants hold data, and its groups and aliases are Rust enums with conversions |
/// | `#[olt(set = Types)]` | adds `Types`, a bit set of the enum's innermost variants |
/// | `#[olt(join = Promote)]` | adds the trait `Promote<Rhs>`, whose `Output` is the least name above two |
/// | `#[olt(name = "int-32")]` | the text of its kind in `name()`, `Display` and `FromStr` |
#[macro_export]
macro_rules! lattice {
    ($($input:tt)*) => {
        $crate::__private::lattice! { $crate $($input)* }
    };
}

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
#[macro_export]
macro_rules! assert_sub {
    ($($path:ident)::+ : $($rest:tt)*) => {
        $($path)::+::__olt_lattice! { $crate assert_sub ($($path)::+) ($($rest)*) }
    };
    ($($input:tt)*) => {
        $crate::__private::ask! { $crate assert_sub $($input)* }
    };
}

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
#[macro_export]
macro_rules! assert_not_sub {
    ($($path:ident)::+ : $($rest:tt)*) => {
        $($path)::+::__olt_lattice! { $crate assert_not_sub ($($path)::+) ($($rest)*) }
    };
    ($($input:tt)*) => {
        $crate::__private::ask! { $crate assert_not_sub $($input)* }
    };
}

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
#[macro_export]
macro_rules! assert_equiv {
    ($($path:ident)::+ : $($rest:tt)*) => {
        $($path)::+::__olt_lattice! { $crate assert_equiv ($($path)::+) ($($rest)*) }
    };
    ($($input:tt)*) => {
        $crate::__private::ask! { $crate assert_equiv $($input)* }
    };
}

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
#[macro_export]
macro_rules! assert_disjoint {
    ($($path:ident)::+ : $($rest:tt)*) => {
        $($path)::+::__olt_lattice! { $crate assert_disjoint ($($path)::+) ($($rest)*) }
    };
    ($($input:tt)*) => {
        $crate::__private::ask! { $crate assert_disjoint $($input)* }
    };
}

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
#[macro_export]
macro_rules! assert_unique_joins {
    ($($path:ident)::+ : $($rest:tt)*) => {
        $($path)::+::__olt_lattice! { $crate assert_unique_joins ($($path)::+) ($($rest)*) }
    };
    ($($input:tt)*) => {
        $crate::__private::ask! { $crate assert_unique_joins $($input)* }
    };
}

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
#[macro_export]
macro_rules! normal {
    ($($path:ident)::+ : $($rest:tt)*) => {
        $($path)::+::__olt_lattice! { $crate normal ($($path)::+) ($($rest)*) }
    };
    ($($input:tt)*) => {
        $crate::__private::ask! { $crate normal $($input)* }
    };
}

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
#[macro_export]
macro_rules! ty {
    ($($path:ident)::+ : $($rest:tt)*) => {
        $($path)::+::__olt_lattice! { $crate ty ($($path)::+) ($($rest)*) }
    };
    ($($input:tt)*) => {
        $crate::__private::ask! { $crate ty $($input)* }
    };
}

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
#[macro_export]
macro_rules! prove {
    ($($path:ident)::+ : $($rest:tt)*) => {
        $($path)::+::__olt_lattice! { $crate prove ($($path)::+) ($($rest)*) }
    };
    ($($input:tt)*) => {
        $crate::__private::ask! { $crate prove $($input)* }
    };
}

/// A `match` over the types of a lattice, checked at compile time.
///
/// ```
/// olt::lattice! {
///     mod acl {
///         enum Role { Admin, Guest }
///         type Document;
///         type Secret <: Document;
///         type Memo <: Document & !Secret;
///     }
/// }
///
/// olt::table! {
///     const MAY_READ: acl[Role, Document] -> bool {
///         (Admin, _) => true,
///         (Guest, !Secret) => true,
///         _ => false,
///     }
/// }
///
/// use acl::Kind;
/// assert_eq!(MAY_READ.get(Kind::Guest, Kind::Memo), Some(&true));
/// assert_eq!(MAY_READ.get(Kind::Guest, Kind::Document), None); // It depends on the document.
/// ```
///
/// The columns vary independently. A row has a type or `_` for each; with one column, the type
/// alone. `(A, B) | (B, A) => value` is one row with two alternatives. A last row `_` takes what is
/// left. Values are const expressions, and a row may have a `#[cfg]`.
///
/// It is an error, with a case that shows it, if two rows overlap, if a case is not covered, or if a
/// row is unreachable.
///
/// `get` is a `const fn` that takes a `Kind` for each column. It gives the value of a row if every
/// value of those kinds falls to that row, and `None` otherwise: it fails closed. It takes constant
/// time.
///
/// For a column written `multi Role`, `get` takes the complete list of the kinds that a value is in,
/// and time linear in the column's part of the lattice. A kind that the column does not know gives `None`.
///
/// If every column is a type with `#[olt(values)]`, the table must decide all of their leaves. Then
/// `at` takes a reference to a value for each column, and cannot fail.
///
/// `pub trait Next: tcp[State, Event] { (Closed, Open) => tcp::Listen, _ => ! }` has Rust types as its
/// values. It is `trait Next<Event> { type Output; }`, with `Self` for the first column. The types of
/// nominal names implement it wherever `get` would give a row that is not `!`.
///
/// | On the table | Effect |
/// |---|---|
/// | `#[olt(first_match)]` | rows may overlap, and the first wins |
/// | `#[olt(symmetric)]` | on two columns of one type, each row stands for its mirror image too |
/// | `#[olt(exact)]` | for dispatch on classes: the cases are the kinds, a name matches those that are its subtypes, and `!`, `&` and `\|` are plain not, and, or |
#[macro_export]
macro_rules! table {
    ($($input:tt)*) => {
        $crate::__private::table! { $crate $($input)* }
    };
}

/// The declarations of a lattice as a string literal, for `Lattice::parse` or a `.olt` file.
///
/// The text stands alone: it has the items of included files and of the lattice's base.
///
/// ```
/// olt::lattice! {
///     mod zoo { type Pet; type Dog <: Pet; }
/// }
///
/// assert_eq!(olt::source!(zoo), "type Pet;\ntype Dog <: Pet;\n");
/// ```
#[macro_export]
macro_rules! source {
    ($($input:tt)*) => {
        $crate::__private::ask! { $crate source $($input)* }
    };
}
