//! Bit sets.

use std::ops::Range;

/// A set of numbers below a bound. Sets that are combined have the same bound.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Bits(Box<[u64]>);

impl Bits {
    /// The empty set.
    pub fn none(bound: usize) -> Self {
        Self(vec![0; bound.div_ceil(64)].into())
    }

    /// All numbers below `bound`.
    pub fn all(bound: usize) -> Self {
        let mut all = Self::none(bound);
        all.insert_range(0..bound);
        all
    }

    /// The set of some numbers.
    pub fn of(bound: usize, numbers: impl Iterator<Item = usize>) -> Self {
        let mut set = Self::none(bound);
        for number in numbers {
            set.insert(number);
        }
        set
    }

    /// The numbers below a smaller bound, as a set with that bound.
    pub fn below(&self, bound: usize) -> Self {
        let mut part = Self::all(bound);
        part.keep(self);
        part
    }

    /// The set with these words, lowest bit first.
    pub fn from_words(words: Vec<u64>) -> Self {
        Self(words.into())
    }

    /// The set as words, lowest bit first.
    pub fn words(&self) -> &[u64] {
        &self.0
    }

    /// Whether a number is in the set.
    #[inline(always)]
    pub fn contains(&self, number: usize) -> bool {
        self.0[number / 64] >> (number % 64) & 1 == 1
    }

    /// Adds a number.
    #[inline(always)]
    pub fn insert(&mut self, number: usize) {
        self.0[number / 64] |= 1 << (number % 64);
    }

    /// Takes a number out.
    pub fn remove(&mut self, number: usize) {
        self.0[number / 64] &= !(1 << (number % 64));
    }

    /// Adds a range of numbers.
    pub fn insert_range(&mut self, mut range: Range<usize>) {
        while range.start < range.end {
            let (word, mask) = take_word(&mut range);
            self.0[word] |= mask;
        }
    }

    /// Takes a range of numbers out.
    pub fn remove_range(&mut self, mut range: Range<usize>) {
        while range.start < range.end {
            let (word, mask) = take_word(&mut range);
            self.0[word] &= !mask;
        }
    }

    /// Whether some number of a range is in the set.
    pub fn meets_range(&self, mut range: Range<usize>) -> bool {
        while range.start < range.end {
            let (word, mask) = take_word(&mut range);
            if self.0[word] & mask != 0 {
                return true;
            }
        }
        false
    }

    /// How many numbers are in the set.
    pub fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// How many numbers are in this set or another.
    pub fn len_of_union(&self, other: &Self) -> usize {
        let (mut at, mut len) = (0, 0);
        while at < self.0.len() {
            len += (self.0[at] | other.0[at]).count_ones() as usize;
            at += 1;
        }
        len
    }

    /// Whether no number is in the set.
    pub fn is_empty(&self) -> bool {
        self.first_shared(self).is_none()
    }

    /// The numbers in ascending order.
    pub fn iter(&self) -> impl Iterator<Item = usize> {
        let (mut next, mut word) = (0, 0_u64);
        std::iter::from_fn(move || {
            while word == 0 {
                word = *self.0.get(next)?;
                next += 1;
            }
            let bit = word.trailing_zeros() as usize;
            word &= word - 1;
            Some((next - 1) * 64 + bit)
        })
    }

    /// The least number in both sets.
    pub fn first_shared(&self, other: &Self) -> Option<usize> {
        let mut at = 0;
        while at < self.0.len() {
            let shared = self.0[at] & other.0[at];
            if shared != 0 {
                return Some(at * 64 + shared.trailing_zeros() as usize);
            }
            at += 1;
        }
        None
    }

    /// Adds the numbers of another set.
    pub fn add(&mut self, other: &Self) {
        self.update(other, |word, other| word | other);
    }

    /// Keeps only the numbers that are in another set too.
    pub fn keep(&mut self, other: &Self) {
        self.update(other, |word, other| word & other);
    }

    /// Takes the numbers of another set out.
    pub fn subtract(&mut self, other: &Self) {
        self.update(other, |word, other| word & !other);
    }

    /// The numbers that are not in another set.
    pub fn without(&self, other: &Self) -> Self {
        let mut rest = self.clone();
        rest.subtract(other);
        rest
    }

    #[inline(always)]
    fn update(&mut self, other: &Self, combine: impl Fn(u64, u64) -> u64) {
        let mut at = 0;
        while at < self.0.len() {
            self.0[at] = combine(self.0[at], other.0[at]);
            at += 1;
        }
    }
}

/// Takes from a range the part that lies in its first word, and gives that word and the part's bits.
#[inline(always)]
fn take_word(range: &mut Range<usize>) -> (usize, u64) {
    let (word, offset) = (range.start / 64, range.start % 64);
    let mut width = 64 - offset;
    if range.end - range.start < width {
        width = range.end - range.start;
    }
    range.start += width;
    (word, u64::MAX >> (64 - width) << offset)
}

#[cfg(test)]
mod tests {
    use super::Bits;

    #[test]
    fn ranges_agree_with_single_numbers() {
        let ends = [0, 1, 63, 64, 65, 127, 128, 130];
        for (start, end) in ends.iter().flat_map(|&start| ends.map(|end| (start, end))) {
            let (mut inside, mut outside) = (Bits::none(130), Bits::all(130));
            inside.insert_range(start..end);
            outside.remove_range(start..end);
            assert_eq!(inside, Bits::of(130, start..end));
            assert_eq!(outside, Bits::of(130, 0..130).without(&inside));
            assert_eq!(inside.meets_range(start..end), start < end);
            assert!(!outside.meets_range(start..end));
        }
    }
}
