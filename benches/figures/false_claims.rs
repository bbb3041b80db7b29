//! A lattice with a false claim against the same without: the words of an error must cost little.

use std::path::Path;

use olt::Lattice;

use crate::command::Olt;
use crate::inputs::{corpus, lattice, syntax_tree_by_script, table};
use crate::report::{Report, time};
use crate::scratch::Scratch;
use crate::usage::{Usage, timed};

const CORPORA: [&str; 6] = [
    "jax-promotion",
    "pizza",
    "jdk-generic",
    "schema-org",
    "jdk",
    "wordnet",
];

pub fn against_none(report: &mut Report, data: &Path) {
    let olt = Olt::build();
    for nodes in [60, 200, 1_000] {
        let items = syntax_tree_by_script(data, nodes);
        let name = format!("a syntax tree of {nodes}");
        compare(report, &olt, &name, &items, "Expr <: Stmt");
    }
    for set in CORPORA {
        let rows = corpus(data, set, "tsv");
        let false_rows = table(&rows).filter(|&(.., holds)| !holds);
        let claims = false_rows.map(|(sub, sup, _)| format!("{sub} <: {sup}"));
        let longest = claims.max_by_key(String::len).unwrap();
        compare(report, &olt, set, &corpus(data, set, "olt"), &longest);
    }
}

fn compare(report: &mut Report, olt: &Olt, name: &str, items: &str, claim: &str) {
    let with_claim = format!("{items}\nassert_sub!({claim});");
    let (loading, _) = timed(|| Lattice::parse(items).unwrap());
    let (refusing, _) = timed(|| Lattice::parse(&with_claim).unwrap_err());
    report.note(&format!("{name}: loading it"), time(loading));
    report.at_most(
        "  with a false claim: the library",
        refusing / loading,
        2.0,
        "",
    );

    olt.write("lattice.olt", items);
    let (_, checking) = olt.run(&["check", "lattice.olt"], "", 5);
    let (_, explaining) = olt.run(&["explain", "lattice.olt", claim], "", 5);
    report.at_most(
        "  olt explain",
        explaining.seconds / checking.seconds,
        2.0,
        "",
    );

    // With nothing generated, the error is the largest share of the check.
    let [passing, failing] =
        [(items, None), (&with_claim, Some("is false"))].map(|(items, error)| {
            let program =
                Scratch::using_olt("false-claim", &lattice("traits, kinds, markers", items));
            Usage::least(2, || program.check(error))
        });
    report.at_most("  cargo check", failing.seconds / passing.seconds, 2.0, "");
}
