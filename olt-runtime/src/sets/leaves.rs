//! Iteration over a set.

use core::iter::FusedIterator;

/// The kinds of the leaves in a set, in the order of declaration.
#[derive(Clone, Debug)]
pub struct Leaves<K: 'static, const N: usize> {
    /// The bits of `words[index]` that are still to come.
    word: u64,
    index: usize,
    words: [u64; N],
    kinds: &'static [K],
}

impl<K, const N: usize> Leaves<K, N> {
    /// `kinds` has one for each leaf of the enum.
    #[inline]
    #[must_use]
    pub fn new(words: [u64; N], kinds: &'static [K]) -> Self {
        Self {
            word: words[0],
            index: 0,
            words,
            kinds,
        }
    }
}

impl<K: Copy, const N: usize> Iterator for Leaves<K, N> {
    type Item = K;

    #[inline]
    fn next(&mut self) -> Option<K> {
        while self.word == 0 {
            if N == 1 {
                return None;
            }
            self.word = *self.words.get(self.index + 1)?;
            self.index += 1;
        }
        let leaf = self.index * 64 + self.word.trailing_zeros() as usize;
        self.word &= self.word - 1;
        Some(self.kinds[leaf])
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.words[self.index + 1..].iter().chain([&self.word]);
        let len = left.map(|word| word.count_ones() as usize).sum();
        (len, Some(len))
    }
}

impl<K: Copy, const N: usize> ExactSizeIterator for Leaves<K, N> {}

impl<K: Copy, const N: usize> FusedIterator for Leaves<K, N> {}
