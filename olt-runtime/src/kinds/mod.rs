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

/// The one of `all` kinds at a position, if there is a position.
#[inline]
#[must_use]
pub const fn pick<K: Copy>(all: &[K], position: Option<u32>) -> Option<K> {
    match position {
        Some(position) => Some(all[position as usize]),
        None => None,
    }
}
