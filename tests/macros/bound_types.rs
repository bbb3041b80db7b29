//! `impl Name for RustType;`

use olt::Sub;

struct Meters;

/// It has the name of a marker, and is not that marker.
struct Text;

olt::lattice! {
    pub mod values {
        type Number;
        type Int32 <: Number & Ord<Int32>;
        type Length <: Number;
        type Text;
        type Ord<-T>;
        type List<+T>;
        type Scalar = Number | Text;
        type Numbers = List<Number>;

        impl Int32 for i32;
        impl Length for Meters;
        impl Text for Text;
        impl Text for str;
        impl Text for &str;
        impl Text for [u8; 4];
        impl Scalar for Option<Box<dyn Fn(&u8) -> u8 + Send>>;
        impl Numbers for Vec<f64>;
    }
}

use values::{Kind, is};

#[test]
fn a_bound_type_has_the_supertypes_of_its_name() {
    assert!(
        meets!(i32: is::Int32) && meets!(i32: is::Scalar) && meets!(Meters: Sub<values::Number>)
    );
    assert!(meets!(i32: Sub<values::Ord<values::Int32>>) && meets!(i32: Sub<olt::Any>));
    assert!(meets!(Text: is::Text) && meets!(str: is::Text) && meets!([u8; 4]: is::Scalar));
    assert!(meets!(Vec<f64>: is::Numbers) && meets!(Vec<f64>: Sub<values::List<values::Scalar>>));
    assert!(meets!(values::List<i32>: Sub<values::Numbers>));
    assert!(!meets!(i32: is::Length) && !meets!(i64: is::Number));
    assert!(!meets!(i32: Sub<values::Ord<values::Number>>));
}

#[test]
fn a_bound_type_is_no_marker() {
    assert!(!meets!(i32: olt::Type) && !meets!(values::Int32: Sub<i32>));
}

#[test]
fn a_bound_type_has_the_kind_of_its_name() {
    fn kind<T: is::Kind + ?Sized>(_: &T) -> Kind {
        Kind::of::<T>()
    }
    let local = String::from("not static");
    assert_eq!(kind(&local.as_str()), Kind::Text);
    assert_eq!(
        [kind(&1), kind(&Meters), kind("")],
        [Kind::Int32, Kind::Length, Kind::Text]
    );
    assert!(!meets!(Vec<f64>: is::Kind));
}

#[test]
fn a_type_is_resolved_in_the_function_around_its_lattice() {
    struct Local;
    olt::lattice! {
        mod values { type Number; impl Number for Local; }
    }
    assert!(meets!(Local: values::is::Number));
}

#[test]
fn traits_and_kinds_need_no_markers() {
    olt::lattice! {
        #[olt(skip(markers))]
        mod bare { type Number; type Int <: Number; impl Int for u8; }

        #[olt(skip(markers, traits))]
        mod kinds { type Number; type Int <: Number; impl Int for u8; }
    }
    assert!(meets!(u8: bare::is::Number));
    assert_eq!(bare::Kind::of::<u8>(), bare::Kind::Int);
    assert_eq!(kinds::Kind::of::<u8>(), kinds::Kind::Int);
}

#[test]
fn a_lattice_hides_one_of_its_name_that_a_glob_imports() {
    mod inner {
        #[allow(unused_imports)]
        use super::*;

        olt::lattice! {
            pub mod values { #[olt(join = Promote)] type Byte; impl Byte for u8; }
        }
    }
    assert_eq!(inner::values::Kind::of::<u8>(), inner::values::Kind::Byte);
}
