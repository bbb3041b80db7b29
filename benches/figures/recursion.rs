//! Recursive records and unions, in the shape of a syntax tree's types.

use std::path::Path;

use olt::Lattice;

use crate::inputs::{lattice, syntax_tree_by_script};
use crate::report::{Report, time};
use crate::scratch::Scratch;
use crate::usage::timed;

const DISJOINT: &str = "disjoint Expr, Stmt;";

const TABLE: &str =
    "olt::table! { pub const T: types[Node] -> u8 { Expr => 0, Stmt => 1, _ => 2 } }";

/// `cargo check` with a `disjoint` list and a table, against the lattice alone and against a tenth of it.
pub fn check(report: &mut Report, data: &Path) {
    let [small, large] = [200, 2_000].map(|nodes| syntax_tree_by_script(data, nodes));
    let with_table = |name, tree| {
        Scratch::using_olt(name, &(lattice("", &format!("{tree} {DISJOINT}")) + TABLE))
    };
    let programs = [
        Scratch::using_olt("tree-alone", &lattice("", &large)),
        with_table("tree-small", &small),
        with_table("tree-large", &large),
    ];
    let [alone, small, large] = Scratch::check_each(programs.each_ref(), 2);
    report.note("2,000 nodes", alone);
    report.at_most(
        "  with `disjoint` and a table",
        large.seconds / alone.seconds,
        2.0,
        "times",
    );
    report.at_most(
        "  that against 200 nodes",
        large.seconds / small.seconds,
        15.0,
        "times",
    );
}

/// Questions that are answered no, against reading the lattice.
pub fn refute(report: &mut Report, data: &Path) {
    let items = syntax_tree_by_script(data, 2_000) + DISJOINT;
    // Each run reads it anew, so that nothing is remembered.
    let read = || Lattice::parse(&items).unwrap();
    let (reading, _) = timed(read);
    report.note("2,000 nodes with `disjoint`: reading", time(reading));
    for claim in ["Expr <: Pat", "{ f: Expr } <: { f: N0 } by cases"] {
        let (seconds, holds) = timed(|| read().decide(claim).unwrap());
        assert!(!holds);
        report.at_most(&format!("  and {claim}"), seconds / reading, 1.25, "times");
    }
    let (seconds, case) = timed(|| {
        let lattice = read();
        let [sub, sup] = ["Expr", "Pat"].map(|name| lattice.parse_type(name).unwrap());
        lattice.counterexample(sub, sup).unwrap()
    });
    assert!(case.is_some());
    report.note("  and a counterexample", time(seconds));
}

/// `extend` with one recursive definition at a time.
pub fn extend(report: &mut Report) {
    let [fewer, more] = [1_000, 10_000].map(|count| {
        let grow = || {
            let mut lattice = Lattice::parse("type Null; type N0;").unwrap();
            for n in 1..=count {
                let fields = format!("kind: K{n}, next: N{n} | Null, other: N{}", n / 2);
                let definition = format!("type K{n}; type N{n} = {{ {fields} }};");
                lattice.extend(&definition).unwrap();
            }
        };
        timed(grow).0
    });
    report.note("1,000 recursive records, one at a time", time(fewer));
    report.at_most("  ten times as many", more / fewer, 15.0, "times");
}
