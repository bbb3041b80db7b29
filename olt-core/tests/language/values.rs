//! Enums with values and sets, as text sees them.

use crate::support::{accepts, refuses};

fn with_values(variants: &str) -> String {
    format!("type T; #[olt(values)] enum E {{ {variants} }}")
}

#[test]
fn text_steps_over_fields_and_discriminants() {
    for variants in [
        "A(u8), B",
        "A(), B",
        "A(#[from] std::io::Error, [u8; 4], fn(u8, u8) -> u8) <: T, B",
        "A { code: u16 }, B",
        "A { code: ::core::primitive::u16, } <: T, B",
        "A { /// The code.\n #[a(b = '}')] code: Map<u8, u8>, #[c] r#type: &'static str }, B",
        "Inner <: T { /// A leaf.\n A { x: u8 }, B }, C",
        "A = 1 << 3, B <: T = -1",
        "A = size::<Map<u8, fn() -> u8>, u8>(), B = <u8 as Size<u8, u8>>::BYTES",
        "A(u8) <: T = { 1 }, B",
    ] {
        accepts(&format!(
            "{} assert_disjoint!(A, B); assert_sub!(A | B <: E);",
            with_values(variants)
        ));
    }
}

#[test]
fn only_a_leaf_has_fields_or_a_discriminant() {
    for (variants, at, words) in [
        ("A(u8) { B, C }", "(u8)", "`A` is not a leaf"),
        ("A { x: u8 } { B, C }", "{ x: u8 }", "`A` is not a leaf"),
        ("A { B, C } = 3", "3", "cannot have a discriminant"),
        ("A { B, x: u8 }", ":", "only a leaf has fields"),
        ("A <: T { x: u8 }", "{ x: u8 }", "right after the name"),
        ("A(u8) { x: u8 }", "{ x: u8 }", "write them once"),
        ("A = 1 <: T", "<", "before the discriminant"),
        ("A = , B", ",", "expected a discriminant"),
        ("A(u8], B", "]", "expected `)`"),
    ] {
        let errors = crate::support::errors(&with_values(variants));
        let first = &errors[0];
        assert!(first.at == at && first.text.contains(words), "{errors:#?}");
    }
    refuses("#[olt(values)] enum E(u8) { A }", "(u8)", "not a leaf");
    refuses("type A(u8);", "(", "only a leaf");
}

#[test]
fn data_needs_the_option() {
    let help = "put `#[olt(values)]` before `enum E`";
    refuses("enum E { A(u8), B(u16) }", "(u8)", help);
    refuses("#[olt(set = S)] enum E { A { x: u8 } }", "{ x: u8 }", help);
    refuses("enum E { A = 1, B }", "1", help);
}

#[test]
fn the_options_belong_on_an_enum() {
    accepts("#[olt(values, kind_attr(values, set), set = S,)] enum E { A(u8) }");
    accepts("#[other(values)] #[olt(kind_attr(values))] type A;");
    refuses("#[olt(values)] type A;", "values", "a whole `enum`");
    refuses("enum E { #[olt(set = S)] A { B } }", "S", "a whole `enum`");
    refuses("#[olt(set)] enum E { A }", ")", "`#[olt(set = Types)]`");
    refuses("#[olt(values = 1)] enum E { A }", "=", "`,` or `)`");
    refuses("#[olt(set = S, set = U)] enum E { A }", "U", "twice");
    refuses("#[olt(set = S)] #[olt(set = U)] enum E { A }", "U", "twice");
}
