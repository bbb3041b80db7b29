//! `#[cfg]` inside a lattice.

use olt::Type;

#[cfg(test)]
struct Present;

olt::lattice! {
    pub mod shapes {
        //! Inner docs stay.
        enum Shape {
            Round { Circle, #[cfg(not(test))] Oval },
            Curved <: Missing { #[cfg(any())] Spline, #[cfg(false)] Arc },
            #[cfg(test)]
            Square
        }

        #[cfg(test)]
        type Filled <: Circle;
        #[cfg(not(test))]
        type Filled <: Square;

        #[cfg_attr(test, derive(Debug), cfg(all()))]
        type Printed;
        #[cfg_attr(test, derive(Debug), cfg_attr(true, cfg(any())))]
        type Spline;

        #[cfg(not(test))]
        axiom Any <: Never;
        #[cfg(test)]
        disjoint Printed, Shape;
        #[cfg(not(test))]
        distributive;
        #[cfg(not(test))]
        include "no such file.olt";
        #[cfg(not(test))]
        extends nowhere;

        #[cfg(test)]
        impl Square for Present;
        #[cfg(not(test))]
        impl Square for Absent;

        #[cfg(not(test))]
        assert_sub!(Filled <: Square);
        #[cfg(test)]
        assert_not_sub!(Filled <: Square);
    }
}

#[test]
fn what_is_disabled_was_never_there() {
    use shapes::Kind::{self, *};
    assert_eq!(Kind::ALL, [Shape, Round, Circle, Square, Filled, Printed]);
    olt::assert_equiv!(shapes: Shape == Circle | Square);
    olt::assert_sub!(shapes: Filled <: Circle & !Printed);
    assert_eq!(Kind::of::<Present>(), Square);
}

#[test]
fn the_rest_of_a_cfg_attr_applies() {
    assert_eq!(format!("{:?}", shapes::Printed), "Printed");
}

olt::lattice! {
    #[cfg_attr(test, olt(kind = Tag))]
    #[cfg_attr(not(test), olt(skip(kinds)))]
    mod optional {
        #[cfg_attr(test, olt(set = Lights))]
        enum Light { #[cfg_attr(test, olt(name = "red"))] Red, Green }
        #[cfg(false)]
        #[olt(no_such_option)]
        enum Unread { #[cfg(no such predicate)] Inside(u8) }
    }
}

#[test]
fn options_may_be_conditional() {
    assert_eq!(optional::Tag::Red.name(), "red");
    assert_eq!(optional::Lights::ALL.len(), 2);
}

olt::lattice! {
    mod more {
        #[cfg(test)]
        extends super::shapes;
        #[cfg(test)]
        #[deprecated]
        type Oval <: Round;
        #[cfg(not(test))]
        type Oval <: Square;
        #[cfg(test)]
        impl Oval for u8;
    }
}

#[test]
fn works_in_an_extension() {
    olt::assert_sub!(more: Oval <: Circle);
    assert!(meets!(u8: shapes::is::Circle));
}

#[test]
fn works_with_fragments_in_a_function() {
    macro_rules! optional {
        ($module:ident $(#[$attribute:meta] $name:ident <: $bound:ty),*) => {
            olt::lattice! { mod $module { type Top; $(#[$attribute] type $name <: $bound;)* } }
        };
    }
    optional!(first #[cfg(test)] A <: Top, #[cfg(not(test))] B <: A, #[doc = "cfg"] C <: A);
    optional!(second #[cfg_attr(test, cfg(false))] A <: Top);
    assert_eq!(first::Kind::ALL.len(), 3);
    assert_eq!(second::Kind::ALL.len(), 1);
    assert_eq!(first::C::TY.to_string(), "C");
}

olt::lattice! {
    mod events {
        #[olt(values, set = Events)]
        #[derive(Debug, PartialEq)]
        enum Event {
            #[cfg(not(test))]
            Missing(Absent),
            Key(#[cfg(not(test))] Result<Absent, fn() -> u8>, char, #[cfg(test)] bool),
            Move { #[cfg(not(test))] z: Absent, x: i8, #[cfg(test)] y: Result<i8, ()> },
            Quit { #[cfg(not(test))] code: Absent },
            Touch { #[cfg(not(test))] Pinch(Absent) },
        }
        type Pointer = Event & !Key & !Quit;
    }
}

#[test]
fn works_on_leaves_and_fields() {
    use events::Event;
    let moved = Event::from(events::Move { x: 1, y: Ok(2) });
    assert_eq!(moved, events::Pointer::Move { x: 1, y: Ok(2) }.into());
    let all = [Event::Key('a', true), moved, Event::Quit {}];
    let is_pointer = all.map(|event| matches!(event, olt::pattern!(events::Event: Pointer)));
    assert_eq!(is_pointer, [false, true, false]);
    assert_eq!(events::Events::ALL.len(), 3);
}
