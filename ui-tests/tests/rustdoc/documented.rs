//! A crate with every kind of generated item.

olt::lattice! {
    #[olt(strict)]
    pub mod zoo {
        //! Some animals.
        type Animal;
        type Pet;
        type Debug;
        type r#fn;
        /// A "good" boy, unlike a [`Wolf`].
        type Dog <: Animal & Pet & r#fn;
        type Puppy in Dog;
        type Hound in Dog;
        type Wolf <: Animal & !Pet;
        type Seq<+Item>;
        type Pipe<-In, State>;
        type List<+Item> <: Seq<Item> & Debug;
        type Canine = Wolf | Dog | Puppy;
        type Doggy = Dog;
        type Odd = { Dog: !Pet & Seq<Dog> };
        type Tree<+T> = T | List<Tree<T>>;
        disjoint Animal, Seq<Any>;
        impl Dog for Rex;
    }

    pub mod home {
        extends super::zoo;
        type Cat <: Animal & Pet;
        impl Cat for u16;
    }

    #[olt(kind_attr(derive(PartialOrd)))]
    pub mod numbers {
        #[olt(join = Promote)]
        type Number;
        type T <: Number;
        type int <: T;
        impl int for i32;
        impl T for Rex;
        impl Number for &str;
    }

    pub mod more_numbers {
        extends super::numbers;
        #[olt(join = Widen)]
        type Complex >: Number;
    }

    pub mod errors {
        /// See [`Missing`], [Kind::Db], [the set](Errors), [`is::Db`] and [a dog][rex].
        ///
        /// [rex]: super::Rex
        #[olt(values, set = Errors)]
        #[derive(Debug)]
        enum Error {
            Db {
                String(String),
                Missing,
                /// Unlike [`Timeout`], [text](struct@String) or a [`Vec`], as in `list[Missing]`.
                Locked,
            },
            Http { Timeout, Status { /** Not [`self::Locked`]. */ code: u16, cause: Box<errors::Db> } },
        }
        type Found = Db & !Missing;
        type Retry = Locked | Timeout;
    }

    #[olt(skip(markers))]
    pub mod bare {
        type Top;
        type Low <: Top;
    }

    pub mod wide {
        include "wide.olt";
    }
}

pub struct Rex;

pub type Pair = olt::ty!(zoo: (Wolf | Debug, Canine));

olt::table! {
    /// Who is walked.
    pub const WALKED: zoo[Animal, multi Any] -> bool {
        (Pet, _) => true,
        _ => false,
    }

    pub const PAUSE: errors[Error] -> u8 {
        Retry => 10,
        _ => 0,
    }
}
