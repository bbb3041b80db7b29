//! Answers by parts, which a witness gives nearly always, against the tableau behind `leftover`.

use olt_core::lattice::{Logic, Poset, Term};

use crate::large_claims::listed;
use crate::pipeline::load;
use crate::random::{Random, seeds};

fn ty(random: &mut Random, depth: usize) -> String {
    if depth == 0 || random.one_in(6) {
        let names = ["A", "B", "Yes", "No", "Bool", "R", "S", "Any"];
        return random.pick(&names).to_owned();
    }
    let shape = random.pick(&[
        "(# | @)",
        "(# | @)",
        "(# & @)",
        "(!#)",
        "(#, @)",
        "(#, @)",
        "(#,)",
        "{ x: # }",
        "{ x: # }",
        "{ x: #, y: @ }",
        "L<#>",
    ]);
    let [first, second] = [(); 2].map(|()| ty(random, depth - 1));
    shape.replace('#', &first).replace('@', &second)
}

fn declarations(random: &mut Random) -> String {
    let mut text = String::from("type A; type B; enum Bool { Yes, No } ");
    text += random.pick(&[
        "type L<+T>;",
        "type L<-T>;",
        "type L<T>;",
        "type L<+T> <: { x: T };",
        "type L<+T> = { x: T, y: L<T> | A };",
    ]);
    for name in ["R", "S"] {
        let body = random.pick(&["{ x: #, y: @ }", "(#, @)", "A | (#, @)", "{ x: # } | L<@>"]);
        let body = body.replace('#', &ty(random, 1));
        text += &format!("type {name} = {};", body.replace('@', &ty(random, 1)));
    }
    for _ in 0..random.below(3) {
        text += &format!("axiom {} <: {};", ty(random, 2), ty(random, 1));
    }
    text
}

#[test]
fn the_witness_and_the_order_agree_with_the_tableau() {
    let mut only_by_parts = 0;
    for seed in seeds(150) {
        let random = &mut Random(seed);
        let text = declarations(random);
        let Ok(mut lattice) = load(&text) else {
            continue;
        };
        let written = [(); 6].map(|()| ty(random, 3));
        let types = written.each_ref().map(|it| lattice.parse_type(it).unwrap());
        let (solver, terms) = lattice.solver();
        let order = solver.order(terms, &types, Logic::ByParts).unwrap();
        let poset = Poset::new(types.len(), &order.edges, &order.empty);
        for (low, high) in (0..36).map(|pair| (pair / 6, pair % 6)) {
            let (sub, sup) = (types[low], types[high]);
            let context = format!("{} <: {} in {text}", written[low], written[high]);
            let expected = solver.leftover(terms, sub, sup).unwrap().is_none();
            let holds = solver.holds(terms, sub, sup, Logic::ByParts);
            assert_eq!(holds, Ok(expected), "{context}");
            let [below, above] = [low, high].map(|position| poset.class_of(position as u32));
            assert_eq!(
                poset.walker().above(&[below]).contains(&above),
                expected,
                "{context}"
            );
            let by_cases = solver.holds(terms, sub, sup, Logic::ByCases).unwrap();
            only_by_parts += usize::from(expected && !by_cases);
        }
    }
    assert!(only_by_parts > 50, "{only_by_parts}");
}

/// The steps of one question by parts, for an input and for ten times as much.
fn assert_linear(size: usize, holds: bool, input: impl Fn(usize) -> [String; 3]) {
    let work = [size, 10 * size].map(|size| {
        let [declarations, sub, sup] = input(size);
        let mut lattice = load(&declarations).unwrap();
        let [sub, sup]: [Term; 2] = [sub, sup].map(|it| lattice.parse_type(&it).unwrap());
        let (solver, terms) = lattice.solver();
        let before = solver.work();
        assert_eq!(solver.holds(terms, sub, sup, Logic::ByParts), Ok(holds));
        solver.work() - before
    });
    assert!(work[1] < 15 * work[0], "{work:?}");
}

#[test]
fn deep_nesting_takes_linear_work() {
    for (open, close) in [("(", ", C)"), ("{ y: C, x: ", " }")] {
        for (last, holds) in [("B", true), ("C", false)] {
            assert_linear(20, holds, |depth| {
                let nest = |core| format!("{}{core}{}", open.repeat(depth), close.repeat(depth));
                let rows = format!("{} | {}", nest("A"), nest(last));
                ["type A; type B; type C;".to_owned(), nest("A | B"), rows]
            });
        }
    }
}

#[test]
fn a_guard_among_recursive_records_takes_linear_work() {
    assert_linear(200, false, |count| {
        let record = |n| format!("type D{n} = {{ id: A, next: D{} | Nil }};", (n + 1) % count);
        let records = listed(0..count, "", record);
        [&format!("type A; type Nil; {records}"), "D0", "D1"].map(str::to_owned)
    });
}

#[test]
fn two_wide_unions_of_tagged_records_are_not_tried_pair_by_pair() {
    let record = |n: usize| {
        let [left, right] = [n / 2 % 3, n / 6 % 3].map(|it| ["Even", "Odd", "Even | Nil"][it]);
        let next = (7 * n + 1) % 200;
        format!("type D{n} = {{ tag: K{n}, left: {left}, right: {right}, next: D{next} }};")
    };
    let union = |first| listed(0..100, " | ", |n| format!("D{}", 2 * n + first));
    let tags = listed(0..200, ", ", |n| format!("K{n}"));
    let (records, even, odd) = (listed(0..200, "", record), union(0), union(1));
    let text = format!("type Nil; enum K {{ {tags} }} type Even = {even}; type Odd = {odd};");
    let mut lattice = load(&(text + &records)).unwrap();
    let both = lattice.parse_type("Even & Odd").unwrap();
    let (solver, terms) = lattice.solver();
    solver.ration(Some(1_000_000));
    assert_eq!(
        solver.holds(terms, both, Term::NEVER, Logic::ByParts),
        Ok(true)
    );
}
