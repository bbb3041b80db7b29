//! `extends`, within one crate. Across crates it is in `ui-tests/crates`.

use olt::Sub;

use crate::probe::same_type;

struct Rex;
struct Tom;

olt::lattice! {
    pub mod zoo {
        type Animal;
        type Pet;
        type Dog <: Animal & Pet;
        type Wolf <: Animal & !Pet;
        type List<+T>;
        type Canine = Dog | Wolf;
        type Hound = Dog;
        impl Dog for Rex;
    }
}

olt::lattice! {
    #[olt(kind = Species)]
    pub mod home {
        extends super::zoo;
        type Friend >: Pet;
        type Cat <: Animal & Pet & !Dog;
        type Basket<+T> <: List<T>;
        type Indoor = Dog | Cat;
        type Howler = Wolf | Dog;
        impl Cat for Tom;
        assert_disjoint!(Cat, Wolf, Dog);
    }
}

olt::lattice! {
    mod show {
        extends crate::extension::home;
        type Siamese <: Cat;
        type Entrant >: Indoor;
    }
}

olt::assert_sub!(show: Basket<Siamese | Hound> <: List<Friend>);

#[test]
fn the_markers_and_traits_of_the_base_are_reused() {
    assert!(same_type::<show::Dog, zoo::Dog>() && same_type::<home::Howler, zoo::Canine>());
    assert!(same_type::<
        olt::ty!(show: List<Dog | Wolf>),
        zoo::List<zoo::Canine>,
    >());
    assert!(meets!(show::Siamese: zoo::is::Pet) && meets!(Tom: zoo::is::Animal));
    assert!(meets!(home::Basket<home::Cat>: Sub<zoo::List<zoo::Pet>>));
    assert!(!meets!(home::Cat: show::is::Canine));
}

#[test]
fn the_types_of_the_base_get_the_new_traits() {
    assert!(meets!(zoo::Dog: home::is::Friend) && meets!(zoo::Hound: show::is::Entrant));
    assert!(meets!(Rex: home::is::Indoor) && meets!(Rex: show::is::Entrant));
    assert!(meets!(Tom: show::is::Entrant));
    assert!(!meets!(zoo::Wolf: home::is::Friend) && !meets!(Rex: home::is::Cat));
}

#[test]
fn a_new_trait_implies_all_above_it() {
    fn wide<T: zoo::is::Animal + home::is::Friend + Sub<zoo::Pet> + Sub<show::Entrant>>() -> bool {
        true
    }
    fn siamese<T: show::is::Siamese>() -> bool {
        wide::<T>()
    }
    assert!(siamese::<show::Siamese>());
}

#[test]
fn an_extension_has_its_own_kinds() {
    assert_eq!(home::Species::of::<Rex>(), zoo::Kind::Dog.into());
    assert_eq!(show::Kind::of::<zoo::Wolf>(), show::Kind::Wolf);
    assert_eq!(show::Kind::of::<Tom>().try_into(), Ok(home::Species::Cat));
    assert!(zoo::Kind::try_from(home::Species::Cat).is_err());
}

#[test]
fn the_source_starts_with_that_of_the_base() {
    let added = olt::source!(show).strip_prefix(olt::source!(home));
    assert_eq!(
        added,
        Some("type Siamese <: Cat;\ntype Entrant >: Indoor;\n")
    );
}

olt::lattice! {
    #[olt(skip(markers))]
    mod lean {
        extends super::zoo;
        type Mouse <: Pet;
        impl Mouse for u8;
    }

    #[olt(skip(kinds))]
    mod leaner {
        extends super::lean;
        type Small >: Mouse;
    }
}

#[test]
fn an_extension_may_skip_more_than_its_base() {
    assert!(meets!(u8: zoo::is::Pet) && meets!(u8: leaner::is::Small));
    assert_eq!(lean::Kind::of::<zoo::Dog>(), lean::Kind::Dog);
}

const SIX: usize = 6;
struct Flag<const ON: bool>;

olt::lattice! {
    mod callbacks {
        type Text;
        type Callback;
        type Number;
        type Other;
        impl Text for &str;
        impl Text for std::slice::Iter<'_, [&mut u8; 2]>;
        impl Callback for fn(&u8) -> Result<&u8, &u8>;
        impl Callback for (&(dyn Fn(&u8) -> &u8 + '_), &u8);
        impl Text for (std::cell::Cell<&u8>, std::cell::Cell<&u8>);
        impl Text for [&u8; SIX & 3];
        impl Text for Flag<{ SIX & 1 == 0 }>;
    }

    mod more_callbacks {
        extends super::callbacks;
        type Argument = Text | Callback;
    }
}

#[test]
fn bound_types_with_lifetimes_get_the_new_traits() {
    use more_callbacks::is::Argument;

    fn accepts<T: Argument>(_: T) -> bool {
        true
    }
    fn accepts_unrelated(left: std::cell::Cell<&u8>, right: std::cell::Cell<&u8>) -> bool {
        accepts((left, right))
    }
    assert!(accepts(String::from("not static").as_str()));
    assert!(accepts_unrelated((&1).into(), (&2).into()));
    assert!(accepts([&1, &2]) && accepts(Flag::<true>));
    assert!(meets!(fn(&u8) -> Result<&u8, &u8>: Argument));
    assert!(meets!((&dyn Fn(&u8) -> &u8, &u8): Argument));
    // Two in a row make rustc crash if the bound types are reached through an associated type.
    assert!(!meets!(callbacks::Number: Argument) && !meets!(callbacks::Other: Argument));
}

olt::lattice! {
    mod packs {
        type Dog;
        type Cat;
        type Bird;
        type List<+T>;
        type Frozen<+T> <: T;
        type Dogs = List<Dog>;
        type Birds = List<Bird>;
        type Statue = Frozen<Dog>;
    }

    mod more_packs {
        extends super::packs;
        type Pets = List<Dog | Cat>;
        type Cats = List<Cat>;
        type Toy >: Statue;
    }
}

#[test]
fn new_traits_are_exact_for_the_applied_aliases_of_the_base() {
    use more_packs::{Birds, Cats, Dogs, Statue, is};

    assert!(meets!(Dogs: is::Pets) && meets!(Cats: is::Pets) && !meets!(Birds: is::Pets));
    assert!(meets!(Statue: is::Toy) && meets!(Statue: is::Dog) && !meets!(Dogs: is::Toy));
}
