//! For each shortcut of the solver, an input that takes several times as long without it, or runs out
//! of budget. A row gives the time to read the declarations and answer, beside that to read alone.

use olt::Lattice;

use crate::inputs::each;
use crate::report::{Report, time};
use crate::usage::timed;

/// Declarations, and claims about them with their answers.
struct Input {
    items: String,
    claims: Vec<(String, bool)>,
}

/// A shortcut, and the input that needs it.
type Row = (&'static str, fn() -> Input);

const ROWS: &[Row] = &[
    ("spanning forest: a deep chain", chain),
    ("samples: large formulas", large_formulas),
    ("one list: two halves of an enum", enum_halves),
    ("end of the trail: a huge enum", huge_enum),
    ("backtracking: cases in an enum", cases_in_an_enum),
    ("fine witness: a syntax tree", syntax_tree),
    ("fine witness: nested arguments", nested_arguments),
    ("brief search: a record's fields", record_fields),
    ("operand index: two wide unions", wide_unions),
    ("incoming links: Horn axioms", horn_axioms),
    ("values in the search: two chains", two_chains),
    ("matrix, unions last: recursive types", recursive_types),
    ("unsplit unions: one wide axiom", wide_axiom),
    ("short clauses: an enum as argument", enum_as_argument),
    ("kept models: many applications", many_applications),
];

pub fn shortcuts(report: &mut Report) {
    for &(what, input) in ROWS {
        let Input { items, claims } = input();
        let (reading, _) = timed(|| Lattice::parse(&items).unwrap());
        let (all, ()) = timed(|| {
            let lattice = Lattice::parse(&items).unwrap();
            for (claim, holds) in &claims {
                assert_eq!(lattice.decide(claim).unwrap(), *holds, "{what}");
            }
        });
        report.note(what, format!("{}, {} to read", time(all), time(reading)));
    }
    report.note("matrix as a guide: a proof of 100 cuts", time(long_proof()));
}

/// The seconds for a proof in which each step is an axiom between compound types.
fn long_proof() -> f64 {
    let stage = |n| format!("(A{n} | B{n}) & (C{n} | D{n})");
    let names = each(101, "", |n| {
        format!("type A{n}; type B{n}; type C{n}; type D{n};")
    });
    let axioms = each(100, "", |n| {
        format!("axiom {} <: {};", stage(n), stage(n + 1))
    });
    let (seconds, ()) = timed(|| {
        let lattice = Lattice::parse(&format!("{names} {axioms}")).unwrap();
        let [first, last] = [0, 100].map(|n| lattice.parse_type(&stage(n)).unwrap());
        assert!(lattice.prove(first, last).unwrap().is_some());
    });
    seconds
}

impl Input {
    fn new(items: String, claims: impl IntoIterator<Item = (String, bool)>) -> Self {
        let claims = claims.into_iter().collect();
        Self { items, claims }
    }
}

/// `A0 <: A1 <: ..` for the letter `A`.
fn links(letter: char, length: usize) -> String {
    let link = |n| format!("type {letter}{n} <: {letter}{};", n + 1);
    format!("{} type {letter}{length};", each(length, "", link))
}

fn variants(count: usize) -> String {
    let variants = each(count, ", ", |n| format!("N{n}"));
    format!("type X; type List<+T>; enum E {{ {variants} }}")
}

fn chain() -> Input {
    let claim = |n| (format!("A{n} <: A{}", 10_000 - n), n <= 5_000);
    Input::new(links('A', 10_000), (0..10_000).map(claim))
}

fn large_formulas() -> Input {
    fn formula(depth: usize, n: usize) -> String {
        if depth == 0 {
            return format!("X{}", n * n * n % 1009 % 40);
        }
        let [left, right] = [0, 1].map(|side| formula(depth - 1, 2 * n + side));
        let (sign, operator) = (["!", "", ""][n % 3], ["&", "|"][depth % 2]);
        format!("{sign}({left} {operator} {right})")
    }
    let [a, b, c] = [1, 2, 3].map(|n| formula(11, n));
    let claim = format!("{a} & ({b} | {c}) <: {a} & {b} | {a} & {c}");
    Input::new(each(40, "", |n| format!("type X{n};")), [(claim, false)])
}

fn syntax_tree() -> Input {
    let union = each(4_000, " | ", |n| format!("N{n}"));
    let node = |n| format!("type K{n}; type N{n} = {{ kind: K{n}, arg: Expr }};");
    let items = format!("type Expr = {union}; {}", each(4_000, "", node));
    Input::new(items, [("Expr <: N0".into(), false)])
}

fn enum_halves() -> Input {
    let [low, high] = [0, 2_000].map(|first| each(2_000, " | ", |n| format!("N{}", first + n)));
    Input::new(variants(4_000), [(format!("{low} <: !({high})"), true)])
}

fn huge_enum() -> Input {
    let claim = |n| (format!("N{n} <: X"), false);
    Input::new(variants(20_000), (0..20_000).map(claim))
}

fn cases_in_an_enum() -> Input {
    let claim = |n| format!("X & (N0 | N{n}) <: X & N0 | X & N{n} by cases");
    Input::new(variants(4_000), (1..200).map(|n| (claim(n), true)))
}

fn nested_arguments() -> Input {
    let claim = |n| format!("List<List<N{n}>> <: List<List<N0>> by cases");
    Input::new(variants(4_000), (1..200).map(|n| (claim(n), false)))
}

fn record_fields() -> Input {
    let fields = each(2_000, ", ", |n| format!("f{n}: B"));
    let items = format!("type A; type B <: A; type Record = {{ {fields} }};");
    let claim = |n| (format!("Record <: {{ f{n}: A }}"), true);
    Input::new(items, (0..2_000).map(claim))
}

fn wide_unions() -> Input {
    let names = each(4_000, "", |n| format!("type A{n} <: B{n}; type B{n};"));
    let low = each(4_000, " | ", |n| format!("List<A{n}>"));
    let high = each(4_000, " | ", |n| format!("List<B{n}>"));
    let items = format!("type List<+T>; {names}");
    Input::new(items, [(format!("{low} <: {high}"), true)])
}

fn horn_axioms() -> Input {
    let axiom = |n| format!("type N{0}; axiom N{n} & N{1} <: N{0};", n + 2, n + 1);
    let items = format!(
        "type N0; type N1; type End >: N4001; {}",
        each(4_000, "", axiom)
    );
    let claims = ["N0 & N1 <: N4001", "N1 & N2 <: End"];
    Input::new(items, claims.map(|claim| (claim.into(), true)))
}

fn two_chains() -> Input {
    let chains = links('A', 10_000) + &links('B', 10_000);
    let claims = [
        ("A0 & (P | Q) <: A0 & P | A0 & Q".into(), false),
        ("List<A0> <: List<!B0> | List<A5>".into(), true),
    ];
    Input::new(format!("type P; type Q; type List<+T>; {chains}"), claims)
}

fn recursive_types() -> Input {
    let definition = |n| format!("type T{n} = Nil | List<T{n}>;");
    let items = format!("type Nil; type List<+T>; {}", each(500, "", definition));
    let claims = [("T0 <: T1", false), ("List<List<Nil>> <: T7", true)];
    Input::new(items, claims.map(|(claim, holds)| (claim.into(), holds)))
}

fn wide_axiom() -> Input {
    let names = each(1_000, "", |n| format!("type A{n}; type B{n};"));
    let low = each(1_000, " | ", |n| format!("A{n}"));
    let high = each(1_000, " & ", |n| format!("B{n}"));
    let items = format!("{names} axiom {low} <: {high};");
    Input::new(items, [("A0 <: B500".into(), true)])
}

fn enum_as_argument() -> Input {
    let rest = each(19_999, " | ", |n| format!("N{}", n + 1));
    let claim = format!("List<E & !N0> <: List<{rest}> by cases");
    Input::new(variants(20_000), [(claim, true)])
}

fn many_applications() -> Input {
    let names = each(300, "", |n| format!("type N{n};"));
    let lists = each(300, " | ", |n| format!("List<N{n}>"));
    let parts = each(300, " | ", |n| format!("X & List<N{n}>"));
    let claim = format!("X & ({lists}) <: {parts} by cases");
    Input::new(format!("type X; type List<+T>; {names}"), [(claim, true)])
}
