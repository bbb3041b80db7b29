//! The macros that work on any enum that olt knows, with or without a lattice.

/// A Rust pattern for the variants of an enum that are subtypes of a type.
///
/// The enum has `#[olt::subsets]`, `#[olt(values)]` or `#[olt(for = ..)]`, or is a subset of one, or
/// the `Kind` of any lattice. Its path goes through the module that declares it.
///
/// ```
/// olt::lattice! {
///     mod errors {
///         #[olt(values)]
///         enum Error { Db { Missing, Locked }, Timeout { seconds: u32 } }
///         type Retry = Locked | Timeout;
///     }
/// }
///
/// fn should_retry(error: &errors::Error) -> bool {
///     match error {
///         olt::pattern!(errors::Error: Retry) => true,
///         olt::pattern!(errors::Error: !Retry) => false,
///     }
/// }
///
/// assert!(should_retry(&errors::Error::Timeout { seconds: 5 }));
/// assert!(matches!(errors::Kind::Locked, olt::pattern!(errors::Kind: Db & Retry)));
/// ```
///
/// It is an or-pattern that binds nothing, so rustc checks that a `match` is exhaustive, and warns of
/// each variant that an earlier arm took. Subtyping is decided by cases. It is an error if no variant
/// matches.
#[macro_export]
macro_rules! pattern {
    ($($input:tt)*) => {
        $crate::__private::pattern! { $crate $($input)* }
    };
}

/// A `match` whose rows are types, with errors for overlaps, gaps and unreachable rows.
///
/// ```
/// #[olt::subsets(type Int = Int8 | Int32; type Numeric = Int | Float;)]
/// #[derive(Clone, Debug, PartialEq)]
/// enum Type { Null, Int8, Int32, Float, List(Box<Type>) }
///
/// fn common(a: &Type, b: &Type) -> Option<Type> {
///     olt::cases!(#[olt(symmetric)] match (a as Type, b as Type) {
///         (Null, other) => Some(other.clone()),
///         (Int, Int) => Some(if a == b { a.clone() } else { Type::Int32 }),
///         (Numeric, Float) => Some(Type::Float),
///         (List(x), List(y)) => Some(Type::List(Box::new(common(x, y)?))),
///         _ => None,
///     })
/// }
///
/// assert_eq!(common(&Type::Float, &Type::Int8), Some(Type::Float));
/// ```
///
/// Each column is `expression as path`. The path names an enum with `#[olt::subsets]`, `values` or
/// `for`, or one of its subsets. With one column there are no parentheses.
///
/// A cell is `_`, a type, or a variant with patterns for its fields; several joined by `|`; or any of
/// these after `name @`. A lone name in lower case that is not declared binds the value. A last row
/// `_` takes what is left.
///
/// A row with a guard, or with a field pattern that can fail, is *partial*. It may overlap the rows
/// after it, and rustc checks whether partial rows cover their cases.
///
/// | Before `match` | Effect |
/// |---|---|
/// | `#[olt(first_match)]` | rows may overlap, and the first wins |
/// | `#[olt(symmetric)]` | on two columns of one type, each row stands for its mirror image too. That swaps bindings and not the columns, so a row that is not its own mirror image may not use a variable that is a column |
#[macro_export]
macro_rules! cases {
    ($($input:tt)*) => {
        $crate::__private::cases! { $crate $($input)* }
    };
}
