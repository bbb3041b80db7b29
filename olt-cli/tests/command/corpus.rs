//! Real hierarchies, each answered by its own tool. `OLT_DATA` names the folder that holds `corpus`.

use std::fs;
use std::path::Path;

use crate::Folder;

#[test]
#[ignore = "needs the folder that OLT_DATA names"]
fn sub_answers_every_row_from_standard_input() {
    let data = std::env::var_os("OLT_DATA").expect("OLT_DATA is set");
    let corpus = fs::canonicalize(Path::new(&data).join("corpus")).unwrap();
    for set in [
        "jax-promotion",
        "jdk",
        "jdk-generic",
        "pizza",
        "schema-org",
        "wordnet",
    ] {
        // An OWL reasoner answered these rows, and it thinks in sets.
        let logic = if set == "pizza" { "by cases" } else { "" };
        let rows = fs::read_to_string(corpus.join(format!("{set}.tsv"))).unwrap();
        let rows: Vec<Vec<_>> = rows.lines().map(|row| row.split('\t').collect()).collect();
        let claims = rows
            .iter()
            .map(|row| format!("{} <: {} {logic}\n", row[0], row[1]));
        let file = corpus.join(format!("{set}.olt"));
        let run =
            Folder::with("").feed(&["sub", file.to_str().unwrap()], claims.collect::<String>());
        let answers = run.quietly(1);
        assert_eq!(answers.lines().count(), rows.len());
        for (row, answer) in rows.iter().zip(answers.lines()) {
            assert_eq!(answer, row[2], "{set}: {row:?}");
        }
    }
}
