//! Claims that fail only because a constructor does not distribute over `|` and `&`.

use crate::support::{accepts, errors, only};

const TYPES: &str = "
    type A; type B; type C; type D; enum Bool { True, False }
    type List<+T>; type Sink<-T>; type Cell<T>; type Map<K, +V>;
    type Pair <: (A | B, C); type Both <: List<A> & List<B>;
";

fn explanation(claim: &str) -> String {
    only(errors(&format!("{TYPES} assert_sub!({claim});"))).text
}

#[test]
fn the_error_names_the_cause_and_its_help_works() {
    let claim = "List<A> & List<B> <: List<A & B>";
    let lines = [
        &format!("`{claim}` is false in olt: `List` does not distribute over `|` and `&`"),
        "note: olt knows `List` only by its variance and its bounds: \
         two never merge into one, and one never splits into two",
        &format!("help: if that is true of your types, state it: `axiom {claim};`"),
    ];
    assert_eq!(explanation(claim), lines.join("\n= "));
    accepts(&format!("{TYPES} axiom {claim}; assert_sub!({claim});"));
}

#[test]
fn no_value_is_offered_as_a_counterexample() {
    for (claim, subject) in [
        (
            "(fn(A) -> C) & (fn(B) -> C) <: fn(A | B) -> C",
            "a function type",
        ),
        (
            "(fn(A) -> C) & (fn(A) -> D) <: fn(A) -> C & D",
            "a function type",
        ),
        (
            "(fn(A) -> C) & (fn(B) -> D) <: fn(A | B) -> C | D",
            "a function type",
        ),
        ("List<A> & List<B> <: List<A & B>", "`List`"),
        ("Both <: List<A & B>", "`List`"),
        ("List<Bool> <: List<True> | List<False>", "`List`"),
        ("Sink<A> & Sink<B> <: Sink<A | B>", "`Sink`"),
        ("Sink<A & B> <: Sink<A> | Sink<B>", "`Sink`"),
        ("Map<C, A> & Map<C, B> <: Map<C, A & B>", "`Map`"),
    ] {
        let text = explanation(claim);
        assert!(
            text.contains(&format!("{subject} does not distribute")),
            "{text}"
        );
        for misleading in ["is false:", "need not be", "for example", "by cases"] {
            assert!(!text.contains(misleading), "{text}");
        }
    }
}

#[test]
fn a_claim_that_distribution_would_not_mend_is_plainly_false() {
    for claim in [
        "(A | B, C) <: (A, C) | (B, D)",
        "(A | B, C | D) <: (A, C) | (B, D)",
        "(A, C) <: !(B, C)",
        "(fn(A) -> C) & (fn(B) -> D) <: fn(A | B) -> C",
        "List<A> & List<B> <: List<C>",
        "List<True> <: !List<False>",
        "Cell<A> & Cell<B> <: Cell<A & B>",
        "Map<C, A> & Map<D, B> <: Map<C, A & B>",
    ] {
        let text = explanation(claim);
        assert!(
            text.contains("is false:") && !text.contains("distribute"),
            "{text}"
        );
    }
}
