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

mod wide {
    #![forbid(warnings, improper_ctypes_definitions, clippy::too_many_arguments)]

    olt::lattice! { mod wire { #[olt(values)] enum Bit { Off, On } } }
    olt::table! {
        const FIRST: wire[Bit, Bit, Bit, Bit, Bit, Bit, Bit] -> &str { (On, _, _, _, _, _, _) => "on", _ => "off" }
        const LIST: wire[multi On, Bit, Bit, Bit, Bit, Bit, Bit] -> u8 { _ => 1 }
    }

    #[test]
    fn a_table_of_seven_columns_needs_no_allow() {
        let (on, off) = (wire::Kind::On, &wire::Bit::Off);
        assert_eq!(FIRST.get(on, on, on, on, on, on, on), Some(&"on"));
        assert_eq!(FIRST.at(off, off, off, off, off, off, off), &"off");
        assert_eq!(LIST.get(&[on], on, on, on, on, on, on), Some(&1));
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
