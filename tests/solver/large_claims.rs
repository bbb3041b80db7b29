//! Claims so wide or deep that trying all pairs would exhaust the budget.

use olt_core::lattice::Logic;

use crate::pipeline::load;

pub fn listed(
    numbers: impl Iterator<Item = usize>,
    separator: &str,
    item: impl Fn(usize) -> String,
) -> String {
    numbers.map(item).collect::<Vec<_>>().join(separator)
}

/// `0..count` in an order that has nothing to do with the numbers, for a count coprime to 7,919.
fn shuffled(count: usize) -> impl Iterator<Item = usize> {
    (0..count).map(move |position| position * 7919 % count)
}

fn assert_answers(declarations: &str, claims: &[(String, bool)]) {
    let mut lattice = load(declarations).unwrap();
    for (position, (text, holds)) in claims.iter().enumerate() {
        let claim = lattice.parse_claim(text, None).unwrap();
        let answer = lattice.decide(&claim).map_err(|error| error.message);
        assert_eq!(answer, Ok(*holds), "claim {position}");
    }
}

#[test]
fn wide_types_are_matched_in_any_order() {
    const WIDE: usize = 10_000;
    let names = listed(0..WIDE, "", |n| {
        format!("type A{n} <: B{n}; type B{n} <: Top;")
    });
    let shapes = [("|", "List<#>"), ("&", "(# | Nil)"), ("&", "{ of_@: # }")];
    let claims = shapes.into_iter().flat_map(|(operator, shape)| {
        let item = |name: &str, n| {
            shape
                .replace('#', &format!("{name}{n}"))
                .replace('@', &format!("{n}"))
        };
        let low = listed(0..WIDE, operator, |n| item("A", n));
        let high = listed(shuffled(WIDE), operator, |n| item("B", n));
        [
            (format!("{low} <: {high}"), true),
            (format!("{high} <: {low}"), false),
        ]
    });
    assert_answers(
        &format!("type Top; type Nil; type List<+T>; {names}"),
        &claims.collect::<Vec<_>>(),
    );
}

#[test]
fn deep_chains_are_compared_inside_constructors() {
    const DEEP: usize = 10_000;
    let chains = listed(0..DEEP, "", |n| {
        format!("type A{n} <: A{0}; type B{n} <: B{0};", n + 1)
    });
    let tops = format!("type A{DEEP}; type B{DEEP}; type List<+T>;");
    let claim = "List<A0> <: List<!B0>";
    let assumed = format!("{claim} where A{DEEP} <: !B{DEEP}");
    assert_answers(
        &(chains + &tops),
        &[(claim.to_owned(), false), (assumed, true)],
    );
}

#[test]
fn many_recursive_types_over_one_constructor_stay_apart() {
    let types = listed(0..500, "", |n| {
        format!("type Tree{n} = Nil | List<Tree{n}>;")
    });
    let claims = [
        ("Tree0 <: Tree1", false),
        ("List<List<Nil>> <: Tree7", true),
    ];
    assert_answers(
        &format!("type Nil; type List<+T>; {types}"),
        &claims.map(|(claim, holds)| (claim.to_owned(), holds)),
    );
}

#[test]
fn a_wide_recursive_union_loads_and_keeps_its_members_apart() {
    const WIDE: usize = 10_000;
    let union = listed(0..WIDE, " | ", |n| format!("N{n}"));
    let members = listed(0..WIDE, "", |n| {
        format!("type K{n}; type N{n} = {{ kind: K{n}, arg: Expr }};")
    });
    let claims = [
        ("{ kind: K7, arg: N8 } <: Expr", true),
        ("Expr <: N0", false),
        ("N1 <: N0 by cases", false),
    ];
    assert_answers(
        &format!("type Expr = {union}; {members}"),
        &claims.map(|(claim, holds)| (claim.to_owned(), holds)),
    );
}

#[test]
fn a_long_chain_of_horn_axioms_is_followed() {
    const LONG: usize = 10_000;
    let axioms = listed(2..LONG, "", |n| {
        format!("type N{n}; axiom N{} & N{} <: N{n};", n - 2, n - 1)
    });
    let last = LONG - 1;
    assert_answers(
        &format!("type N0; type N1; type End >: N{last}; {axioms}"),
        &[
            (format!("N0 & N1 <: N{last}"), true),
            ("N1 & N2 <: End".to_owned(), true),
            (format!("N0 & N2 <: N{last}"), false),
        ],
    );
}

#[test]
fn the_one_empty_name_is_found_in_a_deep_chain_of_enums() {
    const DEEP: usize = 20_000;
    let level = |n| format!("enum E{n} <: N{} {{ N{n}, M{n} }}", n - 1);
    let chain = listed((1..=DEEP).rev(), "", level);
    let empty = format!(
        "type X <: M{DEEP} & M{}; assert_sub!(X <: Never);",
        DEEP - 1
    );
    let mut lattice = load(&format!("{empty} type N0; {chain}")).unwrap();
    let names = lattice.outline().nominals().into_iter();
    let names: Vec<_> = names.map(|decl| lattice.terms().named(decl)).collect();
    let (solver, terms) = lattice.solver();
    let found = solver.empty(terms, &names, Logic::Ortho);
    assert_eq!(found, Ok(vec![0]));
}

#[test]
fn parts_of_a_wide_enum_are_compared() {
    const WIDE: usize = 20_000;
    let names = |range, separator| listed(range, separator, |n| format!("N{n}"));
    let (low, high) = (names(0..WIDE / 2, " | "), names(WIDE / 2..WIDE, " | "));
    let mut claims = vec![
        (format!("{low} <: !({high})"), true),
        (format!("{low} <: !(N7 | {high})"), false),
    ];
    claims.extend((1..200).map(|n| (format!("L<E & !N{n}> <: L<N0> by cases"), false)));
    assert_answers(
        &format!("type L<+T>; enum E {{ {} }}", names(0..WIDE, ", ")),
        &claims,
    );
}
