//! Value types and sets in rustdoc, in another crate, and past their limit.

use std::fs;

use crate::scratch::{Crate, target};

const ERRORS: &str = "
#![no_std]
#![forbid(warnings, missing_docs)]
//! Some errors.
olt::lattice! {
    pub mod errors {
        /// All that can fail.
        #[olt(values, set = Errors)]
        #[derive(Debug)]
        enum Error {
            Db { Io(core::fmt::Error), Missing, Locked },
            /// A refusal.
            Status { code: u16 },
        }
        type Found = Db & !Missing;
    }
}";

#[test]
fn pages_show_the_users_types_and_no_private_names() {
    let scratch = Crate::new("value_pages", ERRORS);
    let documented = scratch.cargo(&["doc", "--no-deps"], &[("RUSTDOCFLAGS", "-Dwarnings")]);
    assert_eq!(documented, Ok(String::new()));
    for (page, expected) in [
        ("index", "All that can fail."),
        ("enum.Db", "impl Split&lt;Missing&gt; for Db"),
        ("enum.Found", "impl From&lt;Found&gt; for Db"),
        ("struct.Io", "pub struct Io(pub Error);"),
        ("struct.Status", "pub code: u16"),
        ("struct.Errors", "pub const Found: Self"),
    ] {
        let html = fs::read_to_string(target().join(format!("doc/value_pages/errors/{page}.html")))
            .unwrap();
        let pieces = html.split('<').filter_map(|piece| piece.split_once('>'));
        let text: String = pieces.map(|piece| piece.1).collect();
        assert!(text.contains(expected), "{page}: {text}");
        for private in ["__olt_fields", "__olt_conversions", "__olt_set"] {
            assert!(!text.contains(private), "{page}: {text}");
        }
    }
}

#[test]
fn another_crate_converts_and_matches() {
    let source = "#![forbid(warnings)]
        use value_base::errors;
        pub fn narrow(error: errors::Db) -> Option<errors::Error> {
            error.split::<errors::Missing>().err().map(Into::into)
        }
        pub const fn is_found(error: &errors::Error) -> bool {
            match error {
                olt::pattern!(value_base::errors::Error: Found) => true,
                olt::pattern!(::value_base::errors::Error: Db & !Found) => false,
                errors::Error::Status { .. } => false,
            }
        }
        const _: () = assert!(is_found(&errors::Error::Locked) && !is_found(&errors::Error::Missing));";
    let user = Crate::new("value_user", source);
    user.add_to_manifest(&Crate::new("value_base", ERRORS).as_dependency());
    user.passes();
}

#[test]
fn too_many_conversions_are_one_error() {
    let leaves = Vec::from_iter((0..100).map(|leaf| format!("L{leaf}"))).join(",");
    let aliases: String = (0..100)
        .map(|it| format!("type A{it} = E & !L{it};"))
        .collect();
    let source = format!(
        "olt::lattice! {{ pub mod large {{ #[olt(values)] enum E {{ {leaves} }} {aliases} }} }}
         pub fn widen(part: large::A1) -> large::E {{ part.into() }}"
    );
    let errors = Crate::new("many_conversions", &source).errors();
    let words = "take 1010000 `match` arms, more than the limit";
    assert!(errors.len() == 1 && errors[0].contains(words), "{errors:?}");
}
