//! What needs several crates, Clippy, or large input.

use crate::scratch::Crate;

const LIBRARY: &str = r#"
    //! Errors.
    #![no_std]
    #![forbid(unsafe_code)]
    #![deny(warnings, missing_docs, unreachable_pub, unused_qualifications, clippy::pedantic)]

    #[olt::subsets(
        /// Some of it.
        enum Closed = Full | Late;
        /// The rest.
        enum Growing = !Closed;
    )]
    /// All of it.
    #[olt(views, only(Error), non_exhaustive)]
    #[derive(Debug)]
    pub enum Error<E> {
        /// No room.
        Full(core::ops::Range<E>),
        /// Too late.
        Late,
        /// Torn.
        #[non_exhaustive]
        Torn,
    }

    #[olt::subsets]
    enum Private { Undocumented { code: u8 } }

    /// In its own crate, an enum that may grow can be included.
    #[olt::subsets(include Error<u8>, Private;)]
    #[derive(Debug)]
    pub enum Local {}
"#;

#[test]
fn another_crate_includes_what_cannot_grow() {
    let library = Crate::new("subsets_library", LIBRARY);
    library.cargo(&["clippy"], &[]).unwrap();
    let user = Crate::new(
        "subsets_includer",
        "#[olt::subsets(include subsets_library::Closed<u8>;)] pub enum Fine {}
         #[olt::subsets(include subsets_library::Error<u8>;)] pub enum Whole {}
         #[olt::subsets(include subsets_library::Growing;)] pub enum Part {}
         pub const ALL: (Fine, Whole, Part) = (Fine::Full(1..2), Whole::Late, Part::Torn);",
    );
    user.add_to_manifest(&library.as_dependency());
    let mut errors = user.errors();
    errors.sort();
    let [whole, part] = &errors[..] else {
        panic!("{errors:#?}");
    };
    assert!(whole.contains("`Error` is `non_exhaustive`"), "{whole}");
    assert!(
        part.contains("`Growing::Torn` is `non_exhaustive`"),
        "{part}"
    );
}

#[test]
fn input_past_a_limit_is_one_error() {
    let family = |name: &str, items: String, variants: usize| {
        let variants = String::from_iter((0..variants).map(|it| format!("V{it},")));
        format!(
            "#[olt::subsets({items})] pub enum {name} {{ {variants} }} pub const _: {name} = {name}::V0;\n"
        )
    };
    let subsets = String::from_iter((0..40).map(|it| format!("enum S{it} = !V{it};")));
    let chain = String::from_iter((0..5_000).map(|it| format!("type T{it} = T{};", it + 1)));
    let source = [
        family("Wide", String::new(), 10_001),
        family("Dense", subsets, 100),
        family("Deep", format!("enum Odd = {}V0;", "!".repeat(5_001)), 2),
        family("Long", chain + "enum T5000 = V0;", 2),
    ];
    let errors = Crate::new("subsets_limits", &source.concat()).errors();
    let [wide, dense, deep] = &errors[..] else {
        panic!("{errors:#?}");
    };
    assert!(
        wide.contains("10001 variants, more than the limit"),
        "{wide}"
    );
    assert!(
        dense.contains("`match` arms, more than the limit"),
        "{dense}"
    );
    assert!(deep.contains("levels deep"), "{deep}");
}

#[test]
fn a_name_may_be_a_keyword_of_a_later_edition() {
    let user = Crate::new(
        "subsets_edition",
        r#"#[olt::subsets(enum Old = Stale;)] #[olt(views)] pub enum Slot { Stale { gen: u8 }, gen }
           #[olt::subsets(include Slot;)] pub enum Any {}
           pub fn age(old: Old) -> u8 {
               olt::cases!(match Any::from(Slot::from(old)) as Any { Stale { gen } => gen, !Stale => 0 })
           }"#,
    );
    let manifest = std::fs::read_to_string(user.directory().join("Cargo.toml")).unwrap();
    user.write("Cargo.toml", manifest.replace("2024", "2021"));
    assert_eq!(user.errors(), [""; 0]);
}
