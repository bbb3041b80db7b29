//! `Kind::is_sub` against a range check on depth-first numbers.

use std::path::Path;

use crate::inputs::{Hierarchy, lattice};
use crate::report::{Report, rounded};
use crate::scratch::Scratch;

pub fn tree(report: &mut Report) {
    compare(
        report,
        "a random tree of 4,000 names",
        &Hierarchy::tree(4_000, 4_000),
        1.5,
    );
}

pub fn jdk(report: &mut Report, data: &Path) {
    compare(report, "the JDK", &Hierarchy::read(data, "jdk"), 3.0);
}

fn compare(report: &mut Report, what: &str, hierarchy: &Hierarchy, target: f64) {
    let source = format!(
        "{}{}\nstatic RANGES: [(u16, u16); {}] = {:?};\nstatic ROWS: &[(usize, usize, bool)] = &{:?};",
        lattice("traits, markers", &hierarchy.declarations()),
        include_str!("programs/is_sub.rs"),
        hierarchy.names.len(),
        ranges(hierarchy),
        hierarchy.rows,
    );
    let output = Scratch::using_olt("is-sub", &source).run();
    let mut figures = output.lines().map(|line| line.parse::<f64>().unwrap());
    let [by_range, olt] = [(); 2].map(|()| figures.next().unwrap());
    report.note(
        "a range check, on first supertypes alone",
        format!("{} ns", rounded(by_range)),
    );
    report.note(
        &format!("`Kind::is_sub` on {what}"),
        format!("{} ns", rounded(olt)),
    );
    report.at_most("  against the range check", olt / by_range, target, "times");
}

/// Each name's depth-first number in the tree of first supertypes, and how many lie below it there.
fn ranges(hierarchy: &Hierarchy) -> Vec<(usize, usize)> {
    let mut children = vec![Vec::new(); hierarchy.names.len()];
    let mut pending = Vec::new();
    for (name, parents) in hierarchy.parents.iter().enumerate() {
        match parents.first() {
            Some(&parent) => children[parent].push(name),
            None => pending.push(name),
        }
    }
    let mut ranges = vec![(0, 0); children.len()];
    let mut number = 0;
    while let Some(name) = pending.pop() {
        ranges[name].0 = number;
        for above in
            std::iter::successors(Some(name), |&name| hierarchy.parents[name].first().copied())
        {
            ranges[above].1 = number - ranges[above].0;
        }
        number += 1;
        pending.extend(&children[name]);
    }
    ranges
}
