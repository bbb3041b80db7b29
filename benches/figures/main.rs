//! Every measured figure of olt, each beside its target and a baseline from the same run.
//!
//! `cargo bench` prints them all, and `cargo bench -- WORD` those whose names contain
//! the word. `OLT_DATA` names the folder with `corpus`, `circuits` and `by_hand.py`; without it the
//! figures that need them are skipped.
//!
//! docs/performance.md has the method and the results.

mod builds;
mod by_hand;
mod classification;
mod command;
mod false_claims;
mod generics;
mod inputs;
mod kinds;
mod library;
mod optimised;
#[path = "../../tests/solver/oracle.rs"]
mod oracle;
mod paper;
#[path = "../../tests/solver/random.rs"]
#[expect(dead_code, reason = "the tests use the rest")]
mod random;
mod recursion;
mod report;
mod rules;
mod scratch;
mod tables;
mod typing;
mod upcasts;
mod usage;
mod values;

use std::env;
use std::path::{Path, PathBuf};

use report::Report;

/// What a group of figures needs.
enum Group {
    Generated(fn(&mut Report)),
    FromData(fn(&mut Report, &Path)),
}

use Group::{FromData, Generated};

const GROUPS: &[(&str, Group)] = &[
    ("check-jdk", FromData(builds::jdk)),
    ("check-small", Generated(builds::small)),
    ("check-cold", Generated(builds::cold)),
    ("check-table", Generated(builds::table)),
    ("check-first-match", Generated(tables::first_match)),
    ("scale-table", Generated(tables::growth)),
    ("check-cases", Generated(rules::cases)),
    ("check-errors", Generated(values::check_errors)),
    ("check-sets", FromData(values::check_sets)),
    ("check-subsets", Generated(values::check_subsets)),
    ("check-pigeonhole", Generated(builds::pigeonhole)),
    ("false-claims", FromData(false_claims::against_none)),
    ("check-wordnet", FromData(builds::wordnet)),
    (
        "scale-swapped",
        Generated(|report| builds::scaling(report, inputs::swapped_pairs)),
    ),
    (
        "scale-chain",
        Generated(|report| builds::scaling(report, inputs::chain)),
    ),
    (
        "scale-tree",
        Generated(|report| builds::scaling(report, inputs::tree_with_claims)),
    ),
    (
        "scale-enum",
        Generated(|report| builds::scaling(report, inputs::one_enum)),
    ),
    ("check-generics", FromData(generics::against_the_jdk)),
    ("check-upcasts", FromData(upcasts::against_written_impls)),
    ("scale-doc", Generated(upcasts::documentation)),
    ("scale-generics", Generated(generics::scaling)),
    ("solve-wordnet", FromData(optimised::wordnet)),
    ("solve-random", Generated(paper::random_lattices)),
    ("solve-polynomial", Generated(optimised::polynomial)),
    ("solve-circuits", FromData(optimised::circuits)),
    ("library-growth", Generated(library::growth)),
    ("library-memory", Generated(library::memory)),
    ("library-views", FromData(typing::views)),
    ("library-matches", Generated(typing::matches)),
    ("library-guards", FromData(typing::guards)),
    ("library-threads", Generated(library::threads)),
    ("command-circuits", FromData(command::circuits)),
    ("command-diff", FromData(command::diff)),
    ("command-memory", Generated(command::memory)),
    ("command-layout", Generated(command::layout)),
    ("values-speed", Generated(values::speed)),
    ("values-set-text", Generated(values::set_text)),
    ("views-speed", Generated(values::view_speed)),
    ("classify-shapes", FromData(classification::shapes)),
    ("classify-growth", Generated(classification::growth)),
    ("recursion-check", FromData(recursion::check)),
    ("recursion-refute", FromData(recursion::refute)),
    ("recursion-extend", Generated(recursion::extend)),
    ("kinds-tree", Generated(kinds::tree)),
    ("kinds-jdk", FromData(kinds::jdk)),
];

fn main() {
    let arguments: Vec<String> = env::args().skip(1).collect();
    match arguments.split_first() {
        Some((mode, command)) if mode == usage::MODE => usage::run_and_print(command),
        Some((mode, rest)) if mode == optimised::MODE => {
            optimised::answer_wordnet(&rest[0], Path::new(&rest[1]))
        }
        Some((mode, rest)) if mode == library::MODE => {
            library::ask_many(&rest[0], rest[1].parse().unwrap())
        }
        _ if arguments.iter().any(|argument| argument == "--bench") => measure(&arguments),
        // `cargo test --all-targets` runs this unoptimised, where the figures would mean nothing.
        _ => eprintln!("skipped: the figures are for `cargo bench`"),
    }
}

fn measure(arguments: &[String]) {
    let words: Vec<_> = arguments
        .iter()
        .filter(|word| !word.starts_with('-'))
        .collect();
    let is_chosen = |name: &str| words.is_empty() || words.iter().any(|word| name.contains(*word));
    let data = env::var_os("OLT_DATA").map(PathBuf::from);
    let data = data.map(|data| data.canonicalize().expect("OLT_DATA names a folder"));
    if !GROUPS.iter().any(|(name, _)| is_chosen(name)) {
        return println!(
            "the figures are: {}",
            Vec::from_iter(GROUPS.iter().map(|group| group.0)).join(", ")
        );
    }
    let mut report = Report::default();
    for (name, group) in GROUPS.iter().filter(|(name, _)| is_chosen(name)) {
        println!("\n{name}");
        match (group, &data) {
            (Generated(measure), _) => measure(&mut report),
            (FromData(measure), Some(data)) => measure(&mut report, data),
            (FromData(_), None) => println!("  skipped: OLT_DATA is not set"),
        }
    }
    report.conclude();
}
