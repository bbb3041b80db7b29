//! Groups the kinds of a column into *slots*: kinds that no row tells apart.

use fixedbitset::FixedBitSet;

use crate::util::hash::FastMap;

pub(in crate::table) struct Slot {
    pub(in crate::table) kinds: Vec<usize>,
    pub(in crate::table) matches: Matches,
}

/// The alternatives that match a kind in one column.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(in crate::table) struct Matches {
    /// Those that match some of its values.
    pub(in crate::table) some: FixedBitSet,
    /// Those that match all of them.
    pub(in crate::table) all: FixedBitSet,
    /// See [`Matches::minimal`]. It is empty where `all` is the only such set.
    pub(in crate::table) split: Vec<FixedBitSet>,
}

impl Matches {
    pub(super) fn new(some: FixedBitSet, all: FixedBitSet) -> Self {
        let split = Vec::new();
        Self { some, all, split }
    }

    /// Within each row, the minimal sets of alternatives that one value of the kind matches.
    ///
    /// There are several if alternatives cover the kind only together: for `enum N { Int, Float }`
    /// and the row `(Int, A) | (Float, B)`, one set has the first alternative and one the second.
    /// Each set here holds one of them for every row; a row that has fewer repeats its last.
    pub(in crate::table) fn minimal(&self) -> &[FixedBitSet] {
        if self.split.is_empty() {
            std::slice::from_ref(&self.all)
        } else {
            &self.split
        }
    }
}

/// For each kind of the lattice one more than the position of its slot, or zero if it has none.
pub(in crate::table) fn slot_numbers<'a>(
    slots: impl Iterator<Item = &'a Vec<usize>>,
    kind_count: usize,
) -> Vec<u32> {
    let mut numbers = vec![0; kind_count];
    for (number, kinds) in (1..).zip(slots) {
        for &kind in kinds {
            numbers[kind] = number;
        }
    }
    numbers
}

/// The slots of some kinds, each of which has the `matches` at its position.
pub(super) fn group(kinds: &[usize], matches: Vec<Matches>) -> Vec<Slot> {
    let mut slots = FastMap::<_, Vec<_>>::default();
    for (&kind, matches) in kinds.iter().zip(matches) {
        slots.entry(matches).or_default().push(kind);
    }
    let slots = slots.into_iter();
    slots
        .map(|(matches, kinds)| Slot { kinds, matches })
        .collect()
}
