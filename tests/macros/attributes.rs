//! Attributes and options.

use std::fmt::Debug;

olt::lattice! {
    /// A module with docs.
    #[derive(Clone, Copy, Debug, Default, PartialEq)]
    #[cfg_attr(test, derive(Hash), olt(kind_attr(derive(Default))))]
    #[cfg_attr(not(test), derive(Eq))]
    #[olt(kind = Tag, skip(), kind_attr(derive(PartialOrd), repr(u32)))]
    mod zoo {
        /// The name `Kind` is free.
        type Kind;
        #[derive(Eq)]
        #[olt(kind_attr(default))]
        type Dog;
        #[deprecated = "extinct"]
        type Dodo;
        type List<+T>;
        /// The same marker as `Dog`, which has the derives.
        type Hound = Dog;
        enum Size {
            /// A variant with attributes.
            #[derive(PartialOrd)]
            Small,
            Large,
        }
        type Pet = Dog | Dodo;
    }

    #[cfg(not(test))]
    mod absent {
        type Broken <: Unknown;
    }

    #[cfg(not(test))]
    mod absent_too {
        type Number;
        impl Number for NoSuchType;
    }
}

#[test]
fn derives_on_the_module_go_to_every_marker() {
    assert!(meets!(zoo::Pet: Copy + Debug + std::hash::Hash));
    assert!(meets!(zoo::List<olt::ty!(zoo: Dog & !Size | (Any, Never))>: Copy + Default + Debug));
    assert!(!meets!(zoo::Size: Eq));
}

#[test]
fn attributes_on_an_item_go_to_its_marker() {
    assert!(meets!(zoo::Dog: Eq) && meets!(zoo::Small: PartialOrd));
    assert!(!meets!(zoo::Large: PartialOrd));
}

#[test]
fn kind_takes_a_name_and_attributes() {
    assert_eq!(zoo::Tag::default(), zoo::Tag::of::<zoo::Hound>());
    assert!(zoo::Tag::Kind < zoo::Tag::Dog);
    assert_eq!(size_of::<zoo::Tag>(), 4);
}

#[test]
fn attributes_in_a_file_count_too() {
    olt::lattice! {
        mod roles { include "tests/macros/files/roles.olt"; }
    }
    assert_eq!(format!("{:?}", roles::Admin), "Admin");
}

/// If `nothing` had a marker `A`, the two glob imports would make that name ambiguous.
#[test]
fn skipped_parts_are_not_there() {
    olt::lattice! {
        #[olt(skip(traits, kinds, markers))]
        mod nothing { type A; type is <: A; type Kind; type ALL; }

        #[olt(skip(traits))]
        mod no_traits { type A; type B <: A; }
    }
    mod fallback {
        pub const A: u8 = 1;
    }
    #[allow(unused_imports)]
    use {fallback::*, nothing::*};

    assert_eq!(A, 1);
    assert_eq!(olt::normal!(nothing: is | A).to_string(), "A");
    assert!(!meets!(no_traits::B: olt::Sub<no_traits::A>));
    assert!(no_traits::Kind::of::<no_traits::B>().is_sub(no_traits::Kind::A));
}

#[deny(deprecated)]
mod with_deprecated_type {
    #[deprecated]
    pub struct Old;

    olt::lattice! {
        #[allow(deprecated)]
        pub mod values {
            type Value;
            impl Value for Old;
        }
    }
}

#[test]
#[allow(deprecated)]
fn an_allow_on_the_module_covers_its_bound_types() {
    use with_deprecated_type::{Old, values};

    assert!(meets!(Old: values::is::Value));
}

#[test]
fn an_open_enum_with_for_needs_no_marker() {
    use std::cmp::Ordering;

    olt::lattice! {
        #[olt(skip(markers))]
        mod order {
            #[olt(for = std::cmp::Ordering)]
            #[non_exhaustive]
            enum Order { Less, Greater }
        }
    }
    assert_eq!(
        order::Kind::try_from(&Ordering::Less).ok(),
        Some(order::Kind::Less)
    );
    assert!(order::Kind::try_from(&Ordering::Equal).is_err());
}
