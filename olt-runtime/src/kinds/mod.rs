//! What stands behind a generated `Kind` and a generated table.
//!
//! The macros work everything out and emit it as byte strings, which cost rustc far less to check
//! than arrays do. The `const fn`s here read them. A kind is the position of its variant.

mod cells;
mod error;
mod names;
mod numbers;
mod order;

pub use cells::Cells;
pub use error::{ParseKindError, TryFromKindError};
pub use names::Names;
pub use order::{Layout, Order};

/// A generated `Kind`.
///
/// rustc takes quadratic time to evaluate the list of a large enum's variants, and does so as soon
/// as a function names it. Behind this trait, that waits until the list is really used.
pub trait Kinds: Copy + 'static {
    /// The variants in order.
    const VARIANTS: &'static [Self];
}

/// The kind at a position.
#[inline]
#[must_use]
pub const fn kind_at<K: Kinds>(position: usize) -> K {
    K::VARIANTS[position]
}

/// The kind at a position, if there is a position.
#[inline]
#[must_use]
pub const fn pick<K: Kinds>(position: Option<u32>) -> Option<K> {
    match position {
        Some(position) => Some(kind_at(position as usize)),
        None => None,
    }
}
