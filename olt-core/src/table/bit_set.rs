//! A set of positions, one bit each. Its loops use no iterators, which cost an unoptimised macro
//! several calls for each word.

use std::marker::PhantomData;

use super::ids::Id;

/// A set of positions below a bound. Sets that are combined have the same bound.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct BitSet<T> {
    words: Box<[u64]>,
    element: PhantomData<T>,
}

impl<T: Id> BitSet<T> {
    pub(super) fn empty(bound: usize) -> Self {
        Self::from_words(vec![0; bound.div_ceil(64)])
    }

    pub(super) fn full(bound: usize) -> Self {
        let mut words = vec![u64::MAX; bound.div_ceil(64)];
        if let Some(last) = words.last_mut() {
            *last >>= bound.next_multiple_of(64) - bound;
        }
        Self::from_words(words)
    }

    pub(super) fn of(bound: usize, elements: &[T]) -> Self {
        let mut set = Self::empty(bound);
        for &element in elements {
            set.insert(element);
        }
        set
    }

    /// The position `n` is bit `n % 64` of word `n / 64`.
    pub(super) fn from_words(words: Vec<u64>) -> Self {
        Self {
            words: words.into(),
            element: PhantomData,
        }
    }

    /// The same positions, in another list that corresponds to this one.
    pub(super) fn retyped<U>(self) -> BitSet<U> {
        BitSet {
            words: self.words,
            element: PhantomData,
        }
    }

    #[inline(always)]
    pub(super) fn contains(&self, element: T) -> bool {
        self.words[element.index() / 64] >> (element.index() % 64) & 1 == 1
    }

    #[inline(always)]
    pub(super) fn insert(&mut self, element: T) {
        self.words[element.index() / 64] |= 1 << (element.index() % 64);
    }

    pub(super) fn remove(&mut self, element: T) {
        self.words[element.index() / 64] &= !(1 << (element.index() % 64));
    }

    pub(super) fn len(&self) -> usize {
        let (mut at, mut len) = (0, 0);
        while at < self.words.len() {
            len += self.words[at].count_ones() as usize;
            at += 1;
        }
        len
    }

    /// The elements in ascending order.
    pub(super) fn iter(&self) -> impl Iterator<Item = T> {
        let (mut next, mut word) = (0, 0_u64);
        std::iter::from_fn(move || {
            while word == 0 {
                if next == self.words.len() {
                    return None;
                }
                word = self.words[next];
                next += 1;
            }
            let bit = word.trailing_zeros() as usize;
            word &= word - 1;
            Some(T::new((next - 1) * 64 + bit))
        })
    }

    /// The least element of both sets.
    pub(super) fn first_shared(&self, other: &Self) -> Option<T> {
        let mut at = 0;
        while at < self.words.len() {
            let shared = self.words[at] & other.words[at];
            if shared != 0 {
                return Some(T::new(at * 64 + shared.trailing_zeros() as usize));
            }
            at += 1;
        }
        None
    }

    pub(super) fn union_with(&mut self, other: &Self) {
        let mut at = 0;
        while at < self.words.len() {
            self.words[at] |= other.words[at];
            at += 1;
        }
    }

    pub(super) fn intersect_with(&mut self, other: &Self) {
        let mut at = 0;
        while at < self.words.len() {
            self.words[at] &= other.words[at];
            at += 1;
        }
    }

    pub(super) fn difference(&self, other: &Self) -> Self {
        let (mut rest, mut at) = (self.clone(), 0);
        while at < rest.words.len() {
            rest.words[at] &= !other.words[at];
            at += 1;
        }
        rest
    }
}
