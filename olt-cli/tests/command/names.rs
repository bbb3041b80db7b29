//! Names that are no identifiers, and text from outside that must stay a name.

use crate::{Folder, ZOO};

#[test]
fn outside_text_stays_a_name() {
    let folder = Folder::with(ZOO);
    let smuggled = "Dog where Pet <: Dog";
    let pasted = format!("Pet <: {smuggled}");
    assert_eq!(
        folder.run(&["sub", "zoo.olt", &pasted]).quietly(0),
        "true\n"
    );
    for text in [
        smuggled,
        "Any",
        "Dog | Pet",
        "Pet` | `Dog",
        "`Pet`",
        "r#Pet",
        "--help",
        "",
        "Pet\nPet",
        "Pet // ",
    ] {
        let run = folder.run(&["sub", "zoo.olt", "--names", "Pet", text]);
        assert_eq!((run.out.as_str(), run.status), ("\n", 2), "{text}");
        let line = serde_json::json!(["Pet", text]).to_string();
        let run = folder.feed(&["sub", "zoo.olt", "--json"], line);
        assert_eq!((run.out.as_str(), run.status), ("\n", 2), "{text}");
    }
    folder
        .run(&["sub", "zoo.olt", "--names", "Never", "Pet"])
        .assert_bad_input("reserved");
}

#[test]
fn pairs_of_names_are_answered_in_order() {
    let folder = Folder::with(
        "type `-h`; enum `role:any` { `a``b`, r#in } type `x y` <: `role:any` & !r#in;",
    );
    let pairs = [
        "--names", "a`b", "role:any", "--names", "-h", "in", "--names", "x y", "a`b",
    ];
    let ask = |more: &[&str]| folder.run(&[&["sub", "zoo.olt"], &pairs[..], more].concat());
    assert_eq!(ask(&[]).quietly(1), "true\nfalse\nfalse\n");
    assert_eq!(ask(&["--by-cases"]).quietly(1), "true\nfalse\ntrue\n");
    ask(&["Any <: Any"]).assert_bad_input("cannot be used with");

    let lines = "[\"in\", \"role:any\"]\nAny <: Any\n[\"in\", \"-h\", \"in\"]\n[\"in\", \"-h\"]";
    let run = folder.feed(&["sub", "zoo.olt", "--json"], lines);
    run.assert_bad_input("line 2 of standard input: expected two names in JSON");
    assert_eq!(run.out, "true\n\n\nfalse\n");
}

#[test]
fn a_diagram_is_drawn_around_a_name_in_any_spelling() {
    let lattice = "type `a.b`; type `c.d` <: `a.b`; type E <: `c.d`;";
    for name in ["a.b", "`a.b`"] {
        assert_eq!(
            crate::graph::edges(lattice, &["--around", name, "--depth", "1"]),
            "c.d>a.b"
        );
    }
}

const COMPOSED: &str = "Caf\u{e9}";
const DECOMPOSED: &str = "Cafe\u{301}";

#[test]
fn a_name_is_found_in_either_normalization_form() {
    for (declared, typed) in [(COMPOSED, DECOMPOSED), (DECOMPOSED, COMPOSED)] {
        let lattice = |name| format!("type Bar = {typed}; type {name}; type Sub <: {typed};");
        let folder = Folder::with(lattice(declared)).and("other.olt", lattice(typed));
        let claims = [
            format!("Sub <: {typed}"),
            format!("{{ {declared}: Sub }} <: {{ {typed}: Bar }}"),
        ];
        assert_eq!(
            folder
                .feed(&["sub", "zoo.olt"], claims.join("\n"))
                .quietly(0),
            "true\ntrue\n"
        );
        assert_eq!(
            folder.run(&["normalize", "zoo.olt", typed]).quietly(0),
            format!("{declared}\n")
        );
        assert_eq!(folder.run(&["diff", "zoo.olt", "other.olt"]).quietly(0), "");
    }
}

#[test]
fn check_refuses_both_forms_together_but_the_file_still_opens() {
    let folder = Folder::with(format!(
        "type {COMPOSED};\ntype {DECOMPOSED} <: {COMPOSED};"
    ));
    let run = folder.run(&["check", "zoo.olt"]);
    for words in [
        "two Unicode normalization forms",
        "zoo.olt:2:6",
        r"Caf\u{e9}",
        r"Cafe\u{301}",
    ] {
        run.assert_bad_input(words);
    }
    let claims = format!("{DECOMPOSED} <: {COMPOSED}\n{COMPOSED} <: {DECOMPOSED}");
    assert_eq!(
        folder.feed(&["sub", "zoo.olt"], claims).quietly(1),
        "true\nfalse\n"
    );
    assert_eq!(folder.run(&["diff", "zoo.olt", "zoo.olt"]).quietly(0), "");
}
