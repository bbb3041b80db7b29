//! Sets: `cargo check` of one with many leaves and aliases, and how the time for its text grows.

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

/// The time to display a set, and to parse that, if it is half of the groups of an enum.
pub fn set_text(report: &mut Report) {
    let sizes = [500, 5_000];
    let enums = sizes.map(|leaves| {
        let groups = each(leaves / 5, ", ", |group| {
            let own = each(5, ", ", |leaf| format!("Leaf{leaves}x{group}x{leaf}"));
            format!("Group{leaves}x{group} {{ {own} }}")
        });
        format!("#[olt(set = Set{leaves})] enum Enum{leaves} {{ {groups} }}")
    });
    let timings = sizes.map(|leaves| {
        let text = each(leaves / 10, " | ", |half| {
            format!("Group{leaves}x{}", 2 * half)
        });
        format!("time::<types::Set{leaves}>({text:?});")
    });
    let source = format!(
        "olt::lattice! {{ #[olt(skip(markers, traits, kinds))] mod types {{ {} }} }}\n{}\nfn main() {{ {} }}",
        enums.concat(),
        include_str!("../programs/set_text.rs"),
        timings.concat(),
    );
    let output = Scratch::using_olt("set-text", &source).run();
    let times = Vec::from_iter(
        output
            .split_whitespace()
            .map(|it| it.parse::<f64>().unwrap()),
    );
    for (position, what) in ["Display", "FromStr"].into_iter().enumerate() {
        let what = format!("{what} of a set with groups, 5,000 leaves against 500");
        report.at_most(&what, times[2 + position] / times[position], 15.0, "times");
    }
}
