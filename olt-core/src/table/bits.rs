//! Sets of small numbers: of rows, or of kinds.

/// A set of numbers below a bound. Sets that are combined have the same bound.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Bits(Box<[u64]>);

impl Bits {
    pub(super) fn none(bound: usize) -> Self {
        Self(vec![0; bound.div_ceil(64)].into())
    }

    pub(super) fn all(bound: usize) -> Self {
        let mut all = Self(vec![u64::MAX; bound.div_ceil(64)].into());
        if let Some(last) = all.0.last_mut() {
            *last >>= bound.next_multiple_of(64) - bound;
        }
        all
    }

    pub(super) fn of(bound: usize, numbers: impl Iterator<Item = usize>) -> Self {
        let mut set = Self::none(bound);
        for number in numbers {
            set.insert(number);
        }
        set
    }

    #[inline(always)]
    pub(super) fn contains(&self, number: usize) -> bool {
        self.0[number / 64] >> (number % 64) & 1 == 1
    }

    #[inline(always)]
    pub(super) fn insert(&mut self, number: usize) {
        self.0[number / 64] |= 1 << (number % 64);
    }

    pub(super) fn remove(&mut self, number: usize) {
        self.0[number / 64] &= !(1 << (number % 64));
    }

    pub(super) fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The numbers in ascending order.
    pub(super) fn iter(&self) -> impl Iterator<Item = usize> {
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
    pub(super) fn first_shared(&self, other: &Self) -> Option<usize> {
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

    pub(super) fn add(&mut self, other: &Self) {
        self.update(other, |word, other| word | other);
    }

    pub(super) fn keep(&mut self, other: &Self) {
        self.update(other, |word, other| word & other);
    }

    pub(super) fn subtract(&mut self, other: &Self) {
        self.update(other, |word, other| word & !other);
    }

    pub(super) fn without(&self, other: &Self) -> Self {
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
