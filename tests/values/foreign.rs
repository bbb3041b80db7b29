//! `#[olt(for = ..)]`: a lattice over an enum that exists.

use std::io::ErrorKind;

#[allow(dead_code, reason = "patterns read no fields")]
enum Token<'a, 'b, T> {
    Int(T),
    Word {
        text: &'a &'b str,
    },
    #[allow(non_camel_case_types)]
    r#in,
    #[deprecated]
    Any,
}

olt::lattice! {
    pub mod lex {
        type Reserved;
        #[olt(for = Token<'_, '_, i64>)]
        #[allow(deprecated)]
        enum Lexeme {
            Operand <: !Reserved { Int, #[olt(variant = Word)] Name },
            r#in <: Reserved,
            #[olt(variant = Any)] Wildcard,
        }
    }

    pub mod io {
        #[olt(for = ErrorKind, set = Failures)]
        #[non_exhaustive]
        enum Failure { Passing { Interrupted, TimedOut }, NotFound }
    }

    pub mod more {
        extends super::lex;
        type Value = Int | Name;
        #[olt(for = std::cmp::Ordering)]
        enum Order { Unequal { Less, Greater }, Equal }
    }

    #[olt(skip(markers, traits, kinds))]
    pub mod bare {
        #[olt(for = Option<u8>)]
        enum Maybe { None, Some }
    }
}

#[test]
fn patterns_match_the_rust_enum() {
    #[allow(deprecated)]
    fn class(token: &Token<'_, '_, i64>) -> &'static str {
        match token {
            olt::pattern!(lex::Lexeme: Reserved) => "keyword",
            olt::pattern!(more::Lexeme: Value) => "operand",
            olt::pattern!(lex::Lexeme: Wildcard) => "wildcard",
        }
    }
    let tokens = [Token::r#in, Token::Word { text: &"x" }, Token::Int(1)];
    assert_eq!(
        tokens.each_ref().map(class),
        ["keyword", "operand", "operand"]
    );
    assert!(matches!(1.cmp(&2), olt::pattern!(more::Order: Unequal)));
    assert!(matches!(Some(1), olt::pattern!(bare::Maybe: !None)));
}

#[test]
fn a_value_has_the_kind_of_its_leaf() {
    assert_eq!(
        lex::Kind::from(&Token::Word { text: &"x" }),
        lex::Kind::Name
    );
    assert_eq!(more::Kind::from(&2.cmp(&2)), more::Kind::Equal);
}

#[test]
fn a_non_exhaustive_enum_lists_only_some_variants() {
    assert_eq!(
        io::Kind::try_from(&ErrorKind::TimedOut),
        Ok(io::Kind::TimedOut)
    );
    assert_eq!(
        io::Kind::try_from(&ErrorKind::Other),
        Err(&ErrorKind::Other)
    );
    assert!(matches!(
        ErrorKind::NotFound,
        olt::pattern!(io::Failure: !Passing)
    ));
    assert!(!matches!(
        ErrorKind::Other,
        olt::pattern!(io::Failure: !Passing)
    ));
    assert_eq!(io::Failures::Passing.len(), 2);
}

#[test]
fn both_may_stand_in_a_function_body() {
    enum Local<'a> {
        Text(&'a str),
        Nothing,
    }
    olt::lattice! {
        mod local {
            #[olt(for = Local<'_>)]
            enum Value { Text, Nothing }
        }
    }
    let text = Local::Text("a");
    assert!(
        matches!(text, olt::pattern!(local::Value: !Nothing)) && matches!(text, Local::Text("a"))
    );
    assert_eq!(local::Kind::from(&Local::Nothing), local::Kind::Nothing);
}
