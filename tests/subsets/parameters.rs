//! A subset takes the parameters that its fields need.

use std::fmt::Debug;

use crate::holds;

#[forbid(single_use_lifetimes)]
mod lifetimes {
    #[olt::subsets(enum Owned = Number;)]
    #[derive(Debug)]
    pub enum Word<'a> {
        Number,
        Text(&'a str),
    }

    #[test]
    fn a_conversion_raises_no_lint_about_a_lifetime() {
        assert!(matches!(
            Owned::try_from(Word::Text("")),
            Err(Word::Text(""))
        ));
        assert!(matches!(Word::from(Owned::Number), Word::Number));
    }
}

#[olt::subsets(
    enum Wire = Bus | Idle;
    enum Text = Late | Idle;
    enum Block = Full;
    enum Plain = Idle;
    enum Nested = Inner;
    enum Other = !Wire;
)]
#[derive(Debug, PartialEq)]
enum Error<'a, E: Debug + Into<Part>, Part = u64, const N: usize = 2>
where
    E: 'a,
{
    Bus(E),
    Late(&'a str),
    Full([Part; N]),
    Inner(Box<Self>),
    Idle,
}

#[test]
fn each_subset_has_its_own_parameters_and_defaults() {
    let bus: Wire<u8> = Wire::Bus(1);
    assert_eq!(Error::<u8>::from(bus), Error::Bus(1));
    // The bound `Into<Part>` concerns another parameter.
    assert_eq!(Wire::<&str>::from(Plain::Idle), Wire::Idle);
    assert_eq!(Text::<'static>::try_from(Wire::Bus(1)), Err(Wire::Bus(1)));
    let block: Block = Block::Full([1, 2]);
    assert_eq!(
        Error::<u8>::from(block).split::<Wire<u8>>(),
        Err(Other::Full([1, 2]))
    );
}

#[test]
fn self_in_a_field_is_the_whole_enum() {
    let nested: Nested<'_, u8> = Nested::Inner(Box::new(Error::Late("x")));
    assert!(matches!(nested.into(), Error::Inner(inner) if *inner == Error::Late("x")));
}

#[test]
fn an_associated_type_brings_the_parameters_of_its_trait() {
    trait Parser<T> {
        type Out;
    }
    impl Parser<u8> for () {
        type Out = char;
    }
    #[olt::subsets(enum Parsed = Out; enum Held = Parser; enum Counted = Next;)]
    enum Step<T, P, I>
    where
        P: Parser<T>,
        I: Iterator + Extend<T>,
        P::Out: Copy,
    {
        Out(P::Out),
        Parser(P),
        Next(<I as Iterator>::Item),
    }
    let _: Held<bool> = Held::Parser(true);
    let _: Counted<std::ops::Range<u8>> = Counted::Next(1);
    let Parsed::<u8, ()>::Out(letter) = Parsed::Out('a');
    assert_eq!(letter, 'a');
}

#[test]
fn a_name_that_only_looks_like_a_parameter_is_none() {
    #[olt::subsets(enum Lazy = Items | Failed;)]
    enum Source<Item, Error> {
        Items(Box<dyn Iterator<Item = u8>>),
        Failed(std::fmt::Error),
        One(Item, Error),
    }
    let source: Source<u8, u8> = Lazy::Failed(std::fmt::Error).into();
    assert!(Lazy::try_from(source).is_ok());
    assert!(Lazy::try_from(Source::One(1, 2)).is_err());
}

#[test]
fn skip_from_makes_room_for_a_blanket_conversion() {
    #[olt::subsets(#[olt(skip(from))] enum Own = Checksum;)]
    #[derive(Debug, PartialEq)]
    enum Driver<E> {
        Bus(E),
        Checksum,
    }
    impl<E> From<E> for Driver<E> {
        fn from(error: E) -> Self {
            Self::Bus(error)
        }
    }
    assert_eq!(Own::try_from(Driver::from(1)), Err(Driver::Bus(1)));
    assert_eq!(Own::try_from(Driver::<u8>::Checksum), Ok(Own::Checksum));
    assert!(!holds!(Driver<u8>: From<Own>));
}
