//! The calls for type checkers, and guards, each against a plain question on the same input.

use std::fs;
use std::hint::black_box;
use std::path::Path;

use olt::Lattice;
use olt::solver::{Shape, Type};

use crate::report::{Report, time};
use crate::usage::timed;

/// The questions of a corpus: each line has two types and an answer.
fn questions(data: &Path, corpus: &str) -> Vec<(String, String, bool)> {
    let text = fs::read_to_string(data.join(format!("corpus/{corpus}.tsv"))).unwrap();
    let question = |line: &str| {
        let cells = Vec::from_iter(line.split('\t'));
        (cells[0].into(), cells[1].into(), cells[2] == "true")
    };
    text.lines().map(question).collect()
}

pub fn views(report: &mut Report, data: &Path) {
    let lattice = Lattice::load(data.join("corpus/jdk-generic.olt")).unwrap();
    let mut asked = Vec::new();
    for (sub, sup, _) in questions(data, "jdk-generic") {
        let [sub, sup] = [sub, sup].map(|text| lattice.parse_type(&text).unwrap());
        if let Shape::Apply(constructor, arguments) = lattice.shape(sup).unwrap() {
            let variable = |at: usize| lattice.variable(&format!("T{at}")).unwrap();
            let variables = Vec::from_iter((0..arguments.len()).map(variable));
            let pattern = lattice.apply(constructor, variables.clone()).unwrap();
            asked.push((sub, sup, constructor, variables, pattern));
        }
    }
    // Each round gets a lattice that remembers nothing.
    let (cloning, _) = timed(|| lattice.clone());
    let each = |ask: &dyn Fn(&Lattice, usize)| {
        let (seconds, ()) = timed(|| {
            let fresh = lattice.clone();
            (0..asked.len()).for_each(|at| ask(&fresh, at));
        });
        seconds - cloning
    };
    let is_sub = each(&|lattice, at| {
        black_box(lattice.is_sub(asked[at].0, asked[at].1).unwrap());
    });
    let view_as = each(&|lattice, at| {
        black_box(lattice.view_as(asked[at].0, asked[at].2).unwrap());
    });
    let infer = each(&|lattice, at| {
        let (sub, _, _, variables, pattern) = &asked[at];
        let solution = lattice.infer(variables.iter().copied(), [(*sub, *pattern)]);
        black_box(solution.unwrap());
    });
    report.note(&format!("is_sub, {} times", asked.len()), time(is_sub));
    report.at_most("view_as", view_as / is_sub, 5.0, "times");
    report.at_most("infer", infer / is_sub, 5.0, "times");
}

pub fn guards(report: &mut Report, data: &Path) {
    for corpus in ["jdk", "jdk-generic", "wordnet"] {
        let names = fs::read_to_string(data.join(format!("corpus/{corpus}.olt"))).unwrap();
        let mut refuted = questions(data, corpus);
        refuted.retain(|question| !question.2);
        let [paper, guarded] = [" in orthologic", ""].map(|clause| {
            let guard = |(a, b, _): &(_, _, _)| format!("assert_not_sub!({a} <: {b}{clause});");
            let text = names.clone() + &String::from_iter(refuted.iter().map(guard));
            timed(|| Lattice::parse(&text).unwrap()).0
        });
        let what = format!("{corpus}: {} guards in orthologic", refuted.len());
        report.note(&what, time(paper));
        report.at_most("  by cases and by parts", guarded / paper, 1.2, "times");
    }
}

pub fn matches(report: &mut Report) {
    let list = |count, item: &dyn Fn(usize) -> String| Vec::from_iter((0..count).map(item));
    let tuple = |place: &dyn Fn(usize) -> String| format!("({})", list(20, place).join(", "));
    let places = ["False", "True", "Any"];
    let row =
        |first_true: usize| tuple(&|at| places[(at.cmp(&first_true) as isize + 1) as usize].into());
    let booleans = format!(
        "enum Bool {{ True, False }} type Subject = {};",
        tuple(&|_| "Bool".into())
    );
    checks_match(report, "20 booleans", &booleans, &list(21, &row));

    let records = format!(
        "type Int; enum Tag {{ {} }} type Subject = {};",
        list(200, &|at| format!("K{at}")).join(", "),
        list(200, &|at| format!("{{ kind: K{at}, f{at}: Int }}")).join(" | "),
    );
    let rows = list(200, &|at| format!("{{ kind: K{at} }}"));
    checks_match(report, "200 tagged records", &records, &rows);
}

/// Checks a match on `Subject` with all of its rows, and without one in the middle.
fn checks_match(report: &mut Report, what: &str, text: &str, rows: &[String]) {
    let (loading, lattice) = timed(|| Lattice::parse(text).unwrap());
    report.note(&format!("{what}: loading"), time(loading));
    let subject = lattice.named("Subject").unwrap();
    let all: Vec<Type> = rows
        .iter()
        .map(|row| lattice.parse_type(row).unwrap())
        .collect();
    let mut fewer = all.clone();
    fewer.remove(all.len() / 2);
    for (what, rows, is_covered) in [("  all rows", all, true), ("  one missing", fewer, false)] {
        let (seconds, missing) = timed(|| lattice.clone().uncovered(subject, rows.clone()));
        assert_eq!(missing.unwrap().is_none(), is_covered);
        report.at_most(what, seconds * 1e3, (loading * 1e4).max(10.0).round(), "ms");
    }
}
