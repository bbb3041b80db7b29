//! The macros that work on any enum that olt knows, with or without a lattice.

/// A Rust pattern for the variants of an enum that are subtypes of a type.
///
/// The enum is one with `#[olt(values)]`, a part of one, or the `Kind` of any lattice. Its path
/// includes the lattice's module.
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
/// It is an or-pattern that binds nothing, so rustc checks that a `match` is exhaustive. Subtyping is
/// decided by cases. It is an error if no variant matches.
#[macro_export]
macro_rules! pattern {
    ($($input:tt)*) => {
        $crate::__private::pattern! { $crate $($input)* }
    };
}
