//! Which subsets there are, and how they convert.

#![allow(clippy::needless_pub_self, clippy::enum_variant_names)]

use olt::Split;

use crate::holds;

#[olt::subsets(
    enum Early = !Late & (Wire | Self::Timeout);
    enum Wire;
    enum Public;
    pub(self) enum Hidden = Timeout | Late;
    enum Slow = Hidden;
    enum Timeout = Self::Timeout;
    type Late = Never | Self::Error;
    assert_disjoint!(Wire, Slow, "a wire is fast");
    assert_equiv!(Wire | Slow == Error by cases);
    assert_not_sub!(Public <: Wire);
    assert_sub!(Public <: Wire where Slow <: Late, Late <: Wire);
)]
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Error {
    #[olt(in Wire, Public)]
    Any(u8, String),
    #[olt(in Wire)]
    Busy {
        r#for: u32,
    },
    #[olt(in Public)]
    Timeout,
    Never(),
    Error {},
}

#[test]
fn a_subset_widens_with_its_fields() {
    fn widen() -> Result<(), Error> {
        Ok(Err(Wire::Any(1, "a".into()))?)
    }
    assert_eq!(widen(), Err(Error::Any(1, "a".into())));
    assert_eq!(
        Early::from(Wire::Busy { r#for: 2 }),
        Early::Busy { r#for: 2 }
    );
    assert_eq!(Slow::from(Hidden::Never()), Slow::Never());
    assert_eq!(Hidden::from(Slow::Error {}), Hidden::Error {});
}

#[test]
fn overlapping_enums_convert_or_give_the_value_back() {
    assert_eq!(Public::try_from(Slow::Timeout), Ok(Public::Timeout));
    assert_eq!(Wire::try_from(Public::Timeout), Err(Public::Timeout));
    assert!(!holds!(Wire: TryFrom<Slow>));
    assert!(!holds!(Wire: From<Error>));
}

#[test]
fn the_rest_is_the_first_enum_that_is_visible_enough() {
    let rest: Result<Wire, Slow> = Error::Timeout.split::<Wire>();
    assert_eq!(rest, Err(Slow::Timeout));
    assert_eq!(Error::Timeout.split::<Hidden>(), Ok(Hidden::Timeout));
    assert_eq!(Early::Timeout.split::<Wire>(), Err(Timeout::Timeout));
    assert!(!holds!(Error: Split<Public>));
}

impl Wire {
    fn split(self) -> u8 {
        7
    }
}

#[test]
fn an_enum_without_a_rest_keeps_the_name_split_free() {
    assert_eq!(Wire::Busy { r#for: 0 }.split(), 7);
}

#[test]
fn it_works_in_a_function_body_beside_any_names() {
    #[derive(Debug, PartialEq)]
    struct Local;
    #[allow(non_upper_case_globals, dead_code)]
    const value: u8 = 0;
    use olt as renamed;

    #[renamed::subsets(crate = renamed; enum Ok = A; enum Err = B; enum From = A | B)]
    #[derive(Debug, PartialEq)]
    pub enum Result {
        A(Local),
        B,
    }
    assert_eq!(Result::A(Local).split::<Ok>().ok(), Some(Ok::A(Local)));
    assert_eq!(From::from(Err::B), From::B);
}

#[test]
fn cfg_removes_items_variants_and_fields() {
    #[olt::subsets(
        #[cfg(any())] enum Gone = Missing;
        #[cfg(any())] enum Marked;
        #[cfg(any())] include nowhere::Else;
        #[cfg(any())] assert_sub!(Kept <: B);
        #[cfg(all())] #[cfg_attr(all(), derive(Clone))] enum Kept;
    )]
    #[derive(Debug, PartialEq)]
    enum Whole {
        #[cfg_attr(all(), olt(in Kept, Marked))]
        A(#[cfg(any())] Unknown, u8),
        #[cfg(any())]
        #[olt(in Kept)]
        Missing(Unknown),
        #[olt(only(Marked), unknown)]
        B,
    }
    assert_eq!(Whole::from(Kept::A(3).clone()), Whole::A(3));
    assert_eq!(Kept::try_from(Whole::B), Err(Whole::B));
}

#[test]
fn a_macro_can_write_the_enum() {
    macro_rules! family {
        ($whole:ident, $part:ident, $variant:ident, $field:ty, $base:expr, $attribute:meta) => {
            #[olt::subsets(enum $part = $variant | Last;)]
            #[$attribute]
            #[repr(u8)]
            enum $whole {
                $variant([$field; $base * 2]) = $base * 2,
                Other,
                Last,
            }
        };
    }
    family!(Whole, Part, First, u8, 1 + 2, derive(Debug, PartialEq));
    assert_eq!(Whole::from(Part::First([1; 6])), Whole::First([1; 6]));
    assert!(Part::try_from(Whole::Other).is_err());
}

#[test]
fn a_fragment_in_a_type_keeps_its_grouping() {
    macro_rules! check {
        ($set:expr, $cell:pat, $both:expr, $item:item, $visibility:vis) => {
            #[olt::subsets(
                $item
                #[cfg(all())] $visibility enum Other = !$set;
                enum Second = $set & !First;
                assert_equiv!(!$set == C);
            )]
            #[derive(Clone, Copy)]
            enum All {
                A,
                B,
                C,
            }
            let all = [All::A, All::B, All::C];
            assert_eq!(all.map(|it| Other::try_from(it).is_ok()), [false, false, true]);
            assert_eq!(all.map(|it| Second::try_from(it).is_ok()), [false, true, false]);
            let matched = all.map(|it| matches!(it, olt::pattern!(All: !$set)));
            assert_eq!(matched, [false, false, true]);
            let row = |it| olt::cases!(match it as All { $cell & !A => 1, _ => 0 });
            assert_eq!(all.map(row), [0, 1, 0]);
            // Without their groups, the two types read alike.
            let row = |it| olt::cases!(#[olt(first_match)] match it as All { !A & B => 1, !$both => 0 });
            assert_eq!(all.map(row), [0, 1, 0]);
        };
    }
    check!(A | B, A | B, A & B, type First = A;, pub(crate));
}
