//! The names that stand for sets.

use core::iter::successors;

/// A name of the lattice that equals a union of leaves: its text, with any `r#`, the index of the
/// first word in which it has a leaf, and its words from there to the last such.
#[derive(Clone, Copy, Debug)]
pub struct Name(pub &'static str, pub usize, pub &'static [u64]);

impl Name {
    /// Its leaves as a whole set.
    #[must_use]
    pub const fn words<const N: usize>(&self) -> [u64; N] {
        let Self(_, first, own) = *self;
        let (mut words, mut index) = ([0; N], 0);
        while index < own.len() {
            words[first + index] = own[index];
            index += 1;
        }
        words
    }

    pub(super) fn text(&self) -> &'static str {
        self.0
    }

    pub(super) fn len(&self) -> u32 {
        self.2.iter().map(|word| word.count_ones()).sum()
    }

    /// The positions of its leaves.
    pub(super) fn leaves(&self) -> impl Iterator<Item = usize> {
        (self.1..).zip(self.2).flat_map(|(index, &word)| {
            let rests = successors(Some(word), |&rest| Some(rest & rest.wrapping_sub(1)));
            let rests = rests.take_while(|&rest| rest != 0);
            rests.map(move |rest| index * 64 + rest.trailing_zeros() as usize)
        })
    }

    /// How many of its leaves are in a set.
    pub(super) fn count_in(&self, set: &[u64]) -> u32 {
        let pairs = self.2.iter().zip(&set[self.1..]);
        pairs.map(|(own, word)| (own & word).count_ones()).sum()
    }

    pub(super) fn add_to(&self, set: &mut [u64]) {
        for (own, word) in self.2.iter().zip(&mut set[self.1..]) {
            *word |= own;
        }
    }

    pub(super) fn remove_from(&self, set: &mut [u64]) {
        for (own, word) in self.2.iter().zip(&mut set[self.1..]) {
            *word &= !own;
        }
    }
}
