//! Claims by parts, and the guards that try them.

use crate::support::{accepts, errors, only, refuses, repeat};

const TYPES: &str = "
    type A; type B; type C; type Nil; enum Bool { True, False }
    type List<+T>; type Cell<T>; type Pair <: (A | B, C); type Boxed<+T> <: { value: T };
    type Kept<+T> <: Nil where T <: (Any, Any); type Bits = Nil | (Bool, Bits); disjoint Nil, (Any, Any);
";

fn error(claim: &str) -> String {
    only(errors(&format!("{TYPES} {claim};"))).text
}

#[test]
fn tuples_and_records_split() {
    for claim in [
        "(A | B, C) <: (A, C) | (B, C)",
        "(Bool, Bool) <: (True, Any) | (Any, True) | (False, False)",
        "{ x: A } & { x: B } <: { x: A & B }",
        "{ kind: True } <: !{ kind: False }",
        "(Never, A) <: Never",
        "{ x: { y: (A & !A,) } } <: Never",
        "(A,) <: !(A, A)",
        "() <: !(Any,)",
        "Pair <: (A, C) | (B, C)",
        "Boxed<Bool> <: { value: True } | { value: False }",
        "List<Pair> <: List<(A, C) | (B, C)>",
        "Cell<(Bool,)> <: Cell<(True,) | (False,)>",
        "for<T, U> (T | U,) <: (T,) | (U,)",
        "A <: B where A <: (Bool,), (True,) <: B, (False,) <: B",
        "Bits <: Nil | (Any, Nil) | (Any, (True, Bits)) | (Any, (False, Any))",
    ] {
        accepts(&format!(
            "{TYPES} assert_sub!({claim} by parts); assert_not_sub!({claim} by cases);"
        ));
        let text = error(&format!("assert_sub!({claim})"));
        assert!(text.contains("holds only by parts"), "{text}");
        assert!(text.ends_with("add `by parts` to the claim"), "{text}");
        let text = error(&format!("assert_not_sub!({claim})"));
        assert!(text.contains("holds by parts, but is claimed"), "{text}");
    }
}

#[test]
fn nothing_else_splits() {
    for claim in [
        "List<Bool> <: List<True> | List<False>",
        "List<A> & List<B> <: List<A & B>",
        "List<Never> <: Never",
        "(fn(A) -> C) & (fn(B) -> C) <: fn(A | B) -> C",
        "(A | B, A | B) <: (A, A) | (B, B)",
        "Any <: { x: A } | { x: !A }",
        "{ x: A } <: !(A, B)",
        "Boxed<Bool> <: Boxed<True> | Boxed<False>",
    ] {
        accepts(&format!("{TYPES} assert_not_sub!({claim});"));
        assert!(error(&format!("assert_sub!({claim} by parts)")).contains("is false"));
    }
}

#[test]
fn values_may_be_cyclic_and_recursive_types_stay_nominal() {
    accepts(
        "type A; type Stream = (A, Stream); type Twin = (A, Twin); type Dead = (Never, Dead) | (Dead, Never);
         assert_not_sub!(Stream <: Never);
         assert_not_sub!(Stream <: Twin);
         assert_sub!(Stream <: (Any, (A, Any)) by parts);
         assert_sub!(Dead <: Never by parts);",
    );
}

#[test]
fn every_kind_of_claim_can_be_by_parts() {
    accepts(&format!(
        "{TYPES} assert_equiv!({{ x: A }} & {{ x: B }} == {{ x: A & B }} by parts);
         assert_disjoint!((True, A), (False, A), (A,) by parts);"
    ));
    let joins =
        "type A; type B; type Top >: (A, A) | (B, A); type X <: (A | B, A); type Y <: (A | B, A);
         assert_unique_joins!((A | B, A) | Top";
    accepts(&format!("{joins} by parts);"));
    assert_eq!(errors(&format!("{joins} by cases);")).len(), 1);
}

#[test]
fn a_false_claim_gives_a_case_that_is_left_over() {
    for (claim, words) in [
        (
            "assert_sub!((Bool, Bool) <: (True, Any) | (Any, False) by parts)",
            "is false: `(False, True)` is not covered",
        ),
        (
            "assert_sub!(List<(Bool, A)> <: List<(True, Any)> by parts)",
            "is false: `(False, A)` is not covered",
        ),
        (
            "assert_sub!(Bits <: Nil | (Any, Nil) | (True, Any) by parts)",
            "is false: `(False, (Bool, Bits))` is not covered",
        ),
        (
            "assert_disjoint!((Bool, True), (False, Bool) by parts)",
            "are not disjoint: `(False, True)` is in both",
        ),
        (
            "assert_sub!(A <: B by parts)",
            "is false: an `A` need not be a `B`",
        ),
    ] {
        let text = error(claim);
        assert!(text.contains(words), "{text}");
    }
}

#[test]
fn a_proof_by_parts_cites_its_declarations() {
    let text = error("assert_not_sub!(Pair <: (A, C) | (B, C))");
    assert!(
        text.contains("follows from `type Pair <: (A | B, C)`"),
        "{text}"
    );
    assert!(!text.contains("and from"), "{text}");
}

#[test]
fn a_claim_by_parts_needs_facts_that_are_consistent_by_parts() {
    let facts = "type A; axiom Any <: (A & !A, A);";
    accepts(&format!("{facts} assert_sub!(A <: A by cases);"));
    let claim = format!("{facts} assert_sub!(A <: A by parts);");
    refuses(&claim, "A <: A", "prove `Any <: Never` by parts");
}

#[test]
fn a_refused_guard_gives_the_edit_that_makes_it_pass() {
    let clash = "axiom Any <: (A | B) & (A | !B) & (!A | B) & (!A | !B);";
    for (facts, claim, clause) in [
        ("", "Bool & !True <: False", "in orthologic"),
        ("", "for<T> T <: !A where T & A <: Never", "in orthologic"),
        ("", "(Bool,) <: (True,) | (False,)", "in orthologic"),
        ("distributive;", "(Bool,) <: (True,) | (False,)", "by cases"),
        (clash, "C <: Nil", "in orthologic"),
    ] {
        let file = format!("{TYPES} {facts} assert_not_sub!({claim}, \"never\");");
        let text = only(errors(&file)).text;
        let (_, edit) = text.rsplit_once("write `").unwrap();
        assert_eq!(edit, format!("{claim} {clause}`"));
        accepts(&file.replace(claim, edit.trim_end_matches('`')));
    }
    // Where the lattice's own logic proves it, no edit would help.
    assert!(!error("assert_not_sub!(True <: Bool)").contains("help"));
}

#[test]
fn a_distributive_lattice_refuses_orthologic() {
    let text = "type A; type B; distributive; assert_not_sub!(A <: B in orthologic);";
    refuses(text, "in orthologic", "a `distributive` lattice");
}

#[test]
fn wide_tuples_and_many_tags_stay_within_the_budget() {
    let row = |at: usize| {
        repeat(20, ", ", |i| {
            ["False", "True", "Any"][(i >= at) as usize + (i > at) as usize].into()
        })
    };
    let (all, rows) = (
        repeat(20, ", ", |_| "Bool".into()),
        repeat(21, ") | (", row),
    );
    accepts(&format!(
        "{TYPES} assert_sub!(({all}) <: ({rows}) by parts);"
    ));

    let tags = repeat(200, ", ", |i| format!("K{i}"));
    let half = |start| {
        repeat(100, " | ", |i| {
            format!("{{ kind: K{}, next: Node }}", start + i)
        })
    };
    let (low, high) = (half(0), half(100));
    accepts(&format!(
        "enum Tag {{ {tags} }} type Low = {low}; type High = {high}; type Node = Low | High;
         assert_disjoint!(Low, High by parts); assert_not_sub!(Low <: High);
         assert_sub!({{ kind: Tag, next: Node }} <: Node by parts);"
    ));
}
