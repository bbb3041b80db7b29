// Compares a generated set with sets of numbers. The test adds the lattices and `main`.

use std::collections::BTreeSet;

type Leaves = BTreeSet<usize>;

/// Asserts that `text` is a union of names that has these leaves, and is as short as promised.
fn check_display(text: &str, leaves: &Leaves, names: &[(&str, Leaves)]) {
    if leaves.is_empty() {
        return assert_eq!(text, "Never");
    }
    let find = |part| &names.iter().find(|name| name.0 == part).unwrap().1;
    let parts = Vec::from_iter(text.split(" | ").map(find));
    let mut counts = vec![0; names[0].1.len()];
    for &leaf in parts.iter().copied().flatten() {
        counts[leaf] += 1;
    }
    let covered = Leaves::from_iter((0..counts.len()).filter(|&leaf| counts[leaf] > 0));
    assert_eq!(covered, *leaves, "{text}");
    let is_needed = |part: &&Leaves| part.iter().any(|&leaf| counts[leaf] == 1);
    assert!(parts.iter().all(is_needed), "{text}");
    assert_eq!(
        parts.len() == 1,
        names.iter().any(|name| name.1 == *leaves),
        "{text}"
    );
}

/// `$names` has the text and the leaves of each name, and `$sets` its constant. The first is the enum.
macro_rules! check {
    ($module:ident, $bits:ty, $names:expr, $sets:expr) => {{
        use $module::{Kind, Set};

        let names: &[(&str, &[usize])] = &$names;
        let names = Vec::from_iter(
            names
                .iter()
                .map(|it| (it.0, it.1.iter().copied().collect())),
        );
        let sets: &[Set] = &$sets;
        let all: &Leaves = &names[0].1;
        let agree = |set: Set, leaves: &Leaves| {
            let kinds = Vec::from_iter(
                set.iter()
                    .map(|kind| kind.name()[1..].parse::<usize>().unwrap()),
            );
            assert_eq!(kinds, Vec::from_iter(leaves.iter().copied()));
            assert_eq!((set.len(), set.iter().len()), (leaves.len(), leaves.len()));
            assert_eq!(set.is_empty(), leaves.is_empty());
            assert_eq!(Set::from_bits(set.bits()), Some(set));
        };
        for ((text, leaves), &set) in names.iter().zip(sets) {
            agree(set, leaves);
            if let Ok(kind) = text.parse() {
                assert_eq!(Set::of(kind), Some(set));
            }
        }
        assert_eq!((Set::of(Kind::Marked), Set::ALL), (None, sets[0]));
        assert_eq!(size_of::<Set>(), size_of::<$bits>());
        let ones: $bits = Ones::ONES;
        assert_eq!(
            Set::from_bits(ones).is_some(),
            all.len() == 8 * size_of::<$bits>()
        );

        let (mut set, mut leaves) = (Set::EMPTY, Leaves::new());
        for step in 0..60 {
            // The aliases are last, and have the most leaves.
            let at = names.len() - 1 - step * step * 7 % [8, names.len()][step % 2];
            let (other, theirs) = (sets[at], &names[at].1);
            assert_eq!(other.is_sub(set), theirs.is_subset(&leaves));
            assert_eq!(set.is_disjoint(other), leaves.is_disjoint(theirs));
            (set, leaves) = match step % 7 {
                0 => (!set, all - &leaves),
                1 => (set - other, &leaves - theirs),
                2 => (set & other, &leaves & theirs),
                3 => ([set, other].into_iter().collect(), &leaves | theirs),
                _ => (set | other, &leaves | theirs),
            };
            agree(set, &leaves);
            let text = set.to_string();
            check_display(&text, &leaves, &names);
            assert_eq!(text.parse(), Ok(set));
        }
        println!("{}", all.len());
    }};
}

trait Ones {
    const ONES: Self;
}

macro_rules! ones {
    ($($integer:ty),*) => {$(
        impl Ones for $integer {
            const ONES: Self = Self::MAX;
        }
    )*};
}

ones!(u8, u16, u32, u64, u128);

impl<const N: usize> Ones for [u64; N] {
    const ONES: Self = [u64::MAX; N];
}
