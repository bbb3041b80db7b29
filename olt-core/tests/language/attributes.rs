//! Every option in every place, as text has them.

use crate::support::{accepts, errors, lattice, refuses};

/// Each place, with `@` for the attribute.
const PLACES: [(&str, &str); 12] = [
    ("type", "@ type N;"),
    ("constructor", "@ type N<T>;"),
    ("generic alias", "@ type N<T> = T | A;"),
    ("enum", "@ enum N { V }"),
    ("variant", "enum N { @ V }"),
    ("field", "#[olt(values)] enum N { V(u8, @ u8) }"),
    ("field", "#[olt(values)] enum N { V { @ x: u8 } }"),
    ("impl", "@ impl A for u8;"),
    ("statement", "@ axiom A <: B;"),
    ("statement", "@ disjoint A, B;"),
    ("statement", "@ distributive;"),
    ("statement", "@ assert_sub!(A <: A);"),
];

/// Each option, and the places that take it.
const OPTIONS: [(&str, &[&str]); 14] = [
    ("name = \"n\"", &["type", "enum", "variant"]),
    ("join = Join", &["type", "enum", "variant"]),
    ("kind_attr(a, b = 1)", &["type", "enum", "variant"]),
    ("values", &["enum"]),
    ("set = Set", &["enum"]),
    ("views", &["enum"]),
    ("only(N), a(b), name = 1", &["enum", "variant", "field"]),
    ("for = a::B<C, D>", &["enum"]),
    ("variant = Any", &["variant"]),
    ("skip(kinds)", &[]),
    ("strict", &[]),
    ("kind = Tag", &[]),
    ("upcast(mut)", &[]),
    ("unheard_of", &[]),
];

fn text(place: &str, attribute: &str) -> String {
    format!("type A; type B; {}", place.replace('@', attribute))
}

#[test]
fn an_option_is_an_error_in_all_places_but_its_own() {
    for (name, place) in PLACES {
        for (option, places) in OPTIONS {
            let text = text(place, &format!("#[olt({option})]"));
            let errors = errors(&text);
            assert_eq!(errors.is_empty(), places.contains(&name), "{text}");
            assert!(errors.len() <= 1, "{text}: {errors:?}");
        }
    }
}

#[test]
fn a_statement_takes_comments_and_no_attributes() {
    for (name, place) in PLACES {
        accepts(&text(place, "/// Why.\n #[doc = \"Why.\"]"));
        for attribute in ["#[derive(A)]", "#[doc(hidden)]", "#[cfg_attr(a, b)]"] {
            match name {
                "statement" => refuses(&text(place, attribute), attribute, "no effect"),
                _ => accepts(&text(place, attribute)),
            }
        }
    }
}

#[test]
fn a_malformed_or_repeated_option_is_one_error() {
    for (attributes, at, words) in [
        ("#[olt]", "]", "expected `(`"),
        ("#[olt(1)]", "1", "expected an option"),
        ("#[olt(set)]", ")", "expected `set = Name`"),
        ("#[olt(name = n)]", "n", "expected `name = \"..\"`"),
        ("#[olt(join = \"J\")]", "\"J\"", "expected `join = Name`"),
        ("#[olt(kind_attr = a)]", "=", "expected `kind_attr(..)`"),
        ("#[olt(for = )]", ")", "expected a Rust type"),
        ("#[olt(values = 1)]", "=", "`,` or `)`"),
        ("#[olt(jion = J)]", "jion", "did you mean `join`?"),
        ("#[olt(set = S, set = U)]", "set", "twice"),
        ("#[olt(values)] #[olt(values)]", "values", "twice"),
    ] {
        refuses(&format!("{attributes} enum E {{ A }}"), at, words);
    }
    accepts("#[olt(kind_attr(a))] #[olt(kind_attr(b),)] #[olt::other(c)] type A;");
}

/// Format version 2 passed over such attributes, so deleting them keeps the meaning.
#[test]
fn a_stored_file_opens_once_the_attributes_that_its_errors_name_are_deleted() {
    let mut stored = String::from(
        "type A; type B; #[olt(nmae = \"c\")] type C <: A;
         #[allow(unused)] axiom B <: A;
         #[deprecated] disjoint B, C;
         #[doc(hidden)] assert_sub!(B | C <: A);
         assert_disjoint!(B, C); assert_not_sub!(A <: B | C);",
    );
    let refused = errors(&stored);
    assert_eq!(refused.len(), 4, "{refused:?}");
    for error in refused {
        let at = stored.find(&error.at).unwrap();
        let start = stored[..=at].rfind('#').unwrap();
        stored.replace_range(start..=at + stored[at..].find(']').unwrap(), "");
    }
    assert!(lattice(&stored).check_claims().is_empty());
}
