//! The solver and the normalizer, through `olt::Lattice`.

use std::collections::HashMap;
use std::env;
use std::path::Path;

use olt::Lattice;
use olt::solver::{Shape, Type};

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
        let wordnet = Lattice::load(data.join("corpus/wordnet.olt")).unwrap();
        for (sub, sup, holds) in inputs::table(&inputs::corpus(data, "wordnet", "tsv")) {
            assert_eq!(wordnet.decide(&format!("{sub} <: {sup}")), Ok(holds));
        }
    }
}

pub fn polynomial(report: &mut Report) {
    let mut measure = |what: &str, size: usize, items: fn(usize) -> String| {
        let [half, full] = [size / 2, size].map(|size| {
            let text = items(size);
            let (seconds, _) = timed(|| Lattice::parse(&text).unwrap());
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
        let path = data.join(format!("circuits/{circuit}.olt"));
        let (reading, _) = timed(|| Lattice::load(&path).unwrap());
        let (seconds, (lattice, pairs)) = timed(|| {
            let lattice = Lattice::load(&path).unwrap();
            let names = lattice.names();
            let outputs = names.iter().filter(|name| name.starts_with("Out"));
            let pairs = Vec::from_iter(outputs.map(|name| {
                let output = lattice.named(name).unwrap();
                let normal = lattice.normalize(output).unwrap();
                assert!(lattice.size(normal).unwrap() <= lattice.size(output).unwrap());
                (output, normal)
            }));
            (lattice, pairs)
        });
        for seed in 0..16 {
            let (mut values, mut random) = (HashMap::new(), Random(seed));
            let mut value = |ty| evaluate(&lattice, ty, &mut values, &mut random);
            assert!(
                pairs
                    .iter()
                    .all(|&(output, normal)| value(output) == value(normal))
            );
        }
        report.note(&format!("{circuit}: reading it"), time(reading));
        let what = format!("  and {} normal forms, equal on 1,024 inputs", pairs.len());
        report.at_most(&what, seconds, 2.0, "s");
    }
}

/// The value of a type without constructors under 64 random assignments, one in each bit.
fn evaluate(
    lattice: &Lattice,
    root: Type,
    values: &mut HashMap<Type, u64>,
    random: &mut Random,
) -> u64 {
    let mut pending = vec![root];
    while let Some(&ty) = pending.last() {
        if values.contains_key(&ty) {
            pending.pop();
            continue;
        }
        let value = match lattice.shape(ty).unwrap() {
            Shape::Never | Shape::Not(_) | Shape::Union(_) => {
                pending.push(!ty);
                continue;
            }
            Shape::Any => !0,
            Shape::Intersection(operands) => {
                let before = pending.len();
                pending.extend(operands.iter().filter(|part| !values.contains_key(part)));
                if pending.len() > before {
                    continue;
                }
                operands.iter().fold(!0, |all, part| all & values[part])
            }
            _ => random.word(),
        };
        values.extend([(ty, value), (!ty, !value)]);
    }
    values[&root]
}
