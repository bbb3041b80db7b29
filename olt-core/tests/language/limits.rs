//! Each limit from both sides, and input that is meant to hurt. A test thread has a stack of 2 MB.

use std::io::{self, Read};

use olt_core::lattice::{ReadError, Source};
use olt_core::limits::{ERRORS, EXPANSION_STEPS, NAMES, NESTING, SOURCE_BYTES};

use crate::support::{accepts, errors, only, refuses, repeat};

const CHAIN: usize = 100_000;
const WIDTH: usize = 10_000;

/// There is one error, which says `words` and fits on a screen.
#[track_caller]
fn briefly(text: &str, words: &str) {
    let error = only(errors(text)).text;
    assert!(error.contains(words) && error.len() < 2_500, "{error}");
}

fn nest(depth: usize, open: &str, core: &str, close: &str) -> String {
    format!("{}{core}{}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn nesting() {
    for (open, close) in [
        ("(", ")"),
        ("L<", ">"),
        ("!(", ")"),
        ("(", ",)"),
        ("fn() -> ", ""),
        ("fn(", ")"),
        ("{ a: ", " }"),
    ] {
        let text = |depth| {
            format!(
                "type A; type L<+T>; type X = {};",
                nest(depth, open, "A", close)
            )
        };
        accepts(&text(NESTING));
        briefly(&text(NESTING + 1), "deeper than the limit of 256 levels");
    }
    let nested_enum = |depth| {
        format!(
            "enum {} Leaf {}",
            repeat(depth, "", |i| format!("E{i} {{ ")),
            "}".repeat(depth)
        )
    };
    accepts(&nested_enum(NESTING));
    briefly(&nested_enum(NESTING + 1), "deeper than the limit");
}

#[test]
fn the_deepest_tree_goes_through_every_stage() {
    let deep = |core| nest(NESTING, "A | B & !!{ a: A, b: ", core, " }");
    let declarations = "type A; type B; type S<T> where T <: Any;";
    briefly(
        &format!("{declarations} type C<+T> <: {};", deep("!T")),
        "contravariant",
    );
    let (generic, closed) = (deep("T"), deep("A"));
    let text = format!(
        "{declarations} type C<+T> <: {generic}; type D<T> = {generic}; assert_not_sub!({closed} <: D<A>);"
    );
    briefly(&text, "is claimed not to");
}

#[test]
fn nesting_far_past_the_limit() {
    briefly(
        &format!("type A = {}", "(".repeat(1_000_000)),
        "deeper than the limit",
    );
    briefly(
        &format!("type L<T>; type A = {};", nest(100_000, "L<", "Any", ">")),
        "deeper than the limit",
    );
    briefly(&format!("#[{}", "(".repeat(1_000_000)), "expected `]`");
    briefly(&"/*".repeat(500_000), "never closed");
    accepts(&format!(
        "type A; assert_equiv!({}A == !A);",
        "!".repeat(1_000_001)
    ));
}

#[test]
fn wide_unions_enums_and_records() {
    let names = |separator| repeat(WIDTH, separator, |i| format!("V{i}"));
    let (listed, union) = (names(", "), names(" | "));
    accepts(&format!(
        "enum E {{ {listed} }} assert_equiv!(E == {union}); assert_disjoint!({listed});"
    ));
    let types = repeat(WIDTH, "", |i| format!("type V{i};"));
    briefly(
        &format!("{types} type X; assert_sub!({union} | X <: {union});"),
        "includes `X`",
    );
    let fields = repeat(WIDTH, ", ", |i| format!("f{i}: A"));
    briefly(
        &format!("type A; assert_sub!({{ {fields} }} <: {{ {fields}, last: A }});"),
        "a field `last`",
    );
    let narrower = repeat(WIDTH, ", ", |i| format!("f{i}: B"));
    briefly(
        &format!("type A; type B <: A; assert_sub!({{ {narrower} }} <: {{ {fields}, last: A }});"),
        "need not be a `{ last: A }`",
    );
}

#[test]
fn long_chains_of_bounds() {
    let chain = repeat(CHAIN, "", |i| format!("type A{i} <: A{};", i + 1));
    briefly(
        &format!("{chain} type A{CHAIN}; assert_not_sub!(A0 <: A{CHAIN});"),
        "99992 more steps",
    );
    briefly(&format!("{chain} type A{CHAIN} <: A0;"), "form a cycle");
    briefly(
        &format!("{chain} type A{CHAIN} <: Never;"),
        "`A100000` is empty",
    );
}

#[test]
fn long_chains_of_aliases() {
    let chain = repeat(CHAIN, "", |i| format!("type A{i} = A{};", i + 1));
    briefly(
        &format!("{chain} type A{CHAIN}; type B; assert_sub!(A0 <: B);"),
        "need not be a `B`",
    );
    briefly(
        &format!("{chain} type A{CHAIN} = A0;"),
        "leads back to itself",
    );
    let generic = repeat(CHAIN, "", |i| format!("type A{i}<T> = A{}<!!T>;", i + 1));
    briefly(
        &format!("{generic} type A{CHAIN}<T> = T | B; type B; type C; assert_sub!(A0<C> <: C);"),
        "is false",
    );
}

#[test]
fn aliases_that_double() {
    let doubling = |name: &str| {
        repeat(200, "", |i| {
            format!("type {name}{} = ({name}{i}, {name}{i});", i + 1)
        })
    };
    let declarations = format!("type D0; type E0; {} {}", doubling("D"), doubling("E"));
    briefly(
        &format!("{declarations} assert_sub!(D200 <: E200);"),
        "a `D0` need not be an `E0`",
    );
    briefly(
        &format!("{declarations} assert_disjoint!(D200, E0);"),
        "`disjoint D200, E0;`",
    );
    briefly(
        &format!("{declarations} assert_not_sub!(D200 <: D200 | E0);"),
        "holds",
    );
    let generic = repeat(200, "", |i| format!("type G{}<T> = G{i}<(T, T)>;", i + 1));
    briefly(
        &format!("type A; type B; type G0<T> = T; {generic} assert_sub!(G200<A> <: G200<B>);"),
        "an `A` need not be a `B`",
    );
}

#[test]
fn expansion() {
    // Expanding `Wide` takes a step for the tuple, one for each element, and one for `T`.
    let steps = 10_000;
    let wide = format!("type Wide<T> = ({});", "T,".repeat(steps - 2));
    let uses = |count| repeat(count, "", |i| format!("type A{i}; type U{i} = Wide<A{i}>;"));
    accepts(&(uses(EXPANSION_STEPS / steps) + &wide));
    briefly(
        &(uses(EXPANSION_STEPS / steps + 1) + &wide),
        "the limit of 2000000 steps",
    );
    let squaring = repeat(200, "", |i| format!("type D{}<T> = D{i}<D{i}<T>>;", i + 1));
    briefly(
        &format!("type D0<T> = (T,); {squaring}"),
        "the limit of 2000000 steps",
    );
}

#[test]
fn names() {
    let most = repeat(NAMES - 1, "", |i| format!("type A{i};"));
    accepts(&format!("{most} type Last <: A0; assert_sub!(Last <: A0);"));
    refuses(
        &format!("{most} type Last; type More; type Further;"),
        "More",
        "the limit of 1000000 names",
    );
}

#[test]
fn source_bytes() {
    let read = |bytes: usize| Source::from_reader("spaces", io::repeat(b' ').take(bytes as u64));
    assert_eq!(read(SOURCE_BYTES).unwrap().text().len(), SOURCE_BYTES);
    assert!(matches!(read(SOURCE_BYTES + 1), Err(ReadError::TooLarge)));
    briefly(&" ".repeat(SOURCE_BYTES + 1), "longer than the limit");
}

#[test]
fn errors_in_declarations_are_capped_and_those_in_claims_are_not() {
    let mistakes: [fn(usize) -> String; 5] = [
        |i| format!("type A{i} <: ;"),
        |i| format!("type A{i}; type A{i};"),
        |i| format!("type A{i} <: Missing{i};"),
        |i| format!("type A{i} <: A{i};"),
        |i| format!("type A{i} <: Never;"),
    ];
    for mistake in mistakes {
        for count in [ERRORS, ERRORS + 1, 100 * ERRORS] {
            let errors = errors(&repeat(count, "", mistake));
            assert_eq!(errors.len(), ERRORS);
            assert_eq!(
                errors[ERRORS - 1].text.contains("only the first"),
                count > ERRORS
            );
        }
    }
    assert_eq!(
        errors(&"assert_sub!(Any <: Never);".repeat(2 * ERRORS)).len(),
        2 * ERRORS
    );
}

#[test]
fn a_huge_name_is_cut_short() {
    let name = "é".repeat(100_000);
    briefly(&format!("type A <: {name};"), "unknown type");
    briefly(
        &format!("type {name}; type A; assert_sub!({name} <: A);"),
        "is false",
    );
    briefly(&format!("type C<+{name}> <: !{name};"), "contravariant");
}
