//! Every attribute in every place, under every `skip(..)`: it takes effect, or it is an error.
//!
//! Each attribute is a probe that can be seen only if it reaches a generated item. So every line of
//! the crate must have an error, and the test says whose: rustc's, or olt's that it has no effect.

use std::fmt::Write;

use crate::scratch::Crate;

/// What a probe needs of the item that it is put on.
#[derive(Clone, Copy, PartialEq)]
enum Need {
    Struct,
    Marker,
    Kind,
    Name,
}

/// Attributes that rustc refuses wherever they arrive.
const PROBES: [(&str, Need); 6] = [
    ("derive(NoSuchDerive)", Need::Struct),
    ("no_such_attribute", Need::Struct),
    ("allow(1)", Need::Marker),
    ("expect(1)", Need::Marker),
    ("olt(kind_attr(no_such_attribute))", Need::Kind),
    ("deprecated(no_such_key = \"\")", Need::Name),
];

/// Each declaration, and what it has if nothing is skipped.
const PLACES: [(&str, &[Need]); 8] = {
    use Need::*;
    [
        ("@ type N;", &[Struct, Marker, Kind, Name]),
        ("@ enum N { V }", &[Struct, Marker, Kind, Name]),
        ("enum E { @ N }", &[Struct, Marker, Kind, Name]),
        ("@ type N<T>;", &[Struct, Marker]),
        ("@ type N = A | B;", &[Struct, Marker, Name]),
        ("@ type N = A | A & B;", &[Marker, Name]),
        ("@ type N<T> = T | A;", &[]),
        ("@ axiom A <: B;", &[]),
    ]
};

const SKIPS: [&str; 5] = [
    "",
    "markers",
    "kinds",
    "markers, traits",
    "markers, traits, kinds",
];

/// Whether a declaration that `has` some things by default has what a probe needs.
fn arrives(need: Need, has: &[Need], skip: &str) -> bool {
    let keeps = |part| !skip.contains(part);
    let has_kind = has.contains(&Need::Kind) && keeps("kinds");
    let has_marker = has.contains(&Need::Marker) && keeps("markers");
    match need {
        Need::Struct => has.contains(&need) && has_marker,
        Need::Marker => has_marker,
        Need::Kind => has_kind,
        Need::Name => has_marker || has_kind || has.contains(&need) && keeps("traits"),
    }
}

/// A module's text, and whether its attribute reaches an item.
fn cases() -> Vec<(String, bool)> {
    let mut cases = Vec::new();
    for skip in SKIPS {
        let mut add = |outer: &str, item: &str, arrives| {
            let name = format!("m{}", cases.len());
            let module =
                format!("#[olt(skip({skip}))] {outer} mod {name} {{ type A; type B; {item} }}");
            cases.push((module, arrives));
        };
        for (place, has) in PLACES {
            for (probe, need) in PROBES {
                let item = place.replace('@', &format!("#[{probe}]"));
                add("", &item, arrives(need, has, skip));
            }
        }
        let keeps = |part| !skip.contains(part);
        add("#[derive(NoSuchDerive)]", "", keeps("markers"));
        add("#[olt(kind_attr(no_such_attribute))]", "", keeps("kinds"));
        add("#[no_such_attribute]", "", true);
        add("", "#[derive(Clone)] impl A for u8;", false);
        add("", "#[deprecated] impl A for u8;", false);
        add("", "#[allow(1)] impl A for u8;", skip != SKIPS[4]);
        add("", "#[olt(name = \"n\")] type N = A | B;", false);
        add("", "#[olt(join = J)] type N<T> = T | A;", false);
        add("", "#[cfg(all())]", false);
        add("", "#[cfg(any())];", false);
        add("", "enum E { V, #[cfg(any())] }", false);
        if !keeps("kinds") {
            add("#[olt(kind = Tag)]", "", false);
            add("", "#[olt(name = \"n\")] type N;", false);
        }
        if skip == SKIPS[4] {
            add("", "#[olt(join = J)] type N;", false);
        }
    }
    cases
}

#[test]
fn an_attribute_takes_effect_or_is_an_error() {
    let cases = cases();
    // rustc stops between its passes, so the probes of each pass get a crate of their own.
    for pass in ["deprecated(", "(1)", ""] {
        let is_in_pass = |module: &str| match pass {
            "" => !module.contains("deprecated(") && !module.contains("(1)"),
            _ => module.contains(pass),
        };
        for is_refused in [false, true] {
            let mut chosen = cases.clone();
            chosen.retain(|(module, arrives)| is_in_pass(module) && *arrives != is_refused);
            let mut source = String::new();
            for (module, _) in &chosen {
                writeln!(source, "olt::lattice! {{ {module} }}").unwrap();
            }
            let errors = Crate::new("attributes", &source).errors();
            for (line, (module, _)) in (1..).zip(&chosen) {
                let place = format!("src/lib.rs:{line}:");
                let here = Vec::from_iter(errors.iter().filter(|it| it.starts_with(&place)));
                let is_olts = |error: &&String| {
                    let words = ["no effect", "is an option of", "nothing follows", "an item"];
                    words.iter().any(|words| error.contains(words))
                };
                let is_right = match is_refused {
                    true => here.len() == 1 && is_olts(&here[0]),
                    false => !here.is_empty() && !here.iter().any(is_olts),
                };
                assert!(is_right, "{module}: {here:?}");
            }
        }
    }
}
