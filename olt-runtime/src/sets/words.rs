//! The operations of a set that is too large for an integer. The loops have no early exit, so that
//! they become vector instructions.

macro_rules! combine {
    ($(#[$doc:meta])* $name:ident, |$a:ident, $b:ident| $word:expr) => {
        $(#[$doc])*
        #[inline]
        #[must_use]
        pub const fn $name<const N: usize>(left: &[u64; N], right: &[u64; N]) -> [u64; N] {
            let mut words = [0; N];
            let mut index = 0;
            while index < N {
                let ($a, $b) = (left[index], right[index]);
                words[index] = $word;
                index += 1;
            }
            words
        }
    };
}

combine! {
    /// The bits of either.
    union, |a, b| a | b
}

combine! {
    /// The bits of both.
    intersection, |a, b| a & b
}

combine! {
    /// The bits of `left` that are not in `right`.
    difference, |a, b| a & !b
}

/// Whether no bit is set.
#[inline]
#[must_use]
pub const fn is_empty<const N: usize>(words: &[u64; N]) -> bool {
    let (mut any, mut index) = (0, 0);
    while index < N {
        any |= words[index];
        index += 1;
    }
    any == 0
}

/// The number of bits that are set.
#[inline]
#[must_use]
pub const fn len<const N: usize>(words: &[u64; N]) -> usize {
    let (mut len, mut index) = (0, 0);
    while index < N {
        len += words[index].count_ones() as usize;
        index += 1;
    }
    len
}
