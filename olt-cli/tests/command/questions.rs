//! `olt sub`, `olt explain` and `olt normalize`.

use crate::{Folder, ZOO};

#[test]
fn sub_prints_a_line_for_each_claim() {
    let folder = Folder::with(ZOO);
    let true_claims = [
        "List<Canine> <: List<Animal>",
        "!Animal <: !Dog",
        "Dog | Animal == Animal",
        "(Dog | Nil) & !Nil <: Dog by cases",
        "for<T> List<T> <: List<Pet> where T <: Dog",
        "assert_disjoint!(Dog, Wolf)",
    ];
    let arguments = [&["sub", "zoo.olt"][..], &true_claims].concat();
    assert_eq!(folder.run(&arguments).quietly(0), "true\n".repeat(6));
    let mixed = ["sub", "zoo.olt", "(Dog | Nil) & !Nil <: Dog", "Dog <: Pet"];
    assert_eq!(folder.run(&mixed).quietly(1), "false\ntrue\n");
}

#[test]
fn a_bad_line_keeps_its_place_in_the_output() {
    let input = "Dog <: Pet\n\n// a comment\nDog <: Pat\nPet <: Dog";
    let run = Folder::with(ZOO).feed(&["sub", "zoo.olt"], input);
    run.assert_bad_input("--> <stdin>:4:8\n  |\n4 | Dog <: Pat\n");
    assert_eq!(run.out, "true\n\nfalse\n");
}

#[test]
fn a_claim_without_an_answer_is_never_false() {
    let folder = Folder::with(ZOO);
    for (claim, words) in [
        ("", "expected a type"),
        ("Dog", "expected"),
        ("Dog <: Pet where Any <: Never", "contradictory"),
    ] {
        for command in ["sub", "explain"] {
            let run = folder.run(&[command, "zoo.olt", claim]);
            run.assert_bad_input(words);
            assert_eq!(run.out.trim(), "");
        }
    }
}

#[test]
fn explain_gives_the_reason_either_way() {
    let folder = Folder::with(ZOO);
    let explain = |claim| folder.run(&["explain", "zoo.olt", claim]);
    assert!(
        explain("Dog <: Pet")
            .quietly(0)
            .contains("`type Dog <: Animal & Pet` (zoo.olt:3:6)")
    );
    assert!(
        explain("List<Canine> <: List<Pet>")
            .quietly(1)
            .contains("covariant")
    );
    assert!(
        explain("(Dog | Nil) & !Nil <: Dog")
            .quietly(1)
            .contains("by cases")
    );
}

#[test]
fn normalize_takes_arguments_or_lines() {
    let folder = Folder::with(ZOO);
    let types = ["Canine | Animal", "List<!!Wolf | Dog>", "Dog & Wolf"];
    let expected = "Animal\nList<Dog | Wolf>\nNever\n";
    assert_eq!(
        folder
            .run(&[&["normalize", "zoo.olt"][..], &types].concat())
            .quietly(0),
        expected
    );
    assert_eq!(
        folder
            .feed(&["normalize", "zoo.olt"], types.join("\n"))
            .quietly(0),
        expected
    );
    assert_eq!(
        folder
            .feed(&["normalize", "zoo.olt", "--size"], types.join("\n"))
            .quietly(0),
        "1\n3\n1\n"
    );
}

#[test]
fn an_exponential_normal_form_is_measured_but_not_printed() {
    let name = "A".repeat(1000);
    let doubling = (0..40).map(|n| format!("type T{} = (T{n}, T{n});", n + 1));
    let folder = Folder::with(format!(
        "type {name}; type T0 = {name}; {}",
        doubling.collect::<String>()
    ));
    folder
        .run(&["normalize", "zoo.olt", "T40"])
        .assert_bad_input("--size");
    let size = folder
        .run(&["normalize", "--size", "zoo.olt", "T40"])
        .quietly(0);
    assert_eq!(size, format!("{}\n", (1_u64 << 41) - 1));
}

#[test]
fn normalize_simplifies_by_cases_on_request() {
    let folder = Folder::with("enum Bool { True, False } enum Color { Red, Green, Blue }");
    let normalize = |options: &[&str]| {
        let arguments = [&["normalize", "zoo.olt"], options].concat();
        folder
            .feed(&arguments, "Bool & !True\nRed | Green | Blue")
            .quietly(0)
    };
    assert!(normalize(&[]).starts_with("Bool & !True\n"));
    assert_eq!(normalize(&["--by-cases"]), "False\nColor\n");
    assert_eq!(normalize(&["--by-cases", "--size"]), "1\n1\n");

    let contradictory = "type A; type B; axiom Any <: (A | B) & (A | !B) & (!A | B) & (!A | !B);";
    let run = Folder::with(contradictory).run(&["normalize", "zoo.olt", "--by-cases", "A"]);
    run.assert_bad_input("Any <: Never");
}
