//! `cases!` over enums that a lattice declares or describes.

use std::cmp::Ordering;
use std::io::ErrorKind;

olt::lattice! {
    mod net {
        type Transient;
        #[olt(values)]
        enum Failure { Slow <: Transient { Timeout, Busy(u8) }, Status { code: u16 } <: !Transient }
    }
    mod foreign {
        #[olt(for = Ordering)]
        enum Order { Unequal { Less, #[olt(variant = Greater)] More }, Equal }
        #[olt(for = ErrorKind)]
        #[non_exhaustive]
        enum Io { Retry { TimedOut, Interrupted }, NotFound }
    }
}

#[test]
fn columns_come_from_different_lattices() {
    let pause = |failure: &net::Failure, order: Ordering| {
        olt::cases!(match (failure as net::Failure, order as foreign::Order) {
            (Busy(seconds), Less) if *seconds > 0 => *seconds,
            (Transient, Unequal) => 1,
            (Status { code: 503 }, More) => 60,
            (!Transient, _) | (Slow, Equal) => 0,
        })
    };
    assert_eq!(pause(&net::Failure::Busy(7), Ordering::Less), 7);
    assert_eq!(pause(&net::Failure::Busy(0), Ordering::Less), 1);
    assert_eq!(
        pause(&net::Failure::Status { code: 503 }, Ordering::Greater),
        60
    );
    assert_eq!(pause(&net::Failure::Timeout, Ordering::Equal), 0);
}

#[test]
fn a_column_may_be_a_part_of_an_enum() {
    let seconds = |slow| olt::cases!(match slow as net::Slow { Busy(n) => n, !Busy => 0 });
    assert_eq!(
        [net::Slow::Busy(2), net::Slow::Timeout].map(seconds),
        [2, 0]
    );
}

#[test]
fn only_a_blank_takes_the_variants_that_are_not_listed() {
    let row = |a: ErrorKind, b: ErrorKind| {
        olt::cases!(#[olt(first_match)] match (a as foreign::Io, b as foreign::Io) {
            (!Retry, _) => 1,
            (Io, Retry) => 2,
            (_other, Retry) => 3,
            _ => 4,
        })
    };
    use ErrorKind::{NotFound, Other, TimedOut};
    let pairs = [
        (NotFound, Other),
        (TimedOut, TimedOut),
        (Other, TimedOut),
        (Other, Other),
    ];
    assert_eq!(pairs.map(|(a, b)| row(a, b)), [1, 2, 3, 4]);
}
