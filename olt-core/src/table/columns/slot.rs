//! A *slot* is those kinds of a column that no row tells apart.

use std::hash::{Hash, Hasher};

use fixedbitset::FixedBitSet;

use crate::util::hash::mix;

/// Some kinds, and the alternatives that match each of them.
#[derive(Debug, Default, PartialEq, Eq)]
pub(in crate::table) struct Slot {
    pub(in crate::table) kinds: Vec<usize>,
    /// The alternatives that match some values of such a kind.
    pub(in crate::table) some: FixedBitSet,
    /// Those that match all of them.
    pub(in crate::table) all: FixedBitSet,
    /// See [`Slot::minimal`]. It is empty where `all` is the only such set.
    pub(in crate::table) split: Vec<FixedBitSet>,
}

/// Unoptimised, a bit set hashes itself ten times as slowly as this loop does.
impl Hash for Slot {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let (some, all) = (self.some.as_slice(), self.all.as_slice());
        let (mut hash, mut at) = (0, 0);
        while at < some.len() {
            hash = mix(mix(hash, some[at] as u64), all[at] as u64);
            at += 1;
        }
        state.write_u64(hash);
    }
}

impl Slot {
    /// Within each row, the minimal sets of alternatives that one value of the kind matches.
    ///
    /// There are several if alternatives cover the kind only together: for `enum N { Int, Float }`
    /// and the row `(Int, A) | (Float, B)`, one set has the first alternative and one the second.
    /// Each set here holds one of them for every row; a row that has fewer repeats its last.
    pub(in crate::table) fn minimal(&self) -> &[FixedBitSet] {
        match self.split.is_empty() {
            true => std::slice::from_ref(&self.all),
            false => &self.split,
        }
    }
}
