//! Generated code allows no lint, so any may be forbidden, and `#[expect(..)]` works as usual.

#![forbid(deprecated, non_local_definitions, unfulfilled_lint_expectations)]

struct Meters;

mod forbidding {
    #![forbid(warnings, unused, nonstandard_style)]

    olt::lattice! {
        pub mod units {
            /// Replaces the deprecated `Size`.
            type Length;
            #[deprecated]
            type Size <: Length;
            type Inches <: Size;
            type Either = Size | Inches;
            type lower_case;
            impl Inches for super::Meters;
        }
        pub mod more {
            extends super::units;
            type Measure >: Length;
            type Feet <: Size;
            impl Feet for u8;
        }
    }
}

olt::lattice! {
    mod expecting {
        #[expect(non_camel_case_types)]
        type lower_case;
        #[expect(dead_code)]
        type Unused<+T>;
    }

    #[expect(non_camel_case_types)]
    mod expecting_inside { type lower_case; }
}

olt::table! {
    #[expect(dead_code)]
    const UNUSED: expecting[lower_case] -> u8 { _ => 0 }
}

#[test]
fn deprecated_names_and_bound_types_need_no_allow() {
    use forbidding::more;

    assert_eq!(more::Kind::of::<Meters>().name(), "Inches");
    assert!(more::Kind::of::<u8>().is_sub(more::Kind::Measure));
}

#[test]
fn a_lattice_in_a_function_binds_a_type_from_outside() {
    olt::lattice! { mod local { type Length; impl Length for Meters; } }

    assert_eq!(local::Kind::of::<Meters>(), local::Kind::Length);
}
