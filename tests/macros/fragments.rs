//! The user's Rust keeps its grouping and its hygiene when it comes from `macro_rules!`.

use std::fmt::Debug;

olt::lattice! { mod house { enum Door { Front, Back } } }

use house::Kind::{Back, Front};

#[test]
fn an_expression_in_a_value_stays_one_operand() {
    macro_rules! tables {
        ($locked:expr, $width:expr, $negative:expr, $range:expr) => {
            olt::table! {
                const OPEN: house[Door] -> bool { Front => !$locked, Back => $locked && false }
                const WIDTH: house[Door] -> [i32; 3] {
                    Front => [2 * $width, -$width, $width as i32 * 3],
                    Back => [$negative.pow(2), { 10 - $width }, $range.end],
                }
            }
        };
    }
    tables!(false || true, 1 + 1, -3_i32, 4..7);

    assert_eq!([OPEN.get(Front), OPEN.get(Back)], [Some(&false); 2]);
    assert_eq!(WIDTH.get(Front), Some(&[4, -2, 6]));
    assert_eq!(WIDTH.get(Back), Some(&[9, 8, 7]));
}

#[test]
fn a_type_stays_one_type() {
    macro_rules! with_type {
        ($shown:ty, $length:expr) => {
            olt::table! {
                const LABEL: house[Door] -> &'static $shown { Front => &1, Back => &"two" }
                const BYTES: house[Door] -> [u8; 2 * $length] { _ => [0; 4] }
            }
            olt::lattice! {
                mod bound {
                    type Shown;
                    type Bytes;
                    impl Shown for &'static $shown;
                    impl Bytes for [u8; 2 * $length];
                }
            }
        };
    }
    with_type!(dyn Debug + Sync, 1 + 1);

    assert_eq!(format!("{:?}", LABEL.get(Back)), "Some(\"two\")");
    assert_eq!(BYTES.get(Back), Some(&[0; 4]));
    assert!(meets!(&'static (dyn Debug + Sync): bound::is::Shown));
    assert!(meets!([u8; 4]: bound::is::Bytes) && !meets!([u8; 3]: bound::is::Bytes));
}

#[test]
fn a_type_of_the_lattice_stays_one_operand() {
    macro_rules! negated {
        ($lattice:path, $operand:expr) => {
            olt::normal!($lattice: !$operand)
        };
    }
    assert_eq!(
        negated!(house, Front | Back),
        olt::normal!(house: !(Front | Back))
    );
}

#[test]
fn attributes_and_visibilities_pass_through() {
    macro_rules! declare {
        ($(#[$outer:meta])* $visibility:vis $name:ident, $derived:path, #[$inner:meta]) => {
            olt::lattice! {
                $(#[$outer])*
                $visibility mod $name { #[derive($derived)] #[$inner] type A; }
            }
        };
    }
    declare!(#[derive(Clone)] #[olt(kind = Tag)] pub(crate) passed, std::fmt::Debug, #[olt(name = "a")]);

    assert!(meets!(passed::A: Clone + Debug));
    assert_eq!(passed::Tag::A.name(), "a");
}

#[test]
fn a_local_of_the_macro_does_not_capture_one_of_its_caller() {
    macro_rules! sum {
        ($name:ident) => {
            olt::table! {
                const SUM: house[Door] -> u8 { _ => { let $name = 1; let x = 10; $name + x } }
            }
        };
    }
    sum!(x);

    assert_eq!(SUM.get(Front), Some(&11));
}

#[test]
fn a_bound_type_may_be_a_macro_or_a_renamed_closure_trait() {
    use std::ops::Fn as Callable;

    macro_rules! pointee {
        (&$target:ty) => { Box<$target> };
    }
    olt::lattice! {
        mod odd {
            type Boxed;
            type Closure;
            impl Boxed for pointee!(&str);
            impl Closure for dyn Callable(&str) -> &str;
        }
    }
    assert!(meets!(Box<str>: odd::is::Boxed));
    assert!(meets!(dyn Fn(&str) -> &str: odd::is::Closure));
}

#[test]
fn a_negative_number_may_be_a_const_argument() {
    struct Range<const LOW: i8, const HIGH: i8>;

    macro_rules! ranged {
        ($low:literal, $high:expr) => {
            olt::table! {
                const RANGE: house[Door] -> Range<$low, $high> { _ => Range::<$low, $high> }
                const IS_SMALL: house[Door] -> bool { _ => 0 < $high.pow(2) }
            }
            olt::lattice! { mod ranged { type Small; impl Small for Range<$low, $high>; } }
        };
    }
    ranged!(-5, -1_i8);

    let _: Option<&Range<-5, -1>> = RANGE.get(Front);
    assert_eq!(IS_SMALL.get(Front), Some(&true));
    assert!(meets!(Range<-5, -1>: ranged::is::Small));
}

#[test]
fn a_block_needs_no_comma() {
    macro_rules! with_block {
        ($block:block) => {
            olt::table! { const STEPS: house[Door] -> u8 { Front => $block Back => 2 } }
        };
    }
    with_block!({ 1 });

    assert_eq!([STEPS.get(Front), STEPS.get(Back)], [Some(&1), Some(&2)]);
}

#[test]
fn modules_and_items_may_be_fragments() {
    macro_rules! modules {
        ($($module:item)*) => { olt::lattice! { $($module)* } };
    }
    macro_rules! items {
        ($name:ident: $($item:item)*) => { olt::lattice! { mod $name { $($item)* } } };
    }
    modules! {
        mod first { type A; #[cfg(not(test))] type B; }
        mod second { type C; }
    }
    items!(third: type A; type Step = fn(A) -> A;);

    assert_eq!(first::Kind::ALL, [first::Kind::A]);
    assert_eq!(second::Kind::ALL, [second::Kind::C]);
    olt::assert_equiv!(third: Step == fn(A) -> A);
}

/// A `cfg` and a deprecated name each send the lattice through a derive.
mod through_derives {
    macro_rules! declare {
        ($either:expr, $length:expr, $shared:ty) => {
            olt::lattice! {
                mod base {
                    type A;
                    type B;
                    #[deprecated]
                    type Old;
                    #[cfg(test)]
                    type Neither <: !$either;
                    impl A for &'static $shared;
                }
                mod more {
                    extends super::base;
                    #[cfg(test)]
                    type Bytes <: !$either;
                    impl Bytes for [u8; 2 * $length];
                }
            }
        };
    }
    declare!(A | B, 1 + 1, dyn Send + Sync);

    #[test]
    fn fragments_keep_their_grouping() {
        olt::assert_disjoint!(more: Neither | Bytes, A | B);
        assert!(meets!(&'static (dyn Send + Sync): base::is::A));
        assert!(meets!([u8; 4]: more::is::Bytes) && !meets!([u8; 3]: more::is::Bytes));
    }
}
