//! Markers, their normal forms, and `ty!`.

use olt::{Ty, Type};

use crate::probe::same_type;

olt::lattice! {
    mod zoo {
        type Animal;
        type Dog <: Animal;
        type Wolf <: Animal;
        type Nil;
        type List<+T>;
        type Map<K, +V>;
        type Canine = Dog | Wolf | (Dog & Animal);
        type Howler = Wolf | Dog;
        type Beast = Animal | Dog;
        type Pack = List<Howler>;
        type Top = Nil | !Nil;
        type Json = Nil | List<Json>;
        type Maybe<T> = T | Nil;
    }
}

#[test]
fn markers_have_their_normal_forms() {
    assert_eq!(zoo::Dog::TY.to_string(), "Dog");
    assert_eq!(zoo::Canine::TY.to_string(), "Dog | Wolf");
    assert_eq!(zoo::Beast::TY.to_string(), "Animal");
    assert_eq!(zoo::Pack::TY.to_string(), "List<Dog | Wolf>");
    assert_eq!(zoo::Top::TY.to_string(), "Any");
    assert_eq!(zoo::Json::TY.to_string(), "Json");
    let nested = <zoo::Map<zoo::Nil, zoo::List<zoo::Canine>>>::TY;
    assert_eq!(nested, olt::normal!(zoo: Map<Nil, List<Wolf | Dog>>));
}

#[test]
fn normal_forms_are_constants() {
    const MAYBE: Ty = olt::normal!(zoo: Maybe<Dog | Animal>);
    const { assert!(MAYBE.equals(olt::normal!(zoo: Nil | Animal))) };
    const { assert!(!MAYBE.equals(zoo::Animal::TY)) };
    assert_eq!(olt::normal!(zoo: Maybe<Pack>).size(), 4);
}

#[test]
fn markers_take_no_space() {
    assert_eq!(size_of_val(&(zoo::Dog, zoo::Canine)), 0);
    assert_eq!(size_of::<zoo::Map<String, zoo::Dog>>(), 0);
}

#[test]
fn one_normal_form_is_one_rust_type() {
    assert!(same_type::<zoo::Howler, zoo::Canine>());
    assert!(same_type::<zoo::Beast, zoo::Animal>());
    assert!(same_type::<zoo::Top, olt::Any>());
    assert!(same_type::<zoo::Pack, zoo::List<zoo::Canine>>());
    assert!(same_type::<olt::ty!(zoo: Wolf | Dog), zoo::Canine>());
    assert!(same_type::<olt::ty!(zoo: Dog & !Dog), olt::Never>());
    assert!(same_type::<
        olt::ty!(zoo: Map<Dog, Dog | Wolf>),
        zoo::Map<zoo::Dog, zoo::Canine>,
    >());
    assert!(same_type::<
        olt::ty!(zoo: Maybe<!Dog>),
        olt::ty!(zoo: !(Dog & !Nil)),
    >());
    assert!(same_type::<
        olt::ty!(zoo: { a: Dog, b: Nil }),
        olt::ty!(zoo: { b: Nil } & { a: Dog }),
    >());
    assert!(!same_type::<
        olt::ty!(zoo: { a: Dog }),
        olt::ty!(zoo: { b: Dog }),
    >());
    assert!(!same_type::<
        olt::ty!(zoo: (Dog, Nil)),
        olt::ty!(zoo: (Nil, Dog)),
    >());
}

#[test]
fn every_rust_type_has_the_normal_form_that_it_was_made_from() {
    macro_rules! agree {
        ($([$($ty:tt)+])+) => {$(
            assert_eq!(<olt::ty!(zoo: $($ty)+)>::TY, olt::normal!(zoo: $($ty)+));
        )+};
    }
    agree! {
        [Dog | Nil | Json | List<Nil> | !Wolf]
        [Dog & (Nil | Json)]
        [()]
        [(Dog, Nil, Wolf, Json, Dog, Nil, Wolf, Json, Pack)]
        [(Dog,)]
        [fn() -> Dog]
        [fn(Canine, Nil, Pack) -> !Canine]
        [!{ r#type: Dog, a_field_with_a_name_of_more_than_32_bytes: Nil, größe: Any }]
    }
}

/// The types have trees of 2^40 names.
#[test]
fn aliases_keep_their_sharing() {
    macro_rules! doubling {
        ($($next:ident $last:ident)+) => {
            olt::lattice! {
                mod doubled {
                    type A;
                    type Box<+T>;
                    type Wide<T> = Box<((T, T, T, T), (T, T, T, T), (T, T, T, T), (T, T, T, T))>;
                    $(type $next = Wide<$last>;)+
                }
            }
        };
    }
    doubling!(B A  C B  D C  E D  F E  G F  H G  I H  J I  K J);
    assert!(doubled::K::TY.size() > u32::MAX as usize);
    assert_eq!(<olt::ty!(doubled: Wide<J>)>::TY, doubled::K::TY);
}

olt::lattice! {
    mod forest {
        type Everything >: Any;
        type Tree;
        type Oak <: Tree;
        type Stone;
    }
}

#[test]
fn a_users_impl_for_all_kinds_leaves_room_for_foreign_types() {
    trait Label {
        const LABEL: &str;
    }
    impl<T: forest::is::Kind> Label for T {
        const LABEL: &str = forest::Kind::of::<T>().name();
    }
    impl Label for String {
        const LABEL: &str = "text";
    }

    let labels = [
        forest::Oak::LABEL,
        forest::Stone::LABEL,
        forest::Everything::LABEL,
        String::LABEL,
    ];
    assert_eq!(labels, ["Oak", "Stone", "Everything", "text"]);
}
