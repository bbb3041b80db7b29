//! The vectors, the corpus, the circuits and the paper's examples, from the folder `OLT_DATA`.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use olt_core::lattice::{Lattice, Logic, Term, Terms};
use serde_json::Value;

use crate::constants::constant;
use crate::evidence::check_evidence;
use crate::ground;
use crate::pipeline::load;
use crate::random::Random;

/// A path in the data folder.
fn data(path: &str) -> PathBuf {
    let folder = std::env::var_os("OLT_DATA").expect("OLT_DATA is set");
    Path::new(&folder).join(path)
}

/// The files with an extension in one folder of the data. There is at least one.
fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let folder = data(folder);
    let paths = folder
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let mut paths: Vec<_> = paths
        .filter(|path| path.extension() == Some(extension.as_ref()))
        .collect();
    assert!(!paths.is_empty(), "nothing in {}", folder.display());
    paths.sort();
    paths
}

fn read(path: &Path) -> String {
    std::fs::read_to_string(path).unwrap()
}

/// Loads a lattice in which every claim passes.
fn lattice(text: &str) -> Lattice {
    let mut lattice =
        load(text).unwrap_or_else(|broken| panic!("{:?} in {text:.999}", broken.errors));
    let failed = lattice.check_claims();
    assert!(failed.is_empty(), "{failed:?}");
    lattice
}

fn decide(lattice: &mut Lattice, claim: &str) -> bool {
    let parsed = lattice.parse_claim(claim, None);
    let answer = parsed.and_then(|parsed| lattice.decide(&parsed));
    answer.unwrap_or_else(|error| panic!("{claim}: {error}"))
}

/// Calls `check` with each entry of the list `key` in every vector, and the vector's lattice.
fn for_each_vector(key: &str, mut check: impl FnMut(&mut Lattice, &Value, &str)) {
    for path in files("vectors", "jsonl") {
        for (number, line) in (1..).zip(read(&path).lines()) {
            let vector: Value = serde_json::from_str(line).unwrap();
            let Some(entries) = vector[key].as_array() else {
                continue;
            };
            let mut lattice = lattice(text(&vector["lattice"]));
            for entry in entries {
                check(
                    &mut lattice,
                    entry,
                    &format!("{}:{number}: {entry}", path.display()),
                );
            }
        }
    }
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

#[test]
#[ignore = "needs the folder that OLT_DATA names"]
fn the_papers_examples_pass() {
    let path = data("paper.olt");
    assert!(!lattice(&read(&path)).claims().is_empty());
}

#[test]
#[ignore = "needs the folder that OLT_DATA names"]
fn the_vectors_claims_come_out_right_with_evidence() {
    for_each_vector("claims", |lattice, claim, place| {
        let (sub, sup) = (text(&claim["sub"]), text(&claim["sup"]));
        assert_eq!(
            decide(lattice, &format!("{sub} <: {sup}")),
            claim["holds"],
            "{place}"
        );
        if let Some(expected) = claim["by_cases"].as_bool() {
            let (sub, sup) = (
                lattice.parse_type(sub).unwrap(),
                lattice.parse_type(sup).unwrap(),
            );
            let answer = lattice.holds_in(Logic::ByCases, sub, sup);
            assert_eq!(answer, Ok(expected), "{place}");
            let by_parts = lattice.holds_in(Logic::ByParts, sub, sup).unwrap();
            let may_split = lattice.terms().has_products();
            assert!(by_parts == expected || by_parts && may_split, "{place}");
        }
        let pair = (
            lattice.parse_type(sub).unwrap(),
            lattice.parse_type(sup).unwrap(),
        );
        let (solver, terms) = lattice.solver();
        let evidence = check_evidence(terms, solver, pair);
        assert_eq!(evidence, Ok(()), "{place}");
    });
}

/// The oracles judge everything else, so they are judged too, on the claims made to catch mistakes.
#[test]
#[ignore = "needs the folder that OLT_DATA names"]
fn the_oracles_agree_with_the_corner_vectors() {
    let path = data("vectors/corners.jsonl");
    for line in read(&path).lines() {
        let vector: Value = serde_json::from_str(line).unwrap();
        let mut lattice = lattice(text(&vector["lattice"]));
        for claim in vector["claims"].as_array().unwrap() {
            let [sub, sup] =
                ["sub", "sup"].map(|key| lattice.parse_type(text(&claim[key])).unwrap());
            for (key, logic) in [("holds", Logic::Ortho), ("by_cases", Logic::ByCases)] {
                let (solver, terms) = lattice.solver();
                let answers = ground::expected(terms, solver.theory(), &[(sub, sup)], logic);
                if let (Some(answers), Some(expected)) = (answers, claim[key].as_bool()) {
                    assert_eq!(answers, [expected], "{line}");
                }
            }
        }
    }
}

#[test]
#[ignore = "needs the folder that OLT_DATA names"]
fn the_vectors_normal_forms_come_out_right() {
    for_each_vector("types", |lattice, entry, place| {
        let expected = lattice.parse_type(text(&entry["normal"])).unwrap();
        for spelling in entry["spellings"].as_array().unwrap() {
            let term = lattice.parse_type(text(spelling)).unwrap();
            let form = lattice.normalize(term).unwrap();
            let ty = constant(lattice.terms(), form);
            assert_eq!(ty, constant(lattice.terms(), expected), "{place}");
            assert_eq!(ty.size(), entry["size"], "{place}");
        }
    });
}

#[test]
#[ignore = "needs the folder that OLT_DATA names"]
fn every_row_of_the_corpus_comes_out_right() {
    for path in files("corpus", "olt") {
        let mut lattice = lattice(&read(&path));
        // Pizza's rows are answers of Boolean logic. The others hold in both.
        let is_boolean = path.ends_with("pizza.olt");
        let mut need_cases = 0;
        for row in read(&path.with_extension("tsv")).lines() {
            let [sub, sup, expected] = row.split('\t').collect::<Vec<_>>()[..] else {
                panic!("{row}");
            };
            let holds = decide(&mut lattice, &format!("{sub} <: {sup}"));
            let by_cases = decide(&mut lattice, &format!("{sub} <: {sup} by cases"));
            assert!(
                by_cases == (expected == "true") && holds <= by_cases,
                "{row}"
            );
            need_cases += usize::from(holds != by_cases);
        }
        assert_eq!(
            need_cases,
            if is_boolean { 18 } else { 0 },
            "{}",
            path.display()
        );
    }
}

#[test]
#[ignore = "needs the folder that OLT_DATA names"]
fn the_circuits_normal_forms_compute_the_same_outputs() {
    for path in files("circuits", "olt") {
        let mut lattice = lattice(&read(&path));
        let outline = lattice.outline();
        let outputs = outline
            .ids()
            .filter(|&decl| outline.name(decl).starts_with("Out"));
        let outputs: Vec<_> = outputs.map(|decl| outline.declaration(decl).term).collect();
        assert!(!outputs.is_empty());
        let forms = outputs
            .iter()
            .map(|&output| lattice.normalize(output).unwrap());
        let forms: Vec<_> = forms.collect();
        for seed in 0..4 {
            let values = evaluate_all(lattice.terms(), &[&outputs[..], &forms].concat(), seed);
            assert_eq!(
                values[..outputs.len()],
                values[outputs.len()..],
                "{}",
                path.display()
            );
        }
        assert!(lattice.terms().size(forms[0]) <= lattice.terms().size(outputs[0]));
    }
}

/// The truth values of terms over names, under 64 random assignments.
fn evaluate_all(terms: &Terms, roots: &[Term], seed: u64) -> Vec<u64> {
    let mut random = Random(seed);
    let mut values = HashMap::new();
    for node in terms.reachable(roots, |_| true) {
        let value = if terms.is_compound(node) {
            (terms.operands(node).iter()).fold(u64::MAX, |all, operand| all & values[operand])
        } else {
            random.word()
        };
        values.extend([(node, value), (!node, !value)]);
    }
    roots.iter().map(|root| values[root]).collect()
}
