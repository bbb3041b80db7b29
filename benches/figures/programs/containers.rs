//! Uses hash maps and sorts of many types, as the macro does: olt's own, or with `--cfg std_maps` or
//! `--cfg std_sorts` the standard ones. Its argument names the kind of map to run.

#[path = "../../../olt-core/src/util/hash/mod.rs"]
mod hash;
#[path = "../../../olt-core/src/util/sort.rs"]
mod sort;

use std::hint::black_box;

#[cfg(not(std_maps))]
use hash::FastMap as Map;

/// It gets olt's hash function, which is faster than the default one.
#[cfg(std_maps)]
type Map<K, V> = std::collections::HashMap<K, V, std::hash::BuildHasherDefault<hash::FastHasher>>;

const KEYS: u32 = 20_000;

/// Each `N` makes another type, for which the map and the sort are compiled anew.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Id<const N: usize>(u32);

fn fill<const N: usize>() {
    let mut map = Map::<Id<N>, u32>::default();
    for key in 0..KEYS {
        map.insert(Id(key), key);
        black_box(map.get(&Id(key / 2)));
    }
}

fn sort<const N: usize>() {
    let items = &mut black_box([Id::<N>(1), Id(0)]);
    #[cfg(std_sorts)]
    items.sort_by_key(|item| item.0);
    #[cfg(not(std_sorts))]
    sort::sort_by_key(items, |item| item.0);
}

fn fill_pairs() {
    #[cfg(std_maps)]
    let mut map = Map::<(u32, u32), u32>::default();
    #[cfg(not(std_maps))]
    let mut map = hash::PairMap::<u32>::default();
    for key in 0..20 * KEYS {
        #[cfg(std_maps)]
        black_box((map.insert((key, 1), key), map.get(&(key / 2, 1))));
        #[cfg(not(std_maps))]
        black_box((map.insert(key, 1, key), map.get(key / 2, 1)));
    }
}

macro_rules! for_each_type {
    ($job:ident) => { for_each_type!($job: 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19) };
    ($job:ident: $($n:literal)*) => { $($job::<$n>();)* };
}

fn main() {
    if std::env::args().any(|argument| argument == "pairs") {
        fill_pairs();
    } else {
        for_each_type!(fill);
        for_each_type!(sort);
    }
}
