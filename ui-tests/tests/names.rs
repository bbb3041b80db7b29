//! Names in an included file that Rust source could not hold as they are.

use crate::scratch::Crate;

fn including(name: &str, file: &str, rest: &str) -> Crate {
    let source = format!("olt::lattice! {{ pub mod zoo {{ include \"zoo.olt\"; }} }}\n{rest}");
    let scratch = Crate::new(name, &source);
    scratch.write("zoo.olt", file);
    scratch
}

#[test]
fn what_cannot_be_an_item_is_one_error() {
    for (file, words) in [
        ("type `java.util.List`;", "it is not a Rust identifier"),
        ("type `self`;", "it is not a Rust identifier"),
        ("type List<`the item`>;", "it is not a Rust identifier"),
        (
            "type Caf\u{e9}; type Cafe\u{301};",
            "two Unicode normalization forms",
        ),
        (
            "type Pair<\u{e9}, e\u{301}>;",
            "two Unicode normalization forms",
        ),
        // Whether the compiler or the lexer refuses these depends on which has the newer tables.
        ("type A\u{3d000};", ""),
        ("type List<\u{3d000}>;", ""),
    ] {
        let scratch = including(
            "unnameable",
            &format!("type Dog; {file}"),
            "pub use zoo::Dog;",
        );
        let printed = scratch.cargo(&["check"], &[]).unwrap_err();
        for expected in [words, "--> zoo.olt:1:", "due to 1 previous error"] {
            assert!(printed.contains(expected), "{file}: {printed}");
        }
    }
}

#[test]
fn what_needs_no_item_may_have_any_name() {
    let file = "type `Dog`; type Cafe\u{301} <: Dog; type `of.any`<`a b`> = { `x``→`: `a b` };
                type Wide\u{200d}\u{e9}r<T>; type Pair = (`of.any`<Caf\u{e9}>, { e\u{301}: Dog });";
    let rest = r#"
        olt::lattice! { #[olt(skip(markers, traits, kinds))] pub mod java { include "java.olt"; } }
        olt::assert_sub!(zoo: Café <: Dog);
        olt::assert_sub!(zoo: Pair <: (Any, { é: Dog }));
        #[test]
        fn displayed() {
            let pair = "({ `x``→`: Cafe\u{301} }, { é: Dog })";
            assert_eq!(<zoo::Pair as olt::Type>::TY.to_string(), pair);
            assert_eq!(<olt::ty!(zoo: Pair & (Dog, Dog)) as olt::Type>::TY, olt::normal!(zoo: Pair & (Dog, Dog)));
            assert_eq!(olt::normal!(java: Either).to_string(), "`a.B` | `c→D`");
            let spelled = <olt::ty!(zoo: !Record) as olt::Type>::TY;
            assert_eq!(spelled.to_string(), "!{ `a→`: Dog } | !{ `b.c`: Dog }");
        }"#;
    let file = format!("{file} type Record = {{ `a→`: Dog, `b.c`: Dog }};");
    let scratch = including("any-name", &file, rest);
    scratch.write(
        "java.olt",
        "type `a.B`; type `c→D`; type Either = `a.B` | `c→D`;",
    );
    let printed = scratch.cargo(&["test", "--lib"], &[]);
    let printed = printed.unwrap_or_else(|errors| panic!("{errors}"));
    assert!(printed.contains("ok. 1 passed"), "{printed}");
}
