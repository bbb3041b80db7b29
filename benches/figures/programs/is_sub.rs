// Prints the nanoseconds of a range check, and then of `Kind::is_sub`. The benchmark adds the lattice
// `types`, the `RANGES` of its kinds, and `ROWS` of questions with their answers.

use std::hint::black_box;
use std::time::Instant;

use types::Kind;

/// Without a branch, as the best hand-written check is.
fn by_range(sub: Kind, sup: Kind) -> bool {
    let (number, (first, below)) = (RANGES[sub as usize].0, RANGES[sup as usize]);
    number.wrapping_sub(first) <= below
}

#[inline(never)]
fn nanoseconds(pairs: &[(Kind, Kind)], is_sub: impl Fn(Kind, Kind) -> bool) -> f64 {
    let start = Instant::now();
    for &(sub, sup) in pairs {
        black_box(is_sub(sub, sup));
    }
    start.elapsed().as_secs_f64() * 1e9 / pairs.len() as f64
}

fn main() {
    for &(sub, sup, holds) in ROWS {
        assert_eq!(Kind::ALL[sub].is_sub(Kind::ALL[sup]), holds);
    }
    // Too many, in too random an order, for the processor to learn the answers.
    let mut state = 1_u64;
    let pairs = (0..1 << 17).map(|_| {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        let (sub, sup, _) = ROWS[(state >> 33) as usize % ROWS.len()];
        (Kind::ALL[sub], Kind::ALL[sup])
    });
    let pairs: Vec<_> = pairs.collect();
    let (mut range, mut olt) = (f64::INFINITY, f64::INFINITY);
    for _ in 0..300 {
        range = range.min(nanoseconds(&pairs, by_range));
        olt = olt.min(nanoseconds(&pairs, Kind::is_sub));
    }
    println!("{range}\n{olt}");
}
