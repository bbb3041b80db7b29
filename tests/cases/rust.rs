//! The user's Rust means in a row what it means in a `match`.

use std::pin::pin;
use std::task::{Context, Poll, Waker};

#[olt::subsets(type Full = One | Two;)]
#[derive(Debug, PartialEq)]
pub enum Slot<T> {
    Empty,
    One(T),
    Two(T, T),
}

#[test]
fn values_move_and_references_borrow() {
    let mut slot = Slot::One(String::from("a"));
    olt::cases!(match &mut slot as Slot {
        One(text) | Two(text, _) => text.push('b'),
        Empty => {}
    });
    assert!(olt::cases!(match slot as Slot {
        Full => true,
        Empty => false,
    }));
    let text = olt::cases!(match slot as Slot { One(text) => text, !One => String::new() });
    assert_eq!(text, "ab");
}

#[test]
fn control_flow_leaves_a_row() {
    async fn sum(slots: &[Slot<&str>]) -> Result<u8, std::num::ParseIntError> {
        let mut sum = 0;
        'all: for slot in slots {
            sum += olt::cases!(match slot as Slot {
                One("stop") => break 'all,
                One("reset") => return Ok(0),
                One(text) => text.parse::<u8>()?,
                Two(..) => async { 2 }.await,
                Empty => continue,
            });
        }
        Ok(sum)
    }
    let run = |slots| pin!(sum(slots)).poll(&mut Context::from_waker(Waker::noop()));
    let slots = [
        Slot::One("1"),
        Slot::Empty,
        Slot::Two("", ""),
        Slot::One("stop"),
        Slot::One("x"),
    ];
    assert_eq!(run(&slots), Poll::Ready(Ok(3)));
    assert!(matches!(run(&slots[4..]), Poll::Ready(Err(_))));
    assert_eq!(
        run(&[Slot::One("1"), Slot::One("reset")]),
        Poll::Ready(Ok(0))
    );
}

#[test]
fn a_value_ends_where_it_does_in_a_match() {
    fn pair<A, B>(a: A, _: B) -> A {
        a
    }
    let choose = |a: Slot<u8>, b: Slot<u8>| -> fn(u8, u8) -> u8 {
        olt::cases!(match (pair::<_, u8>(a, 0) as Slot, b as Slot,) {
            (Empty, Empty) => pair::<u8, u8>,
            (Empty, Full) => |x, y| x | y,
            (One(n), _) =>
                if n < 1 {
                    u8::min
                } else {
                    u8::max
                },
            (Two, _) => {
                |x, y| x + y
            }
        })
    };
    let columns = [
        (Slot::Empty, Slot::Empty),
        (Slot::Empty, Slot::One(0)),
        (Slot::One(1), Slot::Empty),
        (Slot::Two(0, 0), Slot::Empty),
    ];
    assert_eq!(columns.map(|(a, b)| choose(a, b)(3, 6)), [3, 7, 6, 9]);
}

#[test]
fn fragments_keep_their_grouping_and_their_hygiene() {
    macro_rules! weigh {
        ($value:expr, $path:path, $cell:pat, $name:ident, $guard:expr, $weight:expr) => {
            olt::cases!(match (
                $value as $path,
                Slot::One(2 * $weight) as $crate::rust::Slot
            ) {
                ($cell, One(n)) if !$guard => n,
                (Two($name, n), _) => n * $weight + $name,
                _ => 0,
            })
        };
    }
    let weigh =
        |slot: &Slot<u8>| weigh!(slot, Slot, Empty | One(1), n, size_of::<u8>() == 0, 1 + 1);
    assert_eq!(
        [Slot::Empty, Slot::One(0), Slot::Two(1, 10)]
            .each_ref()
            .map(weigh),
        [4, 0, 21]
    );
}
