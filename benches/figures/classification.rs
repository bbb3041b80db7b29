//! Lattices whose names are hard to relate to each other, and types that are hard to normalize.

use std::path::Path;

use olt_core::lattice::{Lattice, Parsed};
use olt_core::source::Source;

use crate::inputs::{each, lattice};
use crate::report::{Report, time};
use crate::scratch::Scratch;
use crate::usage::timed;

/// What is measured, and its declarations.
type Row = (&'static str, fn() -> String);

/// Each shape in `cargo check`, against the JDK.
pub fn shapes(report: &mut Report, data: &Path) {
    let include = format!("include {:?};", data.join("corpus/jdk.olt"));
    let jdk = Scratch::using_olt("jdk", &lattice("", &include));
    let shapes = [
        (
            "an enum of 1,000 leaves, 300 aliases",
            "",
            enum_aliases(1_000),
        ),
        ("1,000 recursive records", "", syntax_tree(1_000)),
        ("1,000 definitions that share a member", "", lists(1_000)),
        (
            "1,000 records that extend, in a tree",
            "",
            records(1_000, |n| (n - 1) / 4),
        ),
        // Every pair is an impl, and those are past the limit.
        (
            "  in a chain, without traits",
            "traits",
            records(1_000, |n| n - 1),
        ),
        (
            "a chain of 1,000 enums, without traits",
            "traits",
            enum_chain(1_000),
        ),
    ];
    for (what, skip, items) in shapes {
        let shape = Scratch::using_olt("shape", &lattice(skip, &items));
        let [jdk, shape] = Scratch::check_each([&jdk, &shape], 2);
        report.note(what, shape);
        report.at_most(
            "  against the JDK",
            shape.seconds / jdk.seconds,
            1.0,
            "times",
        );
    }
}

/// The time that the macro's calls take for ten times the names.
pub fn growth(report: &mut Report) {
    let shapes = [
        ("siblings `in` one name", siblings as fn(usize) -> String),
        ("a chain of enums", enum_chain),
        ("definitions that share a member", lists),
        ("recursive records", syntax_tree),
    ];
    for (what, items) in shapes {
        let [fewer, more] = [1_000, 10_000].map(|count| seconds(&items(count), relate));
        report.note(
            what,
            format!("1,000: {}, 10,000: {}", time(fewer), time(more)),
        );
        report.at_most("  growth", more / fewer, 20.0, "times");
    }
}

const RELATING: &[Row] = &[
    ("free variants: a chain of enums", || enum_chain(2_000)),
    ("saturation, autarky: recursive records", || {
        syntax_tree(2_000)
    }),
    ("leaf sets: aliases below an enum", || enum_aliases(1_000)),
    ("representatives: a chain with an alias", || {
        let chain = each(4_000, "", |n| format!("type N{} <: N{n};", n + 1));
        format!("type N0; type Nil; {chain} type Maybe = N0 | Nil;")
    }),
    ("watched arguments: nested applications", || {
        let alias = |n| format!("type A{n} = List<List<List<N{n}>>>;");
        names(1_000) + "type List<+T>;" + &each(1_000, "", alias)
    }),
    ("rare members: optional names", || {
        "type Nil;".to_owned()
            + &names(2_000)
            + &each(2_000, "", |n| format!("type A{n} = N{n} | Nil;"))
    }),
    ("one value: definitions in a tree", || {
        definitions("type X; axiom N0 <: !X;")
    }),
    ("paths: the same with disjoint siblings", || {
        let siblings = |n| each(4, ", ", |k| format!("N{}", 4 * n + k + 1));
        definitions(&each(499, "", |n| format!("disjoint {};", siblings(n))))
    }),
    ("parts in order: a chain of unions", || {
        let union = |n| format!("type U{} = U{n} | N{n};", n + 1);
        names(1_200) + "type U0;" + &each(1_200, "", union)
    }),
];

const NORMALIZING: &[Row] = &[
    ("ancestors kept: no empty name in a chain", || {
        enum_chain(2_000) + "type Z <: N0 | M1;"
    }),
    ("unrelated operands: a chain of records", || {
        records(500, |n| n - 1)
    }),
    ("operand index: a union of applications", || {
        let members = each(3_000, " | ", |n| format!("(N{n}, N0) | (N{n} & X, N0)"));
        names(3_000) + &format!("type X; type Wide = {members};")
    }),
    ("unconstrained: pairs beside an axiom", || {
        let pairs = each(2_000, " & ", |n| {
            format!("(N{n} | N{} & !N{})", n + 1, n + 2)
        });
        names(2_002) + &format!("type X; type Y <: X; type Wide = {pairs};")
    }),
    ("watched members: a union of variants", || {
        variants(3_000) + &format!("type Wide = {};", each(2_999, " | ", |n| format!("N{n}")))
    }),
    ("abstraction, tight members: a tagged union", || {
        let members = each(1_000, " | ", |n| {
            format!("{{ kind: N{n}, left: E, right: E }}")
        });
        variants(1_000) + &format!("type Wide = {members};")
    }),
    ("leave one out: the meet of a tree", || {
        let tree = each(2_000, "", |n| format!("type N{} <: N{};", n + 1, n / 4));
        format!(
            "type N0; {tree} type Wide = {};",
            each(2_000, " & ", |n| format!("N{n}"))
        )
    }),
];

/// For each shortcut, an input that takes much longer without it, or runs out of budget. The
/// signatures of the normalizer are for the circuits.
pub fn shortcuts(report: &mut Report) {
    for (rows, job) in [
        (RELATING, relate as fn(&mut Lattice)),
        (NORMALIZING, normalize),
    ] {
        for (what, items) in rows {
            report.note(what, time(seconds(&items(), job)));
        }
    }
}

/// The time to check some declarations, and do a job that `lattice!` does with them.
fn seconds(items: &str, job: fn(&mut Lattice)) -> f64 {
    let load = || Lattice::new(Parsed::read(vec![Source::new("lattice", items)])).unwrap();
    timed(|| job(&mut load())).0
}

/// What traits and kinds take.
fn relate(lattice: &mut Lattice) {
    let (mut nominals, mut all) = (Vec::new(), Vec::new());
    for declaration in &lattice.outline().declarations {
        if declaration.params.is_empty() {
            all.push(declaration.term);
            nominals.extend((!declaration.kind.is_alias()).then_some(declaration.term));
        }
    }
    lattice.poset_and_disjoint_groups(&nominals).unwrap();
    lattice.poset(&all).unwrap();
}

/// What markers take.
fn normalize(lattice: &mut Lattice) {
    let declarations = lattice.outline().declarations.iter();
    let aliases = declarations.filter(|declaration| declaration.kind.is_alias());
    let bodies = Vec::from_iter(aliases.map(|alias| alias.term));
    lattice.normalize_all(&bodies).unwrap();
}

fn names(count: usize) -> String {
    each(count, "", |n| format!("type N{n};"))
}

fn variants(count: usize) -> String {
    format!("enum E {{ {} }}", each(count, ", ", |n| format!("N{n}")))
}

fn siblings(count: usize) -> String {
    let sibling = |n| format!("type N{n} in Widget <: Focusable;");
    "type Widget; type Focusable;".to_owned() + &each(count, "", sibling)
}

fn enum_chain(count: usize) -> String {
    let level = |n| format!("enum E{n} <: N{n} {{ N{}, M{n} }}", n + 1);
    "type N0;".to_owned() + &each(count, "", level)
}

/// A tree of 2,000 names, and names that are defined by one of them and a constructor.
fn definitions(more: &str) -> String {
    let tree = each(1_999, "", |n| format!("type N{} <: N{};", n + 1, n / 4));
    let definition = |n| format!("type D{n}; axiom D{n} == N{n} & Has<N{}>;", 1_999 - n);
    format!(
        "type Has<+T>; type N0; {tree} {} {more}",
        each(600, "", definition)
    )
}

fn lists(count: usize) -> String {
    let definition = |n| format!("type T{n} = Nil | List<T{n}>;");
    "type Nil; type List<+T>;".to_owned() + &each(count, "", definition)
}

/// Records that each add a field to an earlier one.
fn records(count: usize, base: fn(usize) -> usize) -> String {
    let record = |n| format!("type R{n} = R{} & {{ f{n}: Int }};", base(n));
    "type Int; type R0 = { f0: Int };".to_owned() + &each(count - 1, "", |n| record(n + 1))
}

/// A record for each kind of node, with children of any kind.
fn syntax_tree(count: usize) -> String {
    let node = |n| format!("type Node{n} = {{ kind: N{n}, left: Expr, right: Expr }};");
    let nodes = each(count, " | ", |n| format!("Node{n}"));
    variants(count) + &each(count, "", node) + &format!("type Expr = {nodes};")
}

/// Leaves in groups of 20, with three aliases for every ten: unions, differences, and their mixtures.
fn enum_aliases(leaves: usize) -> String {
    let group = |g| {
        format!(
            "G{g} {{ {} }}",
            each(20, ", ", |n| format!("L{}", 20 * g + n))
        )
    };
    let alias = |n: usize| {
        let some = |count| {
            each(count, " | ", |k| {
                format!("L{}", (37 * n + 211 * k) % leaves)
            })
        };
        let g = n % (leaves / 20);
        let body = match n % 3 {
            0 => some(6),
            1 => format!("G{g} & !L{}", 20 * g + n % 19),
            _ => format!(
                "(A{} | A{}) & !G{} | {}",
                n - 1,
                n - 2,
                (g + 1) % (leaves / 20),
                some(1)
            ),
        };
        format!("type A{n} = {body};")
    };
    let groups = each(leaves / 20, ", ", group);
    format!(
        "distributive; enum E {{ {groups} }} {}",
        each(leaves * 3 / 10, "", alias)
    )
}
