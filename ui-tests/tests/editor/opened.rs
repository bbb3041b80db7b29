//! The file that the editor opens.

#![no_std]

olt::lattice! {
    #[olt(strict)]
    #[cfg_attr(not(windows), derive(Debug))]
    pub mod zoo {
        include "plants.olt";
        #[olt(join = Common)]
        type Animal;
        /// Lives with people.
        type Pet;
        type Dog <: Animal & Pet;
        enum Wild <: Animal & !Dog { Wolf, Bird { Crow <: Pet, Owl } }
        type lower_case;
        type List<+T>;
        type Shadowing<+Pet> <: List<Pet>;
        type Maybe<T> = T | ();
        type Owner = { Pet: Maybe<Dog> };
        type Canine = Dog | Wolf;
        impl Dog for Pet;
        assert_sub!(for<Pet> Dog & Pet <: Animal by cases);
    }

    #[olt(skip(markers))]
    mod rocks { type Stone; type Flint <: Stone; }

    #[olt(skip(markers, traits))]
    mod home {
        extends super::zoo;
        #[deprecated]
        type Cat <: Pet;
        disjoint Cat, Dog;
    }

    pub mod farm {
        extends super::zoo;
        #[cfg(not(windows))]
        type Hay;
        type Tame = Hay & Pet;
        impl Hay for &str;
    }
}

pub struct Pet;

olt::assert_sub!(zoo: Crow <: Pet);
olt::assert_sub!(home: Cat <: Any);
pub const FORM: olt::Ty = olt::normal!(zoo: Pet | Owl);
pub type Pets = olt::ty!(zoo: List<Pet>);

olt::table! {
    pub const KEPT: zoo[Animal] -> Option<Pet> {
        Pet => Some(Pet),
        _ => None,
    }
}

pub fn walk<T: zoo::is::Pet>(_: T) -> zoo::Kind {
    let _: (zoo::Pet, zoo::Fern, zoo::Canine);
    let _ = (zoo::Pet, zoo::Canine, KEPT.get(zoo::Kind::Dog));
    let _ = olt::prove!(zoo: Dog <: Pet);
    zoo::Kind::Pet
}

pub fn first(pets: Pets) -> zoo::List<zoo::Pet> {
    walk(zoo::Dog);
    pets
}

olt::lattice! {
    pub mod errors {
        #[olt(values, set = Errors)]
        #[derive(Clone)]
        enum Error { Db { Locked, Code(Code) }, Status { code: Code } }
        type Retry = Locked | Status;
    }
}

pub type Code = u16;

pub fn pause(error: &errors::Error, _: errors::Locked) -> u16 {
    let _ = (errors::Errors::Locked, errors::Db::Locked);
    match error {
        errors::Error::Status { code } => *code,
        olt::pattern!(errors::Error: Retry) => 1,
        olt::pattern!(errors::Error: Db & !Locked) => 0,
    }
}

#[olt::subsets()]
pub enum Shape {
    Dot,
    Circle(u16),
}

pub fn size(shape: &Shape) -> u16 {
    olt::cases!(match shape as Shape {
        Circle(radius) => *radius,
        Dot => 0,
    })
}
