//! Where attributes go, and what discriminants are.

use std::hash::Hash;

const FIRST: u8 = 10;

olt::lattice! {
    #[derive(Clone)]
    pub mod levels {
        type Marker;

        #[olt(values)]
        #[derive(Clone, Copy, std::fmt::Debug, Default, PartialEq)]
        #[cfg_attr(test, derive(Eq), cfg_attr(any(), derive(Ord)))]
        #[repr(u8)]
        enum Level {
            #[derive(Hash)]
            Quiet { Trace, #[default] Info = FIRST | 1 },
            Loud { Warn, Fatal = 200, Panic },
        }
        #[derive(PartialOrd)]
        type Odd = Trace | Warn | Panic;

        #[olt(values)]
        enum Suit { Red { Hearts, Diamonds }, Black { Clubs, Spades } }

        #[olt(values)]
        #[repr(u8)]
        enum Packet { Ping = 5, Pong = 0, Data(u8), Close = 6 }
        type Kept = Packet & !Pong;

        #[olt(values)]
        #[derive(Debug, PartialEq)]
        enum Side {
            #[derive(Default)] Left { #[default] West, North },
            #[derive(Default)] Right { South, #[default] East },
        }
    }
}

use levels::{Black, Info, Kept, Level, Loud, Odd, Quiet, Suit};

#[test]
fn the_derives_of_the_enum_go_to_each_type() {
    assert!(meets!(Level: Copy + Eq) && meets!(Odd: Copy + Eq) && meets!(Info: Copy + Eq));
    assert_eq!(format!("{:?} {Info:?}", Odd::Warn), "Warn Info");
    assert!(!meets!(Suit: Clone));
}

#[test]
fn those_of_an_inner_name_or_an_alias_go_to_its_own() {
    assert!(meets!(Quiet: Hash) && !meets!(Level: Hash) && !meets!(Info: Hash));
    assert!(Odd::Trace < Odd::Panic && !meets!(Level: PartialOrd));
}

#[test]
fn default_goes_to_the_enums_with_the_default_leaf() {
    assert_eq!(
        (Level::default(), Quiet::default()),
        (Level::Info, Quiet::Info)
    );
    assert!(!meets!(Loud: Default) && !meets!(Odd: Default) && !meets!(Info: Default));
    assert_eq!(levels::Left::default(), levels::Left::West);
    assert_eq!(levels::Right::default(), levels::Right::East);
}

#[test]
fn a_leaf_casts_to_the_same_number_in_every_enum() {
    let whole = [
        Level::Trace,
        Level::Info,
        Level::Warn,
        Level::Fatal,
        Level::Panic,
    ];
    assert_eq!(whole.map(|it| it as u8), [0, 11, 12, 200, 201]);
    assert_eq!(
        [Odd::Trace, Odd::Warn, Odd::Panic].map(|it| it as u8),
        [0, 12, 201]
    );
    assert_eq!([Loud::Warn as u8, Loud::Panic as u8], [12, 201]);
    assert_eq!([Black::Clubs as u8, Black::Spades as u8], [2, 3]);
    // Counting on from `Ping` would give `Data` the number of `Close`.
    assert_eq!(Kept::Data(1).kind(), levels::Kind::Data);
}

olt::lattice! {
    pub mod plain {
        #[olt(values)]
        enum Code { First = 4, Later { Second = Self::First as isize + 10, Third } }

        #[olt(values)]
        #[repr(C, u8)]
        enum Event { Key(u32), Power { Sleep, Wake } }

        #[olt(values, views)]
        #[derive(Eq)]
        enum Label { Named { Word(String), Blank }, Id { id: u8 } }
        type Text = Named;
        #[derive(Hash)]
        type Hashed = Later;
    }
}

impl PartialEq for plain::Label {
    fn eq(&self, other: &Self) -> bool {
        self.kind() == other.kind()
    }
}

impl PartialEq for plain::Named {
    fn eq(&self, other: &Self) -> bool {
        self.kind() == other.kind()
    }
}

#[test]
fn what_a_plain_enum_accepts_a_value_enum_does() {
    assert_eq!(
        [plain::Code::Third as u8, plain::Later::Third as u8],
        [15, 15]
    );
    assert_eq!(
        (size_of::<plain::Event>(), plain::Power::Wake as u8),
        (8, 2)
    );
    assert!(meets!(plain::Label: Eq) && !meets!(plain::Id: Eq));
}

#[test]
fn an_equal_alias_with_a_derive_is_an_enum_of_its_own() {
    use plain::{Hashed, Later};

    assert!(meets!(Hashed: Hash) && !meets!(Later: Hash));
    assert!(meets!(Hashed: olt::Sub<Later>) && meets!(Later: olt::Sub<Hashed>));
    assert!(!meets!(plain::Code: olt::Sub<Hashed>));
    assert_eq!(Later::from(Hashed::from(Later::Third)) as u8, 15);
}

#[test]
fn a_view_borrows_the_fields() {
    use plain::{Label, LabelRef, TextRef};

    let word = plain::Text::Word("a".into());
    assert!(matches!(LabelRef::from(&word), LabelRef::Word(text) if text == "a"));
    assert!(TextRef::try_from(&Label::Id { id: 1 }).is_err());
}

#[deny(unfulfilled_lint_expectations)]
mod expected {
    olt::lattice! {
        pub(super) mod names {
            #[olt(values)]
            #[expect(non_camel_case_types)]
            enum Call { Input { read, Seek }, Close }

            #[olt(values)]
            enum Place { Plane { #[expect(non_snake_case)] Point { X: u8 } } }
        }
    }
}

mod lints {
    #![forbid(warnings, missing_docs, unused, nonstandard_style, unreachable_pub)]
    #![forbid(
        unused_qualifications,
        trivial_numeric_casts,
        clippy::all,
        clippy::pedantic
    )]

    olt::lattice! {
        pub(super) mod old {
            #[olt(values, set = Calls)]
            #[derive(Clone, Debug, Hash, PartialEq)]
            enum Call {
                #[deprecated]
                Legacy { #[deprecated] Gets(u8), Puts { text: u8 } },
                write,
            }
        }
    }
}

#[deny(deprecated, non_snake_case)]
#[allow(dead_code, reason = "it only has to compile")]
mod allowed {
    #[deprecated]
    pub struct Old;

    olt::lattice! {
        pub mod legacy {
            #[olt(values)]
            #[allow(deprecated, non_snake_case)]
            enum Record { Wrapped(Old), Point { X: u8 }, #[cfg(any())] Absent(Missing) }
        }
    }
}
