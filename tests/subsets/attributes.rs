//! Attributes and discriminants act on each subset as on a plain enum.

use std::error::Error as _;

use thiserror::Error;

use crate::holds;

#[olt::subsets(#[derive(Clone)] enum Late = Timeout; enum Failed = !Late;)]
#[derive(Debug, Error)]
enum Error {
    #[error("cannot read")]
    Read(#[from] std::io::Error),
    #[olt(only(Error), error("{what} timed out"))]
    #[olt(only(Late), error("{what} is late"))]
    Timeout { what: &'static str },
}

#[test]
fn a_derive_works_on_each_enum_with_the_attributes_for_that_one() {
    let late = Late::Timeout { what: "it" };
    assert_eq!(late.to_string(), "it is late");
    assert_eq!(Error::from(late.clone()).to_string(), "it timed out");
    assert!(
        Failed::from(std::io::Error::other("why"))
            .source()
            .is_some()
    );
    assert!(!holds!(Failed: Clone));
}

#[test]
fn helpers_follow_their_derive() {
    #[olt::subsets(enum Quiet = A;)]
    #[derive(Debug)]
    #[olt(only(Loud), derive(Error), attributes(error, source))]
    enum Loud {
        #[error("a")]
        A(#[source] std::fmt::Error),
    }
    assert!(Loud::from(Quiet::A(std::fmt::Error)).source().is_some());
    assert!(!holds!(Quiet: std::error::Error));
}

#[test]
fn default_goes_to_the_enums_with_the_default_variant() {
    #[olt::subsets(enum Low = Off | Dim; enum On = !Off; enum Own = Dim | Max;)]
    #[derive(Debug, Default, PartialEq)]
    enum Light {
        #[default]
        Off,
        Dim,
        #[olt(only(Own), default)]
        Max,
    }
    assert_eq!((Light::default(), Low::default()), (Light::Off, Low::Off));
    assert_eq!(Own::default(), Own::Max);
    assert!(!holds!(On: Default));
}

#[test]
fn a_variant_has_one_discriminant() {
    const BASE: i8 = -100;
    #[olt::subsets(enum Odd = B | D | F | H;)]
    #[repr(i8)]
    enum Code {
        A,
        B,
        C = -9,
        D,
        E = BASE,
        F,
        G = Self::B as i8 + 10,
        H,
    }
    let numbers = [Odd::B, Odd::D, Odd::F, Odd::H].map(|it| it as i8);
    assert_eq!(numbers, [1, -8, -99, 12]);
    assert_eq!(
        [Code::A, Code::C, Code::E, Code::G].map(|it| it as i8),
        [0, -9, -100, 11]
    );
}

#[test]
fn a_subset_without_fields_keeps_the_numbers_of_a_c_enum() {
    #[olt::subsets(enum Power = Wake;)]
    #[repr(C, u8)]
    #[allow(dead_code)]
    enum Event {
        Key(u32),
        Sleep,
        Wake,
    }
    assert_eq!((Power::Wake as u8, size_of::<Event>()), (2, 8));
}

#[test]
fn lints_are_as_on_one_enum() {
    #[olt::subsets(enum Good = Fine; enum Old = Gone | odd;)]
    #[olt(views)]
    #[expect(non_camel_case_types)]
    enum Whole {
        Fine,
        odd,
        #[deprecated]
        Gone(u8),
    }
    assert!(Old::try_from(Whole::from(Good::Fine)).is_err());
}
