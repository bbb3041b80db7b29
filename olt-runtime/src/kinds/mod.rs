//! What stands behind a generated `Kind` and a generated table.
//!
//! The macros work everything out and emit it as byte strings, which cost rustc far less to check
//! than arrays do. The `const fn`s here read them. A kind is given by the position of its variant.

mod cells;
mod circuit;
mod error;
mod names;
mod numbers;
mod order;

use numbers::Reader;

pub use cells::Cells;
pub use circuit::Circuit;
pub use error::{ParseKindError, TryFromKindError};
pub use names::{Names, Nominals};
pub use order::{Layout, Order};

/// The data of a generated `Kind`, whose methods call the functions of this module.
///
/// rustc takes quadratic time to evaluate the list of an enum's variants, and does so even under
/// `cargo check` wherever code that is not generic names it. So the impl is generic, over a
/// parameter that has no other purpose, and the list is evaluated only when it is used.
pub trait Kinds<Unused = ()>: Copy + 'static {
    /// The texts of the variants.
    type Nominals: Nominals;
    /// The variants in order.
    const VARIANTS: &'static [Self];
    /// The order among them.
    const ORDER: &'static Order<'static>;
}

/// `Kind::ALL`.
#[must_use]
pub const fn all<K: Kinds>() -> &'static [K] {
    K::VARIANTS
}

/// The kind at a position.
#[inline]
#[must_use]
pub const fn at<K: Kinds>(position: usize) -> K {
    K::VARIANTS[position]
}

/// `Kind::name`, and what `Debug` prints.
#[inline]
#[must_use]
pub const fn name<N: Nominals>(kind: u32) -> &'static str {
    N::NAMES.get(kind)
}

/// `Kind::is_sub`.
#[inline(always)]
#[must_use]
pub const fn is_sub<K: Kinds>(sub: u32, sup: u32) -> bool {
    K::ORDER.is_sub(sub, sup)
}

/// `Kind::is_disjoint`.
#[inline]
#[must_use]
pub const fn is_disjoint<K: Kinds>(a: u32, b: u32) -> bool {
    K::ORDER.is_disjoint(a, b)
}

/// `Kind::join`.
#[inline]
#[must_use]
pub const fn join<K: Kinds>(a: u32, b: u32) -> Option<K> {
    found(K::ORDER.join(a, b))
}

/// `Kind::meet`.
#[inline]
#[must_use]
pub const fn meet<K: Kinds>(a: u32, b: u32) -> Option<K> {
    found(K::ORDER.meet(a, b))
}

/// `Kind::from_str`.
///
/// # Errors
///
/// If no kind has the name.
pub fn parse<K: Kinds>(name: &str) -> Result<K, ParseKindError> {
    let lattice = K::Nominals::NAMES.lattice;
    found(K::Nominals::NAMES.find(name)).ok_or(ParseKindError { lattice })
}

/// A kind of the extension `K` as one of its base, whose kinds are the first of the extension's.
///
/// # Errors
///
/// If it is one that the extension adds.
pub fn to_base<K: Kinds, Base: Kinds>(kind: u32) -> Result<Base, TryFromKindError> {
    let error = || TryFromKindError {
        lattice: K::Nominals::NAMES.lattice,
        kind: K::Nominals::NAMES.get(kind),
    };
    Base::VARIANTS.get(kind as usize).copied().ok_or_else(error)
}

/// `Kind::in_base`. For each kind that the extension adds, `data` holds zero, or one more than the
/// position of the answer.
#[inline]
#[must_use]
pub const fn in_base<Base: Kinds>(kind: u32, data: &[u8]) -> Option<Base> {
    match kind.checked_sub(Base::VARIANTS.len() as u32) {
        Some(added) => found(Reader(data).numbers().get(added).checked_sub(1)),
        None => found(Some(kind)),
    }
}

#[inline]
const fn found<K: Kinds>(position: Option<u32>) -> Option<K> {
    match position {
        Some(position) => Some(at(position as usize)),
        None => None,
    }
}
