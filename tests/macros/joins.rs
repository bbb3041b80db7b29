//! `#[olt(join = Promote)]` and `MarkerOf`, with Rust types that are not plain structs.

use std::borrow::Cow;

use olt::{MarkerOf, Sub};

use crate::probe::same_type;

/// It has no size, which its name does not show.
struct Opaque {
    _bytes: [u8],
}

olt::lattice! {
    mod number {
        #[olt(join = Promote)]
        type Number;
        type F64 <: Number;
        type F32 <: F64;
        type I32 <: F64;
        type Big <: Number;
        impl F64 for f64;
        impl F32 for f32;
        impl I32 for i32;
        impl Big for Opaque;
    }
    mod more { extends super::number; type I8 <: I32; #[olt(join = Widen)] type Small = F64; }
    mod text {
        #[olt(join = Concat)]
        enum Text { Borrowed, Maybe, Bare }
        impl Text for &'_ [&str];
        impl Borrowed for &str;
        impl Maybe for Cow<'_, str>;
        impl Bare for str;
    }
    #[olt(skip(markers, traits))]
    mod kinds_only { #[olt(join = Or)] type Wide; type Narrow <: Wide; impl Wide for u16; impl Narrow for u8; }
}

#[test]
fn a_function_returns_the_output() {
    fn add<A: number::Promote<B> + Into<A::Output>, B: Into<A::Output>>(a: A, b: B) -> A::Output
    where
        A::Output: std::ops::Add<Output = A::Output>,
    {
        a.into() + b.into()
    }
    assert_eq!(add(1_i32, 0.5_f32), 1.5_f64);
    assert!(!meets!(i32: number::Promote<Opaque>));
}

#[test]
fn an_operand_keeps_its_lifetime_and_another_output_is_static() {
    use text::Concat;

    fn left<'a>(it: &'a str, _: &str) -> <&'a str as Concat<&'static str>>::Output {
        it
    }
    fn right<'a>(it: &'a [&'a str]) -> <str as Concat<&'a [&'a str]>>::Output {
        it
    }
    let local = String::from("a");
    assert_eq!((left(&local, ""), right(&[&local])), ("a", &["a"][..]));
    assert!(meets!(&'static str: Concat<Cow<'static, str>, Output = &'static [&'static str]>));
    assert!(meets!(str: Concat<str, Output = str>));
}

#[test]
fn an_extension_adds_no_impls_but_may_have_its_own_trait() {
    assert!(meets!(i32: more::Promote<f32>) && !meets!(more::I8: number::Promote<more::I8>));
    assert!(meets!(more::I8: more::Widen<number::F32, Output = number::F64>));
    assert!(meets!(i32: more::Widen<f32, Output = f64>));
}

#[test]
fn bound_types_have_joins_without_markers_or_kinds() {
    struct Local;
    olt::lattice! {
        #[olt(skip(kinds))]
        mod inner { #[olt(join = r#Try)] type Top; type Low <: Top; impl Top for Local; impl Low for u8; }
    }
    assert!(meets!(u8: inner::r#Try<Local, Output = Local>));
    assert!(meets!(u8: kinds_only::Or<u16, Output = u16>));
}

#[test]
fn a_bound_type_has_the_marker_of_its_name() {
    fn fits<T: Sub<MarkerOf<more::Kind, U>>, U: ?Sized + more::is::Kind>() -> more::Kind {
        more::Kind::of::<U>()
    }
    assert_eq!(fits::<i32, f64>(), more::Kind::F64);
    assert!(!meets!(f64: Sub<MarkerOf<number::Kind, i32>>));
    assert!(same_type::<MarkerOf<text::Kind, str>, text::Bare>());
}

olt::lattice! {
    #[olt(skip(traits))]
    mod narrow { type Small; impl Small for u8; }
    mod wide {
        extends super::narrow;
        #[olt(join = Widen)]
        type Large >: Small;
        impl Large for u64;
    }
}

#[test]
fn an_extension_joins_the_bound_types_of_a_base_without_traits() {
    assert!(same_type::<<u8 as wide::Widen<u64>>::Output, u64>());
}
