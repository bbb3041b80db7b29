//! Kinds and tables where names and lints are against them.

#![no_implicit_prelude]
#![forbid(unsafe_code, missing_docs)]
#![deny(warnings, clippy::pedantic, unused_qualifications, unreachable_pub)]

::olt::lattice! {
    #[olt(kind_attr(derive(::core::cmp::PartialOrd)))]
    mod names {
        type Option; type Some <: Option; type None <: Option & !Some;
        type Result; type Ok; type Err; type Error; type Sized; type Copy;
        type bool; type usize; type u32; type str; type core; type olt; type r#fn;
        type f; type other; type state; type name; type is_sub;
        type kind_enum; type T; type H; type All; type ORDER; type NAMES; type CELLS;
        #[deprecated]
        type Old;
        type Größe;
    }
}

::olt::lattice! {
    mod more { extends super::names; type kind; type value; }
}

mod among_the_markers {
    #[allow(clippy::wildcard_imports)]
    use super::names::*;

    ::olt::table! {
        pub(super) const TABLE: super::names[Option, Option] -> (f, &::core::primitive::str) {
            (Some, _) => (f, "some"),
            _ => (f, "other"),
        }
    }
}

::olt::table! {
    const WIDE: names[f, f, f, f, f, f, f] -> () { _ => () }
}

#[test]
fn every_name_is_ordinary() {
    use ::core::assert;
    use ::core::option::Option::Some;
    use names::Kind;

    assert!(Kind::None.is_sub(Kind::Option) && Kind::None.is_disjoint(Kind::Some));
    assert!(Kind::Some.join(Kind::None) == Some(Kind::Option));
    assert!(Kind::of::<names::r#fn>().name() == "fn" && Kind::f < Kind::other);
    assert!("Größe".parse::<Kind>().ok() == Some(Kind::Größe));
    assert!(<more::Kind as ::core::convert::From<_>>::from(Kind::Err) == more::Kind::Err);
    let k = Kind::f;
    assert!(WIDE.get(k, k, k, k, k, k, k).is_some());
    let value = among_the_markers::TABLE.get(Kind::None, Kind::Some);
    assert!(value.map(|value| value.1) == Some("other"));
}
