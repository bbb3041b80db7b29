//! `cargo check` of an enum with `set`, many leaves and many aliases.

use std::path::Path;

use crate::inputs::{each, lattice};
use crate::random::Random;
use crate::report::Report;
use crate::scratch::Scratch;

const ALIASES: usize = 300;

/// The leaves of each inner name.
const GROUP: usize = 20;

pub fn check_sets(report: &mut Report, data: &Path) {
    let jdk = format!("include {:?};", data.join("corpus/jdk.olt"));
    let programs = [
        &Scratch::using_olt("sets-jdk", &lattice("", &jdk)),
        &Scratch::using_olt("sets-smaller", &lattice("", &declarations(1_000))),
        &Scratch::using_olt("sets-larger", &lattice("", &declarations(2_000))),
    ];
    let [jdk, smaller, larger] = Scratch::check_each(programs, 2);
    report.note("the JDK lattice", jdk);
    report.note("a set of 1,000 leaves with 300 aliases", smaller);
    report.at_most(
        "  against the JDK",
        smaller.seconds / jdk.seconds,
        1.0,
        "times",
    );
    report.note("a set of 2,000 leaves with 300 aliases", larger);
}

/// Each alias is a few inner names and leaves, and every third lacks a leaf of one of those names.
fn declarations(leaves: usize) -> String {
    let (groups, mut random) = (leaves / GROUP, Random(leaves as u64));
    let variants = each(groups, ",\n", |group| {
        let own = each(GROUP, ", ", |leaf| format!("Leaf{}", group * GROUP + leaf));
        format!("Group{group} {{ {own} }}")
    });
    let aliases = each(ALIASES, "\n", |alias| {
        let first = random.below(groups);
        let mut body = format!("Group{first}");
        for _ in 0..1 + random.below(5) {
            body += &if random.one_in(3) {
                format!(" | Group{}", random.below(groups))
            } else {
                format!(" | Leaf{}", random.below(leaves))
            };
        }
        if alias % 3 == 0 {
            body = format!("({body}) & !Leaf{}", first * GROUP + random.below(GROUP));
        }
        format!("type Alias{alias} = {body};")
    });
    format!("#[olt(set = Types)] enum Object {{ {variants} }}\n{aliases}")
}
