//! What users pay in `cargo check`, where the macro runs unoptimised.

use std::path::Path;
use std::process::Command;

use crate::by_hand;
use crate::inputs::{self, Hierarchy, lattice};
use crate::report::{Report, rounded, time};
use crate::scratch::Scratch;
use crate::usage::Usage;

const EVERYTHING: &str = "traits, kinds, markers";
const ASSERTIONS: &str = "static_assertions = \"1\"";

pub fn jdk(report: &mut Report, data: &Path) {
    let mut python = Command::new("python3");
    let script = python
        .arg(data.join("by_hand.py"))
        .arg(data.join("corpus/jdk"))
        .output()
        .unwrap();
    assert!(
        script.status.success(),
        "{}",
        String::from_utf8_lossy(&script.stderr)
    );
    let by_hand = Scratch::new(
        "by-hand",
        ASSERTIONS,
        &String::from_utf8(script.stdout).unwrap(),
    );
    let floor = Scratch::new("floor", "", &by_hand::floor(&Hierarchy::read(data, "jdk")));
    let [inside, outside] = corpus_programs(data, "jdk", "");
    let programs = [&by_hand, &floor, &inside, &outside];
    let first = Scratch::check_each(programs, 5);
    let again = Scratch::least_of_each(programs, 5, Scratch::check_again);
    for (when, usages) in [("the first check", first), ("after a save", again)] {
        let [by_hand, floor, inside, outside] = usages;
        report.note(&format!("{when}: by hand"), by_hand);
        report.note("  the floor", floor);
        report.note("    against by hand", ratio(floor.seconds, by_hand.seconds));
        for (place, olt) in [("inside", inside), ("outside", outside)] {
            report.note(&format!("  all parts, and 4,000 claims {place}"), olt);
            report.note("    against the floor", ratio(olt.seconds, floor.seconds));
            report.note("    against by hand", ratio(olt.seconds, by_hand.seconds));
        }
    }
}

pub fn wordnet(report: &mut Report, data: &Path) {
    let [inside, outside] = corpus_programs(data, "wordnet", EVERYTHING);
    let [empty, inside, outside] = Scratch::check_each([&empty(), &inside, &outside], 2);
    report.note("an empty crate", empty);
    for (place, olt) in [("inside", inside), ("outside", outside)] {
        report.at_most(
            &format!("82,115 names and 4,000 claims {place}"),
            olt.seconds,
            10.0,
            "s",
        );
        report.at_most("  memory", olt.megabytes, 1000.0, "MB");
    }
}

/// Implementing a standard trait for the first time makes rustc load all its impls, which most
/// crates have done without olt. So each program is measured alone, and beside such a type.
pub fn small(report: &mut Report) {
    const TYPICAL: &str = "#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)] pub struct Id(u8);
        impl core::fmt::Display for Id {
            fn fmt(&self, f: &mut core::fmt::Formatter) -> core::fmt::Result { self.0.fmt(f) }
        }";

    let tree = Hierarchy::tree(50, 50);
    let with_olt = lattice("", &tree.declarations()) + &tree.claims_outside();
    for (beside, code) in [("alone", ""), ("beside a type with derives", TYPICAL)] {
        let programs = [
            &Scratch::new("nothing", "", code),
            &Scratch::new("small-by-hand", ASSERTIONS, &(by_hand::usual(&tree) + code)),
            &Scratch::new("small-floor", "", &(by_hand::floor(&tree) + code)),
            &Scratch::using_olt("small", &(with_olt.clone() + code)),
        ];
        let [nothing, by_hand, floor, olt] = Scratch::check_each(programs, 15).map(|it| it.seconds);
        report.note(&format!("{beside}: no hierarchy"), time(nothing));
        report.note("  by hand", time(by_hand));
        report.note("  the floor", time(floor));
        report.note("  all parts of 50 names, and 50 claims", time(olt));
        let [Some(nothing), Some(by_hand), Some(floor), Some(olt)] =
            programs.map(Scratch::count_instructions)
        else {
            report.note("  instructions", "skipped: valgrind is not installed");
            continue;
        };
        let millions = [nothing, by_hand, floor, olt].map(|it| rounded(it / 1e6));
        report.note("  millions of instructions, likewise", millions.join(", "));
        report.note("    the floor against by hand", ratio(floor, by_hand));
        report.note("    olt against the floor", ratio(olt, floor));
        report.note("    olt against by hand", ratio(olt, by_hand));
    }
}

fn ratio(figure: f64, baseline: f64) -> String {
    format!("{} times", rounded(figure / baseline))
}

pub fn cold(report: &mut Report) {
    let error = "#[derive(Debug, thiserror::Error)] #[error(\"failed\")] pub struct Failed;";
    let baseline = Scratch::new("cold-thiserror", "thiserror = \"2\"", error);
    let olt = Scratch::using_olt(
        "cold-olt",
        &lattice("", "type A; type B <: A; assert_sub!(B <: A);"),
    );
    let subsets = "#[olt::subsets(enum Low = A;)] pub enum All { A, B }";
    let enums = Scratch::using_enums_only("cold-enums", subsets);
    let [baseline, enums, olt] =
        Scratch::least_of_each([&baseline, &enums, &olt], 1, Scratch::check_cold);
    report.note("a crate that uses thiserror, with nothing built", baseline);
    report.note("olt without the feature `lattice`", enums);
    report.at_most(
        "  against thiserror",
        enums.seconds / baseline.seconds,
        2.0,
        "times",
    );
    report.note("all of olt", olt);
    report.note("  against thiserror", ratio(olt.seconds, baseline.seconds));
}

pub fn table(report: &mut Report) {
    let program = |name, table: &str| Scratch::using_olt(name, &(inputs::policy() + table));
    let programs = [
        &program("no-table", ""),
        &program("table", &inputs::policy_table("")),
        &program("first-match", &inputs::policy_table("#[olt(first_match)]")),
    ];
    let [without, plain, first_match] = Scratch::check_each(programs, 3);
    report.note("30 roles, 30 resources and 10 actions", without);
    report.at_most(
        "a table of 100 rows adds",
        plain.seconds - without.seconds,
        1.0,
        "s",
    );
    report.at_most(
        "with `first_match` it adds",
        first_match.seconds - without.seconds,
        1.0,
        "s",
    );
}

pub fn pigeonhole(report: &mut Report) {
    let program = |name, holes| Scratch::using_olt(name, &lattice("", &inputs::pigeonhole(holes)));
    let [easy] = Scratch::check_each([&program("few-pigeons", 5)], 2);
    report.note("6 pigeons in 5 holes, proved", easy);
    for holes in [12, 30] {
        let hard = program("pigeons", holes).check(Some("ran out of its budget"));
        report.at_most(
            &format!("{} pigeons in {holes} holes, out of budget", holes + 1),
            hard.seconds,
            10.0,
            "s",
        );
    }
}

pub fn scaling(report: &mut Report, items: fn(usize) -> String) {
    // One small lattice takes less time than the noise, so each size fills a crate with copies.
    const NAMES_IN_ALL: usize = 50_000;

    let [fewer, more] = [1_000, 10_000].map(|names| {
        let copies = NAMES_IN_ALL / names;
        let program = |name, items: &str| {
            let module = |copy| format!("mod copy{copy} {{ {} }}", lattice(EVERYTHING, items));
            Scratch::using_olt(name, &inputs::each(copies, "\n", module))
        };
        let items = items(names);
        let alone = Scratch::using_olt("one-copy", &lattice(EVERYTHING, &items));
        let programs = [&program("no-names", ""), &program("copies", &items), &alone];
        let [none, all, alone] = Scratch::check_each(programs, 5);
        let seconds = (all.seconds - none.seconds) / copies as f64;
        assert!(seconds > 0.0, "the machine is too busy to measure");
        let usage = Usage { seconds, ..alone };
        report.note(
            &format!("{names} names: time added, memory of rustc"),
            usage,
        );
        usage
    });
    report.at_most(
        "  growth of the time",
        more.seconds / fewer.seconds,
        20.0,
        "times",
    );
    report.at_most(
        "  growth of the memory",
        more.megabytes / fewer.megabytes,
        20.0,
        "times",
    );
}

fn empty() -> Scratch {
    Scratch::new("empty", "", "")
}

/// Programs that include a set of the corpus, with its rows as claims inside and outside the lattice.
fn corpus_programs(data: &Path, set: &str, skip: &str) -> [Scratch; 2] {
    let hierarchy = Hierarchy::read(data, set);
    let include = format!("include {:?};\n", data.join(format!("corpus/{set}.olt")));
    [
        Scratch::using_olt(
            "claims-inside",
            &lattice(skip, &(include.clone() + &hierarchy.claims_inside())),
        ),
        Scratch::using_olt(
            "claims-outside",
            &(lattice(skip, &include) + &hierarchy.claims_outside()),
        ),
    ]
}
