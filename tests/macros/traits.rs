//! `is::` traits and `Sub` among names without parameters.

use olt::{Any, Never, Sub};

olt::lattice! {
    mod zoo {
        type Animal;
        type Pet;
        type Dog <: Animal & Pet;
        type Puppy <: Dog;
        type Wolf <: Animal & !Pet;
        type Hound;
        axiom Hound == Dog;
        type Canine = Dog | Wolf;
        type Howler = Wolf | Dog;
        type Stray = Animal & !Pet;
        type Thing >: Any;
        type Werewolf <: Dog & Wolf;
        assert_sub!(Werewolf <: Never);
        type Nothing = Pet & !Pet;
    }
}

use zoo::is;

#[test]
fn a_trait_is_implemented_by_exactly_the_subtypes() {
    macro_rules! implementors {
        ($bound:path) => {
            implementors!($bound: Animal Pet Dog Puppy Wolf Hound Canine Stray Thing Werewolf Nothing)
        };
        ($bound:path: $($name:ident)+) => {{
            let names = [$(meets!(zoo::$name: $bound).then_some(stringify!($name))),+];
            names.into_iter().flatten().collect::<Vec<_>>().join(" ")
        }};
    }
    assert_eq!(
        implementors!(is::Pet),
        "Pet Dog Puppy Hound Werewolf Nothing"
    );
    assert_eq!(implementors!(Sub<zoo::Pet>), implementors!(is::Pet));
    assert_eq!(implementors!(is::Hound), "Dog Puppy Hound Werewolf Nothing");
    assert_eq!(
        implementors!(is::Howler),
        "Dog Puppy Wolf Hound Canine Werewolf Nothing"
    );
    assert_eq!(implementors!(Sub<zoo::Canine>), implementors!(is::Howler));
    assert_eq!(implementors!(is::Stray), "Wolf Stray Werewolf Nothing");
    assert_eq!(implementors!(is::Thing), implementors!(Sub<Any>));
    assert_eq!(implementors!(is::Werewolf), "Werewolf Nothing");
    assert_eq!(implementors!(Sub<Never>), implementors!(is::Nothing));
}

#[test]
fn any_and_never_are_the_top_and_the_bottom() {
    assert!(meets!(Never: is::Puppy) && meets!(Never: Sub<zoo::Canine>) && meets!(Never: Sub<Any>));
    assert!(meets!(Any: is::Thing) && meets!(Any: Sub<Any>));
    assert!(!meets!(Any: is::Animal) && !meets!(Any: Sub<Never>));
}

#[test]
fn generic_code_gets_transitivity() {
    fn wide<T: is::Pet + is::Animal + is::Howler + is::Hound + is::Thing>() -> &'static str {
        std::any::type_name::<T>()
    }
    fn by_sub<T: Sub<zoo::Pet> + Sub<zoo::Hound> + Sub<zoo::Canine> + Sub<Any>>() {}
    fn dog<T: is::Dog>() -> &'static str {
        by_sub::<T>();
        wide::<T>()
    }
    fn hound<T: is::Hound>() -> &'static str {
        dog::<T>()
    }
    fn puppy<T: is::Puppy>() -> &'static str {
        hound::<T>()
    }
    assert!(puppy::<zoo::Puppy>().ends_with("zoo::Puppy"));
}

#[test]
fn traits_make_objects() {
    let dog: Box<dyn is::Dog> = Box::new(zoo::Puppy);
    let pet: Box<dyn is::Pet> = dog;
    assert_eq!(size_of_val(&*pet), 0);
}

#[test]
fn a_distributive_lattice_has_its_traits_by_cases() {
    olt::lattice! {
        mod sets { distributive; type A; type Nil; type Narrowed = (A | Nil) & !Nil; }
        mod plain { type A; type Nil; type Narrowed = (A | Nil) & !Nil; }
    }
    assert!(meets!(sets::Narrowed: sets::is::A));
    assert!(!meets!(plain::Narrowed: plain::is::A));
}

#[test]
fn lattices_do_not_mix() {
    olt::lattice! {
        mod other { type Pet; type Dog <: Pet; }
    }
    assert!(!meets!(other::Dog: is::Pet) && !meets!(zoo::Dog: Sub<other::Pet>));
    assert!(!meets!(other::Dog: is::Kind));
}
