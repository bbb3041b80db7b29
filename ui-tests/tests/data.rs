//! The corpus and the vectors in the folder `OLT_DATA`, through the real macros.

use std::fmt::Write as _;
use std::fs;
use std::path::{Path, PathBuf};

use olt::Lattice;
use olt::solver::{Shape, Type};
use serde_json::Value;

use crate::probes::{PROBES, assertion};
use crate::scratch::Crate;

/// A path in the data folder.
fn data(path: &str) -> PathBuf {
    let folder = std::env::var_os("OLT_DATA").expect("OLT_DATA is set");
    Path::new(&folder).join(path).canonicalize().unwrap()
}

/// Checks every row of a set of the corpus as a claim, and by the conditions that `expect` gives.
fn check_corpus(set: &str, expect: impl Fn(&str, &str) -> Vec<String>) {
    let path = data(&format!("corpus/{set}.olt"));
    let mut source = format!("{PROBES} olt::lattice! {{ mod m {{ include {path:?}; }} }}\n");
    let rows = fs::read_to_string(path.with_extension("tsv")).unwrap();
    for row in rows.lines() {
        let [sub, sup, holds] = cells(row);
        source += &claim("m", sub, sup, holds == "true", "");
        let answers = expect(sub, sup)
            .into_iter()
            .map(|it| format!("{it} == {holds}"));
        let agree = answers.collect::<Vec<_>>().join(" && ");
        let _ = writeln!(source, "const _: () = assert!({agree}, {row:?});");
    }
    Crate::new(set, &source).passes();
}

fn cells(row: &str) -> [&str; 3] {
    row.split('\t').collect::<Vec<_>>().try_into().expect(row)
}

fn claim(lattice: &str, sub: &str, sup: &str, holds: bool, clause: &str) -> String {
    let claim = if holds {
        "assert_sub"
    } else {
        "assert_not_sub"
    };
    format!("olt::{claim}!({lattice}: {sub} <: {sup} {clause});\n")
}

fn by_names(sub: &str, sup: &str) -> Vec<String> {
    vec![
        format!("is!(m::{sub}: m::is::{sup})"),
        format!("Sub::<m::{sub}, m::{sup}>::HOLDS"),
        format!("m::Kind::of::<m::{sub}>().is_sub(m::Kind::{sup})"),
    ]
}

fn by_types(lattice: &str, sub: &str, sup: &str) -> String {
    format!("Sub::<olt::ty!({lattice}: {sub}), olt::ty!({lattice}: {sup})>::HOLDS")
}

#[test]
#[ignore = "needs the folder that OLT_DATA names"]
fn traits_and_kinds_agree_with_the_jdk() {
    check_corpus("jdk", by_names);
}

#[test]
#[ignore = "needs the folder that OLT_DATA names"]
fn one_flipped_row_of_the_jdk_is_one_error_on_its_line() {
    const FLIPPED: usize = 1234;

    let path = data("corpus/jdk.olt");
    let mut source = format!("olt::lattice! {{ pub mod m {{ include {path:?}; }} }}\n");
    let rows = fs::read_to_string(path.with_extension("tsv")).unwrap();
    for (line, row) in (2..).zip(rows.lines()) {
        let [sub, sup, holds] = cells(row);
        source += &claim("m", sub, sup, (holds == "true") != (line == FLIPPED), "");
    }
    let errors = Crate::new("flipped", &source).errors();
    let place = format!("src/lib.rs:{FLIPPED}:");
    assert!(
        errors.len() == 1 && errors[0].starts_with(&place),
        "{errors:?}"
    );
}

#[test]
#[ignore = "needs the folder that OLT_DATA names"]
fn traits_and_kinds_agree_with_schema_org() {
    check_corpus("schema-org", by_names);
}

#[test]
#[ignore = "needs the folder that OLT_DATA names"]
fn kinds_agree_with_the_joins_of_jax() {
    let path = data("corpus/jax-promotion.olt");
    let mut source =
        format!("olt::lattice! {{ mod m {{ include {path:?}; assert_unique_joins!(Any); }} }}\n");
    let rows = fs::read_to_string(path.with_file_name("jax-promotion-joins.tsv")).unwrap();
    assert_eq!(rows.lines().count(), 18 * 18);
    for row in rows.lines() {
        let [a, b, join] = cells(row);
        let agrees = format!("matches!(m::Kind::{a}.join(m::Kind::{b}), Some(m::Kind::{join}))");
        let _ = writeln!(source, "const _: () = assert!({agrees}, {row:?});");
    }
    Crate::new("jax", &source).passes();
}

#[test]
#[ignore = "needs the folder that OLT_DATA names"]
fn sub_agrees_with_the_generic_jdk() {
    check_corpus("jdk-generic", |sub, sup| vec![by_types("m", sub, sup)]);
}

#[test]
#[ignore = "needs the folder that OLT_DATA names"]
fn the_papers_examples_pass() {
    let path = data("paper.olt");
    let source = format!("olt::lattice! {{ pub mod paper {{ include {path:?}; }} }}");
    Crate::new("paper", &source).passes();
}

/// One in how many lattices of the vectors is compiled. `OLT_SCALE` makes it more.
fn stride() -> usize {
    let scale = std::env::var("OLT_SCALE").map_or(1, |scale| scale.parse().unwrap());
    15_usize.div_ceil(scale)
}

#[test]
#[ignore = "needs the folder that OLT_DATA names"]
fn a_sample_of_the_vectors_comes_out_right() {
    let folder = data("vectors");
    let mut files: Vec<_> = folder
        .read_dir()
        .unwrap()
        .map(|it| it.unwrap().path())
        .collect();
    files.sort();
    let text: String = files
        .iter()
        .map(|file| fs::read_to_string(file).unwrap())
        .collect();
    let mut source = PROBES.to_owned();
    for (number, line) in text.lines().enumerate().step_by(stride()) {
        let code = vector(&serde_json::from_str(line).unwrap());
        let _ = writeln!(source, "mod vector{number} {{ use super::*;\n{code}}}");
    }
    assert!(source.contains("assert_not_sub") && source.contains("normal!"));
    Crate::new("vectors", &source).passes();
}

/// The checks of one vector. In `named`, both sides of each claim have an alias.
fn vector(vector: &Value) -> String {
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    let list = |key: &str| vector[key].as_array().into_iter().flatten();
    let lattice = text(&vector["lattice"]);
    let solver = Lattice::parse(&lattice).unwrap();
    let (mut code, mut aliases) = (String::new(), String::new());
    let mut conditions = Vec::new();
    for (n, entry) in list("claims").enumerate() {
        let (sub, sup) = (text(&entry["sub"]), text(&entry["sup"]));
        let holds = entry["holds"] == true;
        code += &claim("m", &sub, &sup, holds, "in orthologic");
        if let Some(holds) = entry["by_cases"].as_bool() {
            code += &claim("m", &sub, &sup, holds, "by cases");
        }
        let _ = writeln!(aliases, "type Sub{n} = {sub}; type Sup{n} = {sup};");
        conditions.push(format!("is!(named::Sub{n}: named::is::Sup{n}) == {holds}"));
        conditions.push(format!(
            "Sub::<named::Sub{n}, named::Sup{n}>::HOLDS == {holds}"
        ));
        if !holds || !may_be_missed(&solver, &sub, &sup) {
            conditions.push(format!("{} == {holds}", by_types("m", &sub, &sup)));
        }
    }
    for entry in list("types") {
        let normal = format!("olt::normal!(m: {})", text(&entry["normal"]));
        conditions.push(format!("{normal}.size() == {}", entry["size"]));
        for spelling in entry["spellings"].as_array().unwrap().iter().map(text) {
            conditions.push(format!(
                "<olt::ty!(m: {spelling}) as olt::Type>::TY.equals({normal})"
            ));
        }
    }
    code.extend(conditions.iter().map(|it| assertion(it)));
    format!(
        "olt::lattice! {{ mod m {{ {lattice}\n}} mod named {{ {lattice}\n{aliases} }} }}\n{code}"
    )
}

/// Whether docs/hierarchies.md lists a true claim as missed by `Sub`. Of its list, the vectors need
/// only the first two kinds.
fn may_be_missed(lattice: &Lattice, sub: &str, sup: &str) -> bool {
    let normal = |text| lattice.normalize(lattice.parse_type(text).unwrap());
    let [sub, sup] = [sub, sup].map(|text| normal(text).unwrap());
    compares_unnamed_or_invariant(lattice, sub, sup)
}

/// Whether comparing two normal forms leads to a connective, or to unequal arguments of `Cell` or
/// first ones of `Mix`, which are invariant.
fn compares_unnamed_or_invariant(lattice: &Lattice, sub: Type, sup: Type) -> bool {
    if sub == sup || sub == Type::NEVER || sup == Type::ANY {
        return false;
    }
    match [sub, sup].map(|ty| lattice.shape(ty).unwrap()) {
        [Shape::Apply(first, subs), Shape::Apply(second, sups)] if first == second => {
            let name = lattice.constructor_name(first).unwrap();
            let differs = matches!(name.as_str(), "Cell" | "Mix") && subs[0] != sups[0];
            let mut arguments = subs.into_iter().zip(sups);
            differs || arguments.any(|(sub, sup)| compares_unnamed_or_invariant(lattice, sub, sup))
        }
        _ => has_connective(lattice, sub) || has_connective(lattice, sup),
    }
}

fn has_connective(lattice: &Lattice, ty: Type) -> bool {
    lattice.display(ty).unwrap().contains(['|', '&', '!'])
}
