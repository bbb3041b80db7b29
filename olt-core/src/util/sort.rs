//! Stable sorting that is cheap to compile.
//!
//! The standard sort is some 2,000 lines of code for each type and closure, and a user's first build
//! generates them all: see the benchmark `solve-containers`. These functions share one copy. Slices of
//! `Term` and `u32` are hot, and use the standard sort directly.

use std::cmp::Ordering;

/// Like `slice::sort_by`.
pub fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let mut sources = sorted_positions(items.len(), &|left, right| {
        compare(&items[left], &items[right])
    });
    for start in 0..items.len() {
        // Each cycle of the permutation is walked once, and then marked as in place.
        let mut at = start;
        while sources[at] != start {
            let source = std::mem::replace(&mut sources[at], at);
            items.swap(at, source);
            at = source;
        }
        sources[at] = at;
    }
}

/// Like `slice::sort_by_key`.
pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    sort_by(items, |left, right| key(left).cmp(&key(right)));
}

fn sorted_positions(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut positions: Vec<usize> = (0..count).collect();
    positions.sort_by(|&left, &right| compare(left, right));
    positions
}

#[cfg(test)]
mod tests {
    use crate::util::hash::mix;

    #[test]
    fn agrees_with_the_standard_stable_sort() {
        for count in 0..60 {
            let mut items: Vec<_> = (0..count).map(|at| (mix(count, at) % 7, at)).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);
            super::sort_by_key(&mut items, |item| item.0);
            assert_eq!(items, expected);
        }
    }
}
