//! The size of values, and the time of conversions, patterns and set operations in an optimised program.

use crate::inputs::{each, lattice};
use crate::report::{Report, rounded};
use crate::scratch::Scratch;

pub fn speed(report: &mut Report) {
    let sets = [64, 128, 1_000].map(|leaves| {
        let names = each(leaves, ", ", |leaf| format!("Leaf{leaves}x{leaf}"));
        format!("#[olt(set = Set{leaves})] enum Enum{leaves} {{ {names} }}")
    });
    let source = lattice("traits, markers", &sets.concat()) + include_str!("../programs/values.rs");
    for line in Scratch::using_olt("values", &source).run().lines() {
        let [what, unit, by_hand, olt] = Vec::from_iter(line.split('\t'))[..] else {
            panic!("{line}");
        };
        let [by_hand, olt] = [by_hand, olt].map(|figure| figure.parse::<f64>().unwrap());
        let figures = format!("{} {unit}, by hand {}", rounded(olt), rounded(by_hand));
        report.note(what, figures);
        let target = if unit == "bytes" { 1.0 } else { 1.1 };
        report.at_most("  against by hand", olt / by_hand, target, "times");
    }
}
