//! Encodings, pipes and colour.

use std::io::{BufRead, BufReader, Write};

use crate::{Folder, ZOO, finish};

#[test]
fn the_way_that_text_was_saved_changes_no_answer() {
    let lattice = format!("// Comments end with their line.\n{ZOO}");
    let claims = "Dog <: Pet\nCanine <: Pet\nList<Wolf> <: List<!Dog>\n";
    let variants: [fn(&str) -> String; 7] = [
        str::to_owned,
        |text| format!("\u{feff}{text}"),
        |text| text.replace('\n', "\r\n"),
        |text| text.replace('\n', "\r"),
        |text| text.replace(' ', "\t"),
        |text| text.trim_end().to_owned(),
        |text| text.replace("Dog", "Hündchen").replace("Pet", "ペット"),
    ];
    for variant in variants {
        let folder = Folder::with("").and("my zoo/été.olt", variant(&lattice));
        let run = folder.feed(&["sub", "my zoo/été.olt"], variant(claims));
        assert_eq!(run.quietly(1), "true\nfalse\ntrue\n");
    }
}

#[test]
fn input_that_is_not_text_ends_the_run() {
    let run = Folder::with(ZOO).feed(
        &["sub", "zoo.olt"],
        b"Dog <: Pet\nD\xf6g <: Pet\nDog <: Pet\n",
    );
    run.assert_bad_input("line 2 is not valid UTF-8");
    assert_eq!(run.out, "true\n");
}

#[test]
fn the_lattice_may_come_from_a_pipe() {
    let folder = Folder::with(ZOO);
    let lattice = "include \"zoo.olt\"; type Puppy <: Dog;";
    assert_eq!(
        folder
            .feed(&["sub", "-", "Puppy <: Pet"], lattice)
            .quietly(0),
        "true\n"
    );
    #[cfg(unix)]
    assert_eq!(
        folder
            .feed(&["sub", "/dev/stdin", "Puppy <: Pet"], lattice)
            .quietly(0),
        "true\n"
    );
    folder
        .feed(&["sub", "-"], lattice)
        .assert_bad_input("cannot both");
}

#[test]
fn each_line_is_answered_before_the_next_is_read() {
    let folder = Folder::with(ZOO);
    let mut child = folder.command(&["sub", "zoo.olt"]).spawn().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (claim, answer) in [("Dog <: Pet", "true"), ("Pet <: Dog", "false")] {
        writeln!(child.stdin.as_ref().unwrap(), "{claim}").unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), answer);
    }
    finish(child, b"").quietly(1);
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let folder = Folder::with(ZOO);
    let false_at_last = "Dog <: Pet\n".repeat(100_000) + "Pet <: Dog";
    for (arguments, input, status) in [
        (&["sub", "zoo.olt"][..], &*false_at_last, 2),
        (&["normalize", "-", "Dog"], ZOO, 2),
        (&["diff", "-", "zoo.olt"], "", 1),
        (&["graph", "-", "--format", "svg"], ZOO, 0),
    ] {
        let mut child = folder.command(arguments).spawn().unwrap();
        drop(child.stdout.take());
        finish(child, input.as_bytes()).quietly(status);
    }
    let mut child = folder.command(&["check", "-"]).spawn().unwrap();
    drop(child.stderr.take());
    finish(child, b"type;").quietly(2);
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let (folder, full) = (
        Folder::with(ZOO),
        std::fs::File::create("/dev/full").unwrap(),
    );
    let child = folder
        .command(&["graph", "zoo.olt"])
        .stdout(full)
        .spawn()
        .unwrap();
    finish(child, b"").assert_bad_input("cannot write the output");
}

#[test]
fn a_pipe_gets_colour_only_on_request() {
    let folder = Folder::with("type;");
    assert!(!folder.run(&["check", "zoo.olt"]).errors.contains('\x1b'));
    let forced = folder
        .command(&["check", "zoo.olt"])
        .env("CLICOLOR_FORCE", "1")
        .spawn();
    assert!(finish(forced.unwrap(), b"").errors.contains('\x1b'));
}
