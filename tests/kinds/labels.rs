//! `#[olt(name = "..")]`, which changes the text of a kind.

use olt::Type;

macro_rules! numbers {
    ($float:literal) => {
        olt::lattice! {
            pub mod numbers {
                enum Number {
                    #[olt(name = "int-32")]
                    Int32,
                    #[olt(name = $float)]
                    Float,
                    #[olt(name = "r#\"raw\" 1 é\n")]
                    Odd,
                }
                // Two names may trade their texts.
                #[olt(name = "B")]
                type A;
                #[olt(name = r"A")]
                type B;
            }
        }
    };
}
numbers!("float");

olt::lattice! {
    mod more {
        extends super::numbers;
        #[olt(name = "int-8")]
        type Int8 <: Int32;
        type Plain;
    }
    mod unchanged { extends super::more; type Last; }
}

#[test]
fn name_display_and_from_str_agree() {
    let texts = ["Number", "int-32", "float", "r#\"raw\" 1 é\n", "B", "A"];
    assert_eq!(numbers::Kind::ALL.len(), texts.len());
    for (&kind, text) in numbers::Kind::ALL.iter().zip(texts) {
        assert_eq!((kind.name(), kind.to_string().as_str()), (text, text));
        assert_eq!(text.parse(), Ok(kind));
    }
    assert!("Int32".parse::<numbers::Kind>().is_err());
}

#[test]
fn debug_and_normal_forms_keep_the_declared_name() {
    assert_eq!(format!("{:?}", numbers::Kind::Int32), "Int32");
    assert_eq!(numbers::Int32::TY.to_string(), "Int32");
    assert_eq!(olt::normal!(more: Int8 | A).to_string(), "A | Int8");
}

#[test]
fn extensions_inherit_the_texts() {
    for &kind in numbers::Kind::ALL {
        assert_eq!(kind.name().parse(), Ok(more::Kind::from(kind)));
    }
    for &kind in more::Kind::ALL {
        assert_eq!(unchanged::Kind::from(kind).name(), kind.name());
    }
    let own = [more::Kind::Int8, more::Kind::Plain].map(more::Kind::name);
    assert_eq!(own, ["int-8", "Plain"]);
    assert_eq!(unchanged::Kind::Last.name(), "Last");
}
