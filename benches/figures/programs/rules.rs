// Prints the time of `by_olt` over that of `by_hand`. The benchmark adds both, and `ALL` values.

use std::hint::black_box;
use std::time::Instant;

#[inline(never)]
fn seconds(rules: fn(&E, &E) -> u32) -> f64 {
    let start = Instant::now();
    for a in ALL {
        for b in ALL {
            black_box(rules(a, b));
        }
    }
    start.elapsed().as_secs_f64()
}

fn main() {
    for a in ALL {
        assert!(ALL.iter().all(|b| by_olt(a, b) == by_hand(a, b)));
    }
    let (mut hand, mut olt) = (f64::INFINITY, f64::INFINITY);
    for _ in 0..2000 {
        hand = hand.min(seconds(black_box(by_hand)));
        olt = olt.min(seconds(black_box(by_olt)));
    }
    println!("{}", olt / hand);
}
