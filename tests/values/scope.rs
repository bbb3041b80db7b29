//! The user's Rust means what it does beside the lattice, whatever the lattice's names are.

struct Outer(u8);

mod beside {
    use std::collections::BTreeMap;
    use std::fmt::Error;

    #[derive(Debug, PartialEq)]
    struct Number(i64);

    olt::lattice! {
        mod json {
            #[olt(values)]
            enum Value {
                None,
                Some(Option<Box<json::Value>>),
                Number { Int(Number), Big(self::Number), Wide(super::Outer) },
                String { Short(String), Long(Vec<String>) },
                Vec(Vec<json::Value>),
                Result(Result<u8, Error>),
                Object { pub(crate) map: BTreeMap<String, json::Value>, r#type: fn(u8, u8) -> [u8; 2] },
                Error { Ok, Err },
                values,
            }
        }
    }

    #[test]
    fn a_field_is_not_the_leaf_or_the_enum_of_its_name() {
        let short = json::String::from(json::Short(String::from("a")));
        assert!(matches!(json::Value::from(short), json::Value::Short(text) if text == "a"));
        let json::Vec(items) = json::Vec(vec![json::Number::Int(Number(1)).into()]);
        assert!(matches!(items[..], [json::Value::Int(Number(1))]));
        assert_eq!(json::Big(Number(2)).0, Number(2));
        assert_eq!(json::Wide(super::Outer(3)).0.0, 3);
        assert_eq!(json::Result(Err(Error)).0, Err(Error));
        let object = json::Object {
            map: BTreeMap::new(),
            r#type: |a, b| [b, a],
        };
        let object = json::Object::try_from(json::Value::from(object))
            .ok()
            .unwrap();
        assert_eq!((object.r#type)(1, 2), [2, 1]);
    }
}

#[test]
fn a_lattice_in_a_function_reaches_its_own_types() {
    olt::lattice! {
        mod ast {
            #[olt(values)]
            enum Expr { Atom { Int(i64), Wrapped(Outer) }, Neg(Box<ast::Expr>) }
        }
    }
    let ast::Neg(inner) = ast::Neg(Box::new(ast::Int(1).into()));
    assert!(matches!(*inner, olt::pattern!(ast::Expr: Atom)));
}

#[deny(unused_qualifications)]
mod own_path {
    olt::lattice! {
        mod tree {
            type Red;
            type Black;
            #[olt(values)]
            enum Node { Inner(Box<tree::Node>), Painted(olt::Tagged<olt::ty!(tree: Red | Black), u8>) }
        }
    }
}

#[test]
fn no_name_captures_a_generated_variable() {
    olt::lattice! {
        mod words {
            #[olt(values, set = Words)]
            #[derive(Debug, Hash, PartialEq)]
            enum Word { value(u8), f, f0, state, other, kind, position, r#fn { r#in: u8 }, Part, Set, Split, From }
        }
    }
    let word = words::Word::from(words::value(7));
    assert_eq!(words::Words::of(word.kind()), Some(words::Words::value));
    assert_eq!(words::Words::r#fn.to_string(), "r#fn");
}

macro_rules! declare {
    ($(#[$meta:meta])* $leaf:ident($object:ty, $whole:ty) $field:ident = $number:expr) => {
        olt::lattice! {
            mod fragments {
                #[olt(values)]
                $(#[$meta])*
                enum Holder { $leaf(&'static $object, $whole), Named { $field: &'static $object } }

                #[olt(values)]
                enum Code { Low = $number * 2, High = $number, Next }
                type Last = Next;
            }
        }
    };
}

declare! {
    #[derive(Debug)]
    Shown(dyn std::fmt::Debug + Sync, Option<u8>) inner = 1 | 2
}

#[test]
fn a_fragment_keeps_its_grouping() {
    let holder = fragments::Holder::from(fragments::Shown(&1, Some(2)));
    assert_eq!(format!("{holder:?}"), "Shown(1, Some(2))");
    assert_eq!(
        format!("{:?}", fragments::Named { inner: &3 }),
        "Named { inner: 3 }"
    );
    assert_eq!(
        [fragments::Code::Low as u8, fragments::Last::Next as u8],
        [6, 4]
    );
}

#[test]
fn empty_braces_are_those_of_a_struct_variant() {
    macro_rules! commands {
        ($($name:ident { $($field:ident),* }),*) => {
            olt::lattice! {
                mod commands {
                    #[olt(values)]
                    enum Command { $($name { $($field: u8),* }),* }
                }
            }
        };
    }
    commands!(Stop {}, Go { speed });
    let stop = commands::Command::from(commands::Stop {});
    assert!(matches!(stop, olt::pattern!(commands::Command: !Go)));
}

mod without_prelude {
    #![no_implicit_prelude]

    ::olt::lattice! {
        pub mod bare {
            #[olt(values, set = Bits)]
            #[derive(Clone, Debug)]
            enum Bit { Zero, One(u8) }
        }
    }
}

olt::lattice! {
    mod filed { include "tests/values/files/tokens.olt"; }
}

#[test]
fn a_file_may_have_fields() {
    let token = filed::Token::from(filed::Word("olt", Outer(2).0));
    assert_eq!(format!("{token:?}"), r#"Word("olt", 2)"#);
    assert_eq!(
        filed::Tokens::of(token.kind()),
        Some(!filed::Tokens::Number)
    );
}

#[test]
#[allow(non_camel_case_types)]
fn a_set_or_a_join_may_have_the_name_of_a_private_module() {
    olt::lattice! {
        #[olt(kind_attr(derive(PartialOrd)))]
        mod signs {
            #[olt(values, set = kind_enum, join = values)]
            enum Sign { Plus, Minus }
        }
    }
    fn joined<A: signs::values<B>, B>(_: A, _: B) -> std::marker::PhantomData<A::Output> {
        std::marker::PhantomData
    }
    let _: std::marker::PhantomData<signs::Sign> = joined(signs::Plus, signs::Minus);
    let kind = signs::Sign::from(signs::Plus).kind();
    assert_eq!(kind, signs::Kind::Plus);
    assert_eq!(signs::kind_enum::Plus.to_string(), "Plus");
}
