//! What depends on Cargo and rustdoc, and sizes that are too large to write out.

use crate::scratch::Crate;

#[test]
fn crates_rename_query_and_extend_each_other() {
    let printed = Crate::existing("crates").cargo(&["test", "--locked"], &[]);
    let printed = printed.unwrap_or_else(|errors| panic!("{errors}"));
    assert!(printed.contains("ok. 3 passed"), "{printed}");
}

#[test]
fn editing_an_included_file_rebuilds() {
    let source = "olt::lattice! { mod zoo { include \"outer.olt\"; } }\n\
                  olt::assert_sub!(zoo: Dog <: Pet);";
    let scratch = Crate::new("edited", source);
    scratch.write(
        "outer.olt",
        "\u{feff}type Pet;\r\n\tinclude \"src/inner.olt\";",
    );
    scratch.write("src/inner.olt", "type Dog <: Pet;");
    scratch.passes();

    scratch.write("src/inner.olt", "type Dog;");
    let errors = scratch.errors();
    assert!(
        errors.len() == 1 && errors[0].starts_with("src/lib.rs:2:"),
        "{errors:?}"
    );

    scratch.write("src/inner.olt", "type Dog\n    <: Pat;");
    let printed = scratch.cargo(&["check"], &[]).unwrap_err();
    assert!(
        printed.contains("--> src/inner.olt:2:8: `Pat`"),
        "{printed}"
    );
    assert!(printed.contains("due to 1 previous error"), "{printed}");
}

const ZOO: &str = r#"
//! A crate.
olt::lattice! {
    pub mod zoo {
        //! Some animals.
        type Animal;
        type Debug;
        type r#fn;
        /// A "good" boy, unlike a [`Wolf`].
        type Dog <: Animal & Debug & r#fn;
        type Puppy <: Dog;
        type Wolf <: Animal & !Dog;
        type Seq<+Item>;
        type List<+Item> <: Seq<Item> & Debug;
        type Canine = Wolf | Dog | Puppy;
        type Tree<+T> = T | List<Tree<T>>;
        impl Dog for u8;
    }
    pub mod home { extends super::zoo; type Cat <: Animal; }
}
pub type Pair = olt::ty!(zoo: (Wolf | Debug, Canine));
"#;

#[test]
fn the_expansion_is_the_same_on_every_build() {
    let scratch = Crate::new("expanded", ZOO);
    let expand = || {
        let arguments = ["rustc", "--profile=check", "--", "-Zunpretty=expanded"];
        scratch
            .cargo(&arguments, &[("RUSTC_BOOTSTRAP", "expanded")])
            .unwrap()
    };
    let first = expand();
    assert!(first.contains("pub struct Puppy"));
    assert_eq!(first, expand());
}

/// rustc's own recursion stops at a depth of 128.
#[test]
fn a_long_chain_and_a_wide_union_are_within_rustcs_limits() {
    let chain: String = (1..=150)
        .map(|n| format!("type A{n} <: A{};", n - 1))
        .collect();
    let names: Vec<_> = (0..1000).map(|n| format!("B{n}")).collect();
    let (variants, union) = (names.join(","), names[1..].join("|"));
    let source = format!(
        "olt::lattice! {{
             pub mod chain {{ type A0; {chain} }}
             #[olt(skip(kinds))] pub mod wide {{ enum B {{ {variants} }} }}
         }}
         pub fn low<T: chain::is::A149>() {{ high::<T>() }}
         pub fn high<T: chain::is::A0 + olt::Sub<chain::A1>>() {{}}
         pub fn below_b<T: wide::is::B + olt::Type>() {{}}
         pub fn all() {{ low::<chain::A150>(); low::<olt::Never>(); below_b::<Wide>() }}
         type Wide = olt::ty!(wide: {union});
         const _: () = assert!(<Wide as olt::Type>::TY.size() == 999);"
    );
    Crate::new("large", &source).passes();
}

#[test]
fn without_the_feature_lattice_enums_work_and_the_rest_says_what_to_do() {
    let source = "#[olt::subsets(enum Low = A | B;)] pub enum All { A(u8), B, C }
        const fn rank(all: &All) -> u8 { olt::cases!(match all as All { A(n) => *n, !A => 0 }) }
        const _: () = assert!(rank(&All::A(3)) == 3 && matches!(All::B, olt::pattern!(All: Low)));
        pub fn widen(low: Low) -> All { low.into() }\n";
    let scratch = Crate::without_default_features("enums-only", source);
    scratch.passes();
    let tree = scratch.cargo(&["tree"], &[]).unwrap();
    assert!(tree.contains("syn") && !tree.contains("batsat"), "{tree}");

    let uses = "olt::lattice! { mod zoo { type A; } }\nolt::assert_sub!(zoo: A <: A);";
    scratch.write("src/lib.rs", uses);
    let errors = scratch.errors();
    let says_why = |error: &String| error.contains("needs olt's feature `lattice`");
    assert!(
        errors.len() == 2 && errors.iter().all(says_why),
        "{errors:?}"
    );
}
