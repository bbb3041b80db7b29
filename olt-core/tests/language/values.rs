//! Enums with values and sets, as text sees them.

use olt_core::lattice::{Lattice, OptionName, Parsed, Source, option};
use olt_core::limits::VALUE_LEAVES;

use crate::support::{accepts, errors, lattice, refuses, repeat};

fn with_values(variants: &str) -> String {
    format!("type T; #[olt(values)] enum E {{ {variants} }}")
}

#[test]
fn text_steps_over_fields_and_discriminants() {
    for variants in [
        "A(u8), B",
        "A(), B",
        "A {}, Inner { B {\n} }",
        "A {} <: T, B { pub(in crate::a) x: u8 }",
        "A(#[from] std::io::Error, [u8; 4], fn(u8, u8) -> u8) <: T, B",
        "A { code: u16 }, B",
        "A { code: ::core::primitive::u16, } <: T, B",
        "A { /// The code.\n #[a(b = '}')] code: Map<u8, u8>, #[c] r#type: &'static str }, B",
        "Inner <: T { /// A leaf.\n A { x: u8 }, B }, C",
        "A = 1 << 3, B <: T = -1",
        "A = size::<Map<u8, fn() -> u8>, u8>(), B = <u8 as Size<u8, u8>>::BYTES",
        "A(u8) <: T = { 1 }, B",
        "A = 1 + <Pair<u8, u8>>::BASE, B = 1 << <Pair<u8, u8>>::BASE",
        "A = (1 < 2) as Int<u8, u8>, B = if 1 < 2 { 3 } else { 4 }",
        "A([u8; 1 << 2], u8), B = size::<u8>() >> 1",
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
        ("A(u8], B", "]", "expected `,` or `)`"),
    ] {
        let errors = errors(&with_values(variants));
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
fn a_slip_in_an_enum_is_one_error() {
    for (text, at) in [
        ("#[olt(values)] pub enum E { A(u8), B }", "pub"),
        ("#[olt(values)] pub(crate) enum E { A(u8), B }", "pub"),
        ("#[olt(values)] enum E { A(u8) B }", "B"),
        ("#[olt(values)] enum E { A = 1 B }", "B"),
        ("#[olt(values)] enum E { A { C } #[a] B }", "#"),
        ("#[olt(value)] enum E { A(u8), B }", "value"),
        ("#[olt(data)] enum E { A(u8), B }", "data"),
        ("enum E { #[olt(nmae = \"a\")] A, B }", "nmae"),
    ] {
        let errors = errors(&format!("{text} type F = A | B;"));
        assert!(errors.len() == 1 && errors[0].at == at, "{errors:#?}");
    }
}

#[test]
fn the_options_belong_on_an_enum() {
    accepts("#[olt(values, kind_attr(values, set), set = S,)] enum E { A(u8) }");
    accepts("#[other(values)] #[olt(kind_attr(values))] type A;");
    refuses("#[olt(values)] type A;", "values", "a whole `enum`");
}

const ERRORS: &str = "type Transient;
    #[olt(values)] enum Error { Db { Io(u8), Locked <: Transient }, Timeout <: Transient }";

#[test]
fn either_option_makes_a_lattice_distributive() {
    let claim = "type A; type B; assert_sub!((A | B) & !B <: A);";
    accepts(&format!("#[olt(values)] enum E {{ V }} {claim}"));
    accepts(&format!("#[olt(set = S)] enum E {{ V }} {claim}"));
    refuses(
        &format!("enum E {{ V }} {claim}"),
        "(A | B) & !B <: A",
        "by cases",
    );
}

#[test]
fn the_carried_text_keeps_the_options() {
    let original = lattice(&format!(
        "{ERRORS} /// Sizes.\n #[olt(set = S)] enum E {{ V }}"
    ));
    let again = lattice(&original.outline().carried_text(0));
    let has = |root, name| option(&again.outline().declaration(root).attributes, name).is_some();
    let [error, e] = again.outline().value_enums[..] else {
        panic!("{:?}", again.outline().value_enums);
    };
    assert!(has(error, OptionName::Values) && has(e, OptionName::Set));
}

#[test]
fn no_other_nominal_name_lies_below_an_enum_with_values() {
    for extra in [
        "type Part <: Io;",
        "type Part in Db;",
        "type Part; axiom Part <: Io | Timeout;",
        "type Part; axiom Part == Db;",
        "type List<+T>; type Part = Io & List<Part>;",
        "type X; type Part <: (Io | X) & !X;",
    ] {
        refuses(&format!("{ERRORS} {extra}"), "Part", "cannot be split");
    }
    accepts(&format!("{ERRORS} type Above >: Db; type Row<T> <: Db;"));
    accepts("#[olt(set = S)] enum E { A, B } type Part <: A; type X; type Some = E & X;");
}

#[test]
fn an_extension_splits_no_leaf_but_its_aliases_are_free() {
    let extend = |text: &str| {
        let layers = [ERRORS, text].map(|text| Source::new("test", text));
        Lattice::new(Parsed::read(layers.into()))
    };
    assert!(extend("type Soon = Error & Transient; type Nothing = Io & Locked;").is_ok());
    let broken = extend("type Part <: Io;").err().expect("`Io` is split");
    let error = broken.errors[0].to_string();
    assert!(error.contains("where `Error` is declared"), "{error}");
}

#[test]
fn an_alias_below_an_enum_with_values_has_whole_leaves() {
    let alias = |body: &str| format!("{ERRORS} type Soon = {body};");
    let undecided = alias("Error & Transient");
    refuses(&undecided, "Soon", "`Soon` leaves `Io` undecided");
    refuses(
        &undecided,
        "Soon",
        "`Io <: Transient` or `Io <: !Transient`",
    );
    accepts(&format!("{undecided} disjoint Io, Transient;"));
    accepts(&alias("Error & !Io & Transient"));
    accepts(&alias("Io | Transient"));
    let empty = alias("Db & Timeout") + "#[olt(values)] enum Other { Only }";
    refuses(&empty, "Soon", "has no leaf");
    assert_eq!(errors(&empty).len(), 1);
}

#[test]
fn a_leaf_is_not_empty() {
    let text = "#[olt(set = S)] enum E { A, B <: A } assert_sub!(B <: Never);";
    refuses(text, "B", "cannot be a leaf");
}

#[test]
fn the_leaves_have_a_limit() {
    let leaves = repeat(VALUE_LEAVES + 1, ",", |leaf| format!("L{leaf}"));
    let text = format!("#[olt(set = S)] enum E {{ {leaves} }}");
    refuses(&text, "E", "more than the limit");
}
