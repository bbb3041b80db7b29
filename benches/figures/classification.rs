//! Lattices whose names are hard to relate to each other.

use std::path::Path;

use olt_core::lattice::{Lattice, Parsed, Source};

use crate::inputs::{each, lattice};
use crate::report::{Report, time};
use crate::scratch::Scratch;
use crate::usage::timed;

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
        ("definitions that share a member", lists),
    ];
    for (what, items) in shapes {
        let [fewer, more] = [1_000, 10_000].map(|count| timed(|| relate(&items(count))).0);
        report.note(
            what,
            format!("1,000: {}, 10,000: {}", time(fewer), time(more)),
        );
        report.at_most("  growth", more / fewer, 20.0, "times");
    }
}

/// Checks some declarations, and finds what traits and kinds take.
fn relate(items: &str) {
    let mut lattice = Lattice::new(Parsed::read(vec![Source::new("lattice", items)])).unwrap();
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

fn siblings(count: usize) -> String {
    let sibling = |n| format!("type N{n} in Widget <: Focusable;");
    "type Widget; type Focusable;".to_owned() + &each(count, "", sibling)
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
