//! A value enum beside a plain one that is written with the same tokens, as the control.

use std::error::Error;
use std::str::FromStr;

use schemars::schema_for;
use serde_json::{json, to_value};

/// Declares `family::Whole`, and the plain enums `Whole` and `Part` in `plain`. The part comes last,
/// so its numbers would differ if it counted on its own.
macro_rules! twins {
    ($(#[$($shared:tt)*])* { $($first:tt)* } { $($part:tt)* }) => {
        olt::lattice! {
            mod family {
                #[olt(values)]
                $(#[$($shared)*])*
                enum Whole { $($first)* Part { $($part)* } }
            }
        }

        #[allow(dead_code, unused_imports, reason = "the tests use only some of each")]
        mod plain {
            use super::*;

            $(#[$($shared)*])*
            pub(super) enum Whole { $($first)* $($part)* }
            $(#[$($shared)*])*
            pub(super) enum Part { $($part)* }
        }
    };
}

mod schemas {
    use super::{json, schema_for, to_value};

    twins! {
        #[derive(schemars::JsonSchema, serde::Serialize)]
        #[serde(rename_all = "kebab-case")]
        { Idle, }
        {
            /// Sends some bytes.
            Send { #[serde(rename(serialize = "super::size"))] size: u8, retry: Option<bool> },
            HangUp,
        }
    }

    #[test]
    fn a_schema_has_the_users_docs_and_no_others() {
        assert_eq!(schema_for!(family::Whole), schema_for!(plain::Whole));
        assert_eq!(schema_for!(family::Part), schema_for!(plain::Part));
    }

    #[test]
    fn a_string_that_looks_like_a_path_stays() {
        let (size, retry) = (1, None);
        let expected = json!({ "send": { "super::size": 1, "retry": null } });
        assert_eq!(
            to_value(plain::Part::Send { size, retry }).unwrap(),
            expected
        );
        assert_eq!(
            to_value(family::Part::Send { size, retry }).unwrap(),
            expected
        );
    }
}

mod messages {
    twins! {
        #[derive(displaydoc::Display)]
        {
            /// nothing to do
            Idle,
        }
        {
            /// page {page} is torn
            Torn { page: u8 },
        }
    }

    #[test]
    fn a_comment_is_the_whole_message() {
        assert_eq!(
            family::Whole::Idle.to_string(),
            plain::Whole::Idle.to_string()
        );
        let expected = plain::Part::Torn { page: 3 }.to_string();
        assert_eq!(family::Part::Torn { page: 3 }.to_string(), expected);
    }
}

mod numbers {
    const BASE: u8 = 20;

    twins! {
        #[derive(Debug, num_enum::FromPrimitive, num_enum::IntoPrimitive)]
        #[repr(u8)]
        { Nop, Load = BASE + 1, }
        { Store, #[default] Unknown }
    }

    #[test]
    fn a_number_reads_back_as_the_same_leaf() {
        for number in [0, 21, 22, 23, 99] {
            let expected = format!("{:?}", plain::Whole::from(number));
            assert_eq!(format!("{:?}", family::Whole::from(number)), expected);
        }
        assert_eq!(u8::from(family::Part::Store), u8::from(plain::Whole::Store));
        assert!(matches!(family::Part::from(22_u8), family::Part::Store));
    }
}

mod tags {
    use super::FromStr;

    twins! {
        #[derive(Debug, strum::FromRepr, strum::EnumString, strum::IntoStaticStr)]
        #[repr(u8)]
        { Ping(u8), }
        { Put(u8), #[strum(serialize = "self::erase")] Erase(u8) }
    }

    #[test]
    fn a_leaf_with_fields_has_one_tag() {
        for tag in 0..4 {
            let expected = plain::Whole::from_repr(tag).map(<&str>::from);
            assert_eq!(family::Whole::from_repr(tag).map(<&str>::from), expected);
            let in_part = expected.filter(|name| plain::Part::from_str(name).is_ok());
            assert_eq!(family::Part::from_repr(tag).map(<&str>::from), in_part);
        }
    }
}

mod sources {
    use super::Error;

    /// A name that the family has too, for another type.
    pub(super) struct Part;

    impl Part {
        const LIMIT: u8 = 7;
    }

    olt::lattice! {
        mod store {
            #[olt(values)]
            #[derive(Debug, thiserror::Error)]
            enum Error {
                #[error("over {}", Part::LIMIT)]
                Full,
                Part {
                    #[error("torn")]
                    Torn { #[source] cause: Option<Box<dyn Error + Send>> },
                },
            }
        }
    }

    #[test]
    fn a_derive_sees_the_option_around_a_shadowed_name() {
        assert!(store::Part::Torn { cause: None }.source().is_none());
        let cause: Option<Box<dyn Error + Send>> = Some(Box::new(std::fmt::Error));
        assert!(store::Error::Torn { cause }.source().is_some());
    }

    #[test]
    fn a_path_in_an_attribute_is_not_another_enum_of_the_family() {
        assert_eq!(store::Error::Full.to_string(), "over 7");
    }
}

mod in_strings {
    struct Part;

    impl Part {
        fn size() -> u8 {
            7
        }
    }

    olt::lattice! {
        mod wire {
            #[olt(values)]
            #[derive(serde::Deserialize)]
            enum Whole { Part { Idle, Busy }, Send { #[serde(default = "self::Part::size")] size: u8 } }
        }
    }

    #[test]
    fn self_means_the_module_around_the_lattice() {
        let whole = serde_json::from_str(r#"{ "Send": {} }"#);
        assert!(matches!(whole, Ok(wire::Whole::Send { size: 7 })));
    }
}

mod dispatch {
    #[enum_dispatch::enum_dispatch]
    trait Sides {
        fn sides(&self) -> u8;
    }

    pub(super) struct Polygon(u8);

    impl Sides for Polygon {
        fn sides(&self) -> u8 {
            self.0
        }
    }

    olt::lattice! {
        mod shapes {
            #[olt(values)]
            #[enum_dispatch::enum_dispatch(Sides)]
            enum Shape { Closed { Regular(Polygon) } }
        }
    }

    #[test]
    fn an_attribute_macro_rewrites_each_enum() {
        assert_eq!(shapes::Closed::from(Polygon(5)).sides(), 5);
        assert_eq!(shapes::Shape::from(Polygon(3)).sides(), 3);
    }
}

mod routing {
    use super::{json, to_value};

    olt::lattice! {
        mod replies {
            #[olt(values)]
            #[derive(Debug, PartialEq)]
            #[olt(only(Public, Loud), derive(serde::Serialize), attributes(serde))]
            enum Reply { #[serde(rename = "404")] Gone, Full, Panic }
            type Known = Reply & !Panic;
            type Public = Known;
            #[serde(rename_all = "UPPERCASE")]
            type Loud = Known;
        }
    }

    #[test]
    fn an_alias_with_attributes_is_an_enum_of_its_own() {
        use replies::{Known, Loud, Public};

        let values = [
            to_value(Public::Full),
            to_value(Loud::Full),
            to_value(Loud::Gone),
        ];
        assert_eq!(
            values.map(Result::unwrap),
            [json!("Full"), json!("FULL"), json!("404")]
        );
        assert_eq!(Known::from(Loud::from(Known::Gone)), Known::Gone);
        assert_eq!(<Loud as olt::Type>::TY, <Known as olt::Type>::TY);
    }
}
