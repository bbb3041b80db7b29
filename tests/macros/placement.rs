//! Lattices in unusual places, and with unusual names.

use olt::Type;

#[no_implicit_prelude]
mod without_prelude {
    ::olt::lattice! {
        #[derive(Clone, Debug)]
        pub mod zoo {
            type Pet;
            type Dog <: Pet;
            type List<+T>;
            type NotDog = !Dog;
            impl Dog for u8;
        }

        pub mod home { extends super::zoo; type Cat <: Pet; }
    }

    ::olt::table! {
        pub trait Chase: home[Dog, Cat] { (Dog, Cat) => zoo::Dog }
    }
    ::olt::assert_sub!(home: Cat <: Pet);
    pub const DOGS: ::olt::Ty = ::olt::normal!(zoo: List<Dog>);
    pub const PROOF: ::olt::Witness<zoo::Dog, ::olt::ty!(zoo: Dog | ())> =
        ::olt::prove!(zoo: Dog <: Dog | ());
}

#[test]
fn no_prelude_is_needed() {
    use without_prelude::{DOGS, PROOF, home, zoo};
    assert!(meets!(home::Cat: zoo::is::Pet) && meets!(u8: home::is::Pet));
    assert!(meets!(zoo::Dog: without_prelude::Chase<home::Cat>));
    assert_eq!(DOGS.to_string(), "List<Dog>");
    assert_eq!(*olt::Tagged::new(1).upcast_by(PROOF), 1);
}

olt::lattice! {
    #[derive(Clone, Debug, Default, Hash, PartialEq, Eq, PartialOrd, Ord)]
    pub mod names {
        enum Option { Some, None }
        enum Result { Ok, Err, Error }
        type Sized; type Copy; type Sub; type Below; type Type; type Ty; type PhantomData;
        type bool; type usize; type u8; type u32; type str;
        type core; type olt; type std; type diagnostic; type tools; type names;
        type f; type other; type state; type T <: f; type U <: T;
        type r#fn <: Sized; type r#type <: r#fn; type gen <: r#type; type r#async = gen | bool;
        type axiom; type by <: axiom; type cases; type Größe <: 大きさ; type 大きさ;
        type List<+r#dyn, -List, x> <: Sized;
        impl usize for usize;
        impl r#fn for fn();
    }

    pub mod r#mod {
        extends super::names;
        type value <: r#type & U;
    }
}

olt::assert_sub!(names: gen <: Sized);
olt::assert_sub!(r#mod: by | cases <: axiom | cases by cases);

#[test]
fn any_identifier_is_a_name() {
    assert!(meets!(names::r#gen: names::is::r#fn) && meets!(r#mod::value: names::is::f));
    assert!(meets!(names::Größe: names::is::大きさ) && meets!(fn() -> (): names::is::Sized));
    assert!(meets!(names::List<u8, u8, u8>: names::is::Sized));
    assert_eq!(names::r#async::TY.to_string(), "bool | r#gen");
    assert_eq!(names::Kind::of::<usize>().name(), "usize");
    assert_eq!("fn".parse(), Ok(r#mod::Kind::r#fn));
}

macro_rules! declare {
    ($(#[$meta:meta])* $vis:vis $module:ident: $name:ident <: $bound:ty, $rust:ty, $note:literal) => {
        olt::lattice! {
            $(#[$meta])*
            $vis mod $module {
                type Base;
                type Other;
                type List<+T>;
                $(#[$meta])*
                type $name <: $bound & Other;
                impl $name for $rust;
                assert_sub!($name <: Other, $note);
            }
        }
        olt::assert_sub!($module: $name <: $bound, $note);
    };
}

declare!(#[doc = "From a macro."] pub first: Dog <: Base, u8, "one");
declare!(second: Dog <: List<Base>, &'static [u8], "two");
declare!(pub(crate) third: Callback <: fn(Base) -> Base, fn(u8) -> u8, "three");

macro_rules! claim {
    ($lattice:path, $sub:ty, $sup:expr) => {
        olt::assert_sub!($lattice: $sub <: $sup & Any);
        olt::assert_sub!($crate::placement::first: Base <: Any);
    };
}

claim!(self::second, List<Dog>, !Base | Any);

#[test]
fn fragments_of_a_macro_are_read_as_what_they_hold() {
    assert!(meets!(u8: first::is::Base) && meets!(&[u8]: second::is::Other));
    assert!(meets!(third::Callback: third::is::Other));
}

#[forbid(deprecated)]
mod forbidding {
    olt::lattice! {
        pub mod zoo { type Pet; impl Pet for u8; }
    }
}

macro_rules! fixed {
    () => {
        olt::lattice! {
            pub mod zoo { type Pet; type Dog <: Pet; }
            pub mod home { extends super::zoo; type Cat <: Pet; }
        }
    };
}

mod here {
    fixed!();
}

mod there {
    fixed!();
}

mod opposite {
    olt::lattice! {
        pub mod zoo { type Dog; type Pet <: Dog; }
    }
}

olt::assert_sub!(here::home: Dog <: Pet);
olt::assert_not_sub!(opposite::zoo: Dog <: Pet);
olt::assert_sub!(there::zoo: Dog <: Pet);

#[test]
fn lattices_of_one_name_stay_apart() {
    assert!(meets!(here::home::Cat: here::zoo::is::Pet));
    assert!(!meets!(here::home::Cat: there::zoo::is::Pet));
}

#[test]
fn a_lattice_can_be_in_a_function() {
    olt::lattice! {
        pub mod zoo { type Pet; type Dog <: Pet; }
    }
    olt::assert_sub!(zoo: Dog <: Pet);
    assert!(meets!(olt::ty!(zoo: Dog & Pet): zoo::is::Pet));
}

#[test]
fn a_lattice_can_be_empty() {
    olt::lattice! {
        mod empty {}
    }
    assert!(empty::Kind::ALL.is_empty());
    assert_eq!(olt::normal!(empty: !Any), olt::Never::TY);
}

/// Generated code uses the attributes in `diagnostic::`.
mod beside_a_module_named_diagnostic {
    mod diagnostic {}

    olt::lattice! {
        mod numbers { #[olt(join = Promote)] type Number; type Int <: Number; impl Int for u8; }
    }

    #[test]
    fn a_lattice_compiles() {
        assert_eq!(numbers::Kind::of::<u8>(), numbers::Kind::Int);
    }
}
