//! `#[olt(set = ..)]`. The sets of each size are tested against a model in `ui-tests`.

olt::lattice! {
    pub mod types {
        type Immediate;
        #[olt(set = Types)]
        enum Object {
            Integer { Fixnum <: Immediate, Bignum <: !Immediate },
            Bool <: Immediate { True, False },
            Nil <: Immediate,
            Text,
        }
        type Falsy = False | Nil;
        type Nothing = Nil & Text;
        type Unboxed = Object & Immediate;
        type Symbol <: Text;
        type Number;
        axiom Number == Integer;
    }

    #[olt(skip(kinds))]
    pub mod held {
        #[olt(values, set = Shapes)]
        enum Shape { Round { Circle(u8), Dot }, Square { side: u8 } }
    }

    #[olt(skip(markers, traits, kinds))]
    pub mod bare {
        #[olt(set = Flags)]
        enum Flag { Read, Write }
    }
}

use types::{Kind, Types};

#[test]
fn the_operations_are_const() {
    const TRUTHY: Types = Types::Falsy.complement();
    const _: () = assert!(Types::Integer.is_sub(TRUTHY) && TRUTHY.is_disjoint(Types::Nil));
    const _: () = assert!(TRUTHY.len() == 4 && TRUTHY.bits() == 0b10_0111_u8);
    assert!(matches!(TRUTHY & Types::Bool, Types::True));
    assert_eq!(Types::from_bits(0b11), Some(Types::Integer));
    assert_eq!(Types::from_bits(0b100_0000), None);
    assert_eq!([Types::default(), Types::Nothing], [Types::EMPTY; 2]);
    assert_eq!(!bare::Flags::Read, bare::Flags::Write);
}

#[test]
fn a_kind_has_a_set_if_it_is_a_union_of_leaves() {
    assert_eq!(Types::of(Kind::Object), Some(Types::ALL));
    assert_eq!(Types::of(Kind::Text), Some(Types::Text));
    assert_eq!(Types::of(Kind::Number), Some(Types::Integer));
    assert_eq!([Kind::Immediate, Kind::Symbol].map(Types::of), [None; 2]);
    assert_eq!(
        Vec::from_iter(Types::Falsy.iter()),
        [Kind::False, Kind::Nil]
    );
    assert!(Types::Bool.into_iter().eq([Kind::True, Kind::False]));
}

#[test]
fn a_value_is_in_the_sets_that_have_its_leaf() {
    use held::{Round, Shape, Shapes};

    assert_eq!(Shapes::from(&Round::Dot), Shapes::Dot);
    assert_eq!(Shapes::from(&Shape::Square { side: 1 }), Shapes::Square);
    assert!(Shapes::Round.contains(&Shape::Circle(1)) && Shapes::Round.contains(&held::Dot));
    assert!(!Shapes::Circle.contains(&Round::Dot));
}

#[test]
fn it_displays_as_a_short_union() {
    for (set, text) in [
        (Types::EMPTY, "Never"),
        (Types::ALL, "Object"),
        (Types::Number, "Integer"),
        (Types::Nil | Types::False, "Falsy"),
        (Types::Nil | Types::Integer, "Integer | Nil"),
        (Types::Falsy | Types::True, "Bool | Nil"),
    ] {
        assert_eq!(set.to_string(), text);
        assert_eq!(text.parse(), Ok(set));
    }
    assert_eq!(
        format!("{:?} {:>5}", Types::Bool, Types::Nil),
        "Types(Bool)   Nil"
    );
    for text in ["", "Nil |", "Unboxed", "Nil & Text"] {
        assert!(text.parse::<Types>().is_err(), "{text}");
    }
}
