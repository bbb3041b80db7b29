//! `olt check`, and the errors of files.

use crate::{Folder, ZOO};

#[test]
fn a_good_file_passes_in_silence() {
    let folder = Folder::with(format!(
        "{ZOO} impl Dog for Vec<crate::Dog>; assert_sub!(Dog <: Pet);"
    ));
    assert_eq!(folder.run(&["check", "zoo.olt"]).quietly(0), "");
}

#[test]
fn an_error_shows_its_line() {
    let run =
        Folder::with("type Animal;\r\n\r\ntype Dog <: Aminal;\r\n").run(&["check", "zoo.olt"]);
    let expected = "\
error: unknown type `Aminal`
 --> zoo.olt:3:13
  |
3 | type Dog <: Aminal;
  |             ^^^^^^
  |
  = help: did you mean `Animal`?

";
    assert_eq!((run.errors.as_str(), run.status), (expected, 2));
}

#[test]
fn failed_claims_are_a_no_and_other_errors_are_bad_input() {
    let failing = format!("{ZOO}assert_sub!(Wolf <: Pet);\nassert_not_sub!(Dog <: Pet);");
    let folder = Folder::with(failing)
        .and("typo.olt", "type A; assert_sub!(A <: B);")
        .and("good.olt", ZOO);
    let run = folder.run(&["check", "zoo.olt", "good.olt"]);
    assert_eq!((run.status, run.errors.matches("error: ").count()), (1, 2));
    assert!(
        run.errors.contains("--> zoo.olt:9:") && run.errors.contains("(zoo.olt:3:6)"),
        "{run:?}"
    );

    let run = folder.run(&["check", "typo.olt", "missing.olt", "zoo.olt"]);
    assert_eq!((run.status, run.errors.matches("error: ").count()), (2, 4));
}

#[test]
fn a_file_whose_claims_fail_gives_no_answers_but_can_be_examined() {
    for claim in ["assert_not_sub!(Dog <: Pet);", "assert_sub!(Dog <: Pat);"] {
        let folder = Folder::with(format!("{ZOO}{claim}")).and("good.olt", ZOO);
        for arguments in [
            &["sub", "zoo.olt", "Dog <: Pet"][..],
            &["sub", "zoo.olt", "--names", "Dog", "Pet"],
            &["sub", "zoo.olt"],
            &["normalize", "zoo.olt", "Dog"],
        ] {
            let run = folder.run(arguments);
            run.assert_bad_input("zoo.olt:8:");
            assert_eq!(run.out, "");
        }
        folder.run(&["explain", "zoo.olt", "Dog <: Pet"]).quietly(0);
        folder.run(&["graph", "zoo.olt"]).quietly(0);
        folder.run(&["diff", "zoo.olt", "good.olt"]).quietly(0);
    }
}

#[test]
fn includes_are_relative_to_their_file() {
    let folder = Folder::with("include \"my parts/a.olt\";")
        .and("my parts/a.olt", "include \"b.olt\";")
        .and("my parts/b.olt", "type A <: Missing;");
    folder
        .run(&["check", "zoo.olt"])
        .assert_bad_input("b.olt:1:11");
}

#[test]
fn bad_files_get_one_short_error() {
    let deep = format!("type A = {}", "(".repeat(1_000_000));
    let far = format!("{}type é <: Missing;", "/* ü */ ".repeat(10_000));
    let long = format!("type A;\nassert_sub!(A<\n{}> <: A);", "A,\n".repeat(10_000));
    let cases: [(&[u8], &str); 10] = [
        (
            b"extends base::zoo; type A <: Animal;",
            "cannot follow `extends`",
        ),
        (b"include \"zoo.olt\";", "includes itself"),
        (b"\x7fELF\0\0\0", "binary"),
        (b"\xff\xfet\0y\0", "UTF-16"),
        (b"type A;\ntype \xe9;", "line 2 is not valid UTF-8"),
        (b"type A\n", "expected"),
        (b"type A; \x1b[31m", "zoo.olt:1:9"),
        (deep.as_bytes(), "limit of 256"),
        (far.as_bytes(), "zoo.olt:1:80011"),
        (long.as_bytes(), "zoo.olt:2:13"),
    ];
    for (content, words) in cases {
        let run = Folder::with(content).run(&["check", "zoo.olt"]);
        run.assert_bad_input(words);
        assert_eq!(run.errors.matches("error: ").count(), 1, "{run:?}");
        assert!(
            run.errors.len() < 1000 && !run.errors.contains('\x1b'),
            "{run:?}"
        );
    }
    Folder::with("")
        .run(&["check", "."])
        .assert_bad_input("not a regular file");
}
