//! The solver and the normalizer as the library and the command run them.

use std::path::Path;
use std::{env, fs};

use olt_core::lattice::{Lattice, Parsed};
use olt_core::source::Source;
use olt_core::terms::{Term, Terms};

use crate::inputs::{self, Hierarchy};
use crate::random::Random;
use crate::report::{Report, time};
use crate::usage::{self, Usage, timed};

/// The argument that makes this program answer WordNet's rows and end, so that its peak is theirs.
pub const MODE: &str = "--answer-wordnet";
const BY_HAND: &str = "by-hand";

pub fn wordnet(report: &mut Report, data: &Path) {
    let [by_hand, olt] = [BY_HAND, "olt"].map(|way| {
        let mut command = usage::command(env::current_exe().unwrap());
        command.args([MODE, way]).arg(data);
        Usage::least(5, || usage::measure(&mut command, None))
    });
    report.note("by hand: a hash map and a walk, with no checks", by_hand);
    report.at_most(
        "82,115 names and 4,000 claims, from text",
        olt.seconds,
        0.3,
        "s",
    );
    report.at_most("  memory", olt.megabytes, 100.0, "MB");
}

/// What this program does in [`MODE`].
pub fn answer_wordnet(way: &str, data: &Path) {
    if way == BY_HAND {
        let wordnet = Hierarchy::read(data, "wordnet");
        for &(sub, sup, holds) in &wordnet.rows {
            assert_eq!(wordnet.ancestors(sub).contains(&sup), holds);
        }
    } else {
        let mut wordnet = load(inputs::corpus(data, "wordnet", "olt"));
        for (sub, sup, holds) in inputs::table(&inputs::corpus(data, "wordnet", "tsv")) {
            let claim = wordnet
                .parse_claim(&format!("{sub} <: {sup}"), None)
                .unwrap();
            assert_eq!(wordnet.decide(&claim), Ok(holds));
        }
    }
}

pub fn polynomial(report: &mut Report) {
    let mut measure = |what: &str, size: usize, items: fn(usize) -> String| {
        let [half, full] = [size / 2, size].map(|size| {
            let text = items(size);
            let (seconds, failed) = timed(|| load(text.clone()).check_claims());
            assert_eq!(failed, []);
            report.note(&format!("{what}: {size}"), time(seconds));
            seconds
        });
        report.at_most("  degree of the growth", (full / half).log2(), 3.0, "");
    };
    measure(
        "names in swapped and weakened pairs",
        10_000,
        inputs::weakened_pairs,
    );
    measure(
        "parameters of one constructor",
        64,
        inputs::wide_constructor,
    );
    measure(
        "depth of invariant constructors",
        100,
        inputs::nested_invariants,
    );
}

pub fn circuits(report: &mut Report, data: &Path) {
    for circuit in ["adder", "sin", "multiplier", "sqrt", "log2"] {
        let text = fs::read_to_string(data.join(format!("circuits/{circuit}.olt"))).unwrap();
        let (reading, _) = timed(|| load(text.clone()));
        let (seconds, (terms, outputs, normal)) = timed(|| {
            let mut lattice = load(text.clone());
            let outline = &lattice.outline;
            let outputs = outline
                .ids()
                .filter(|&name| outline.name(name).starts_with("Out"));
            let outputs: Vec<_> = outputs.map(|name| outline.declaration(name).term).collect();
            let normal: Result<Vec<_>, _> = outputs
                .iter()
                .map(|&output| lattice.normalize(output))
                .collect();
            (lattice.terms, outputs, normal.unwrap())
        });
        for seed in 0..16 {
            let value = evaluate(&terms, Random(seed));
            assert!(
                outputs
                    .iter()
                    .zip(&normal)
                    .all(|(&output, &normal)| value(output) == value(normal))
            );
        }
        report.note(&format!("{circuit}: reading it"), time(reading));
        report.at_most(
            &format!(
                "  and {} normal forms, equal on 1,024 inputs",
                outputs.len()
            ),
            seconds,
            2.0,
            "s",
        );
    }
}

/// The value of every term without constructors under 64 random assignments, one in each bit.
pub fn evaluate(terms: &Terms, mut random: Random) -> impl Fn(Term) -> u64 + use<> {
    let value = |nodes: &[u64], term: Term| {
        nodes[term.node_index()] ^ if term.is_negated() { !0 } else { 0 }
    };
    let mut nodes = Vec::new();
    for node in (0..terms.node_count()).map(Term::of_node) {
        let operands = terms.operands(node).iter();
        let meet = operands.fold(!0, |meet, &operand| meet & value(&nodes, operand));
        nodes.push(if terms.is_compound(node) {
            meet
        } else {
            random.word()
        });
    }
    move |term| value(&nodes, term)
}

fn load(text: String) -> Lattice {
    let loaded = Lattice::new(Parsed::read(vec![Source::new("lattice", text)]));
    loaded.unwrap_or_else(|broken| panic!("{}", broken.errors[0]))
}
