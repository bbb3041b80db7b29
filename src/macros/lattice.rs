//! The macros that declare a lattice, lay a table over it, and give its text.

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
/// | `impl Gear for Gear { base: Part }` | the same, with `Deref`, `AsRef` and `has::Gear` through its fields |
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
/// | `#[olt(upcast(mut, move))]` | adds `DerefMut` and `AsMut`, and `From`, to the upcasts |
/// | `#[olt(kind = Tag)]` | renames `Kind` |
/// | `#[olt(kind_attr(derive(Ord, PartialOrd)))]` | adds attributes to `Kind`; on an item, to its variant |
///
/// | On an item | Effect |
/// |---|---|
/// | `#[olt(values)]` | the enum's variants hold data, and its groups and aliases are Rust enums with conversions |
/// | `#[olt(for = DataType)]` | the enum's innermost variants are those of a Rust enum that exists |
/// | `#[olt(set = Types)]` | adds `Types`, a bit set of the enum's innermost variants |
/// | `#[olt(join = Promote)]` | adds the trait `Promote<Rhs>`, whose `Output` is the least name above two |
/// | `#[olt(name = "int-32")]` | the text of its kind in `name()`, `Display` and `FromStr` |
#[macro_export]
macro_rules! lattice {
    ($($input:tt)*) => {
        $crate::__private::lattice! { $crate $($input)* }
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
