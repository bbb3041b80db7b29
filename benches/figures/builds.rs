//! What users pay in `cargo check`, where the macro runs unoptimised.

use std::path::Path;
use std::process::Command;

use crate::inputs::{self, Hierarchy, lattice};
use crate::report::{Report, time};
use crate::scratch::Scratch;
use crate::usage::Usage;

const EVERYTHING: &str = "traits, kinds, markers";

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
        "static_assertions = \"1\"",
        &String::from_utf8(script.stdout).unwrap(),
    );
    let [inside, outside] = corpus_programs(data, "jdk", "");
    let [by_hand, inside, outside] = Scratch::check_each([&by_hand, &inside, &outside], 3);
    report.note("by hand: markers, impls and 4,000 assertions", by_hand);
    for (place, olt) in [("inside", inside), ("outside", outside)] {
        report.note(
            &format!("markers, traits, kinds and 4,000 claims {place}"),
            olt,
        );
        report.at_most(
            "  against by hand",
            olt.seconds / by_hand.seconds,
            1.0,
            "times",
        );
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

pub fn small(report: &mut Report) {
    let tree = Hierarchy::tree(50, 50);
    let program = Scratch::using_olt(
        "small",
        &(lattice("", &tree.declarations()) + &tree.claims_outside()),
    );
    let unused = Scratch::using_olt("unused", "");
    let [empty, unused, olt] = Scratch::check_each([&empty(), &unused, &program], 15);
    report.note("an empty crate", empty);
    report.note("an empty crate that depends on olt", unused);
    report.note("markers, traits and kinds of 50 names, and 50 claims", olt);
    report.at_most(
        "  over the empty crate",
        (olt.seconds - empty.seconds) * 1e3,
        30.0,
        "ms",
    );
}

pub fn cold(report: &mut Report) {
    let error = "#[derive(Debug, thiserror::Error)] #[error(\"failed\")] pub struct Failed;";
    let baseline = Scratch::new("cold-thiserror", "thiserror = \"2\"", error);
    let olt = Scratch::using_olt(
        "cold-olt",
        &lattice("", "type A; type B <: A; assert_sub!(B <: A);"),
    );
    let [baseline, olt] = [baseline, olt].map(|program| Usage::least(2, || program.check_cold()));
    for (name, usage) in [("thiserror", baseline), ("olt", olt)] {
        let figure = format!(
            "{}, {} on the clock",
            time(usage.seconds),
            time(usage.wall_seconds)
        );
        report.note(
            &format!("a crate that uses {name}, with nothing built"),
            figure,
        );
    }
    report.at_most(
        "  against thiserror",
        olt.seconds / baseline.seconds,
        2.0,
        "times",
    );
    report.at_most(
        "  on the clock",
        olt.wall_seconds / baseline.wall_seconds,
        2.0,
        "times",
    );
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
    let program = |name, items: &str| Scratch::using_olt(name, &lattice(EVERYTHING, items));
    let programs = [
        &program("no-names", ""),
        &program("fewer-names", &items(1_000)),
        &program("more-names", &items(10_000)),
    ];
    let [none, fewer, more] = Scratch::check_each(programs, 5);
    report.note("an empty lattice", none);
    report.note("1,000 names", fewer);
    report.note("10,000 names", more);
    let growth = (more.seconds - none.seconds) / (fewer.seconds - none.seconds);
    report.at_most(
        "  growth of the time over the empty lattice",
        growth,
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
