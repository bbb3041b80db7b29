//! Files, and `include`.

use std::fs;
use std::path::{Path, PathBuf};

use olt_core::lattice::{Lattice, Parsed, Position, Source};

use crate::support::{Shown, errors_in, only, refuses};

/// A new directory with some files in it.
fn directory(name: &str, files: &[(&str, &[u8])]) -> PathBuf {
    let root = Path::new(env!("CARGO_TARGET_TMPDIR"))
        .join("language")
        .join(name);
    if root.exists() {
        fs::remove_dir_all(&root).unwrap();
    }
    for (path, bytes) in files {
        let path = root.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    root
}

fn including(root: &Path, file: &str) -> Source {
    Source::new("root", format!("include {file:?};")).including_from(root.to_owned())
}

#[track_caller]
fn error(root: &Path, file: &str) -> Shown {
    only(errors_in(including(root, file)))
}

#[test]
fn a_file_includes_relative_to_itself_and_once() {
    let root = directory(
        "diamond",
        &[
            (
                "a b/top.olt",
                b"type First; include \"left.olt\"; include \"../right.olt\"; type Last <: Right;",
            ),
            (
                "a b/left.olt",
                b"include \"shared.olt\"; type Left <: Shared & Last;",
            ),
            (
                "right.olt",
                b"include \"a b/./shared.olt\"; type Right <: Shared;",
            ),
            ("a b/shared.olt", b"type Shared;"),
        ],
    );
    let lattice = Lattice::new(Parsed::read(vec![including(&root, "a b/top.olt")])).unwrap();
    let outline = lattice.outline();
    let names: Vec<_> = outline.ids().map(|decl| outline.name(decl)).collect();
    assert_eq!(names, ["First", "Shared", "Left", "Right", "Last"]);
    assert_eq!(
        outline
            .sources
            .iter()
            .filter(|source| source.included_at().is_some())
            .count(),
        4
    );
    assert!(!outline.carried_text(0).contains("include"));
}

#[test]
fn an_error_in_a_file_knows_its_line_and_its_include() {
    let root = directory(
        "nested",
        &[
            ("outer.olt", b"include \"inner.olt\";"),
            ("inner.olt", b"type A;\r\ntype B <: C;"),
        ],
    );
    let broken = Lattice::new(Parsed::read(vec![including(&root, "outer.olt")]))
        .err()
        .unwrap();
    let (sources, span) = (&broken.outline.sources, broken.errors[0].span);
    assert!(sources.get(span.source).name().ends_with("inner.olt"));
    assert_eq!(
        sources.get(span.source).position(span.start),
        Position {
            line: 2,
            column: 11
        }
    );
    assert_eq!(sources.text(sources.outermost(span)), "\"outer.olt\"");
}

#[test]
fn marks_tabs_and_line_ends_change_nothing() {
    let clean = "/// Doc.\ntype Ä; // note\ntype B\t<: Ä;\nassert_sub!(Ä <: B);";
    let expected = only(errors_in(Source::new("clean", clean))).text;
    for text in [
        format!("\u{feff}{clean}"),
        clean.replace('\n', "\r\n"),
        clean.replace('\n', "\r"),
    ] {
        let root = directory("line-ends", &[("a.olt", text.as_bytes())]);
        assert_eq!(error(&root, "a.olt").text, expected);
        assert_eq!(only(errors_in(Source::new("inline", text))).text, expected);
    }
}

#[test]
fn a_file_may_not_include_itself() {
    let root = directory(
        "cycles",
        &[
            ("self.olt", b"include \"./self.olt\";"),
            ("a.olt", b"include \"b.olt\";"),
            ("b.olt", b"include \"a.olt\";"),
        ],
    );
    assert!(
        error(&root, "self.olt")
            .text
            .starts_with("`./self.olt` includes itself")
    );
    assert!(
        error(&root, "a.olt")
            .text
            .starts_with("`a.olt` includes itself")
    );
    let as_root = only(errors_in(Source::read(&root.join("self.olt")).unwrap()));
    assert!(as_root.text.contains("includes itself"));
}

#[test]
fn what_is_not_text_gives_one_error() {
    let binary: Vec<u8> = (0..=255).cycle().take(100_000).collect();
    let root = directory(
        "not-text",
        &[
            ("binary", &binary),
            ("wide", b"\xff\xfet\0y\0"),
            ("latin", b"type A;\ntype \xe9;"),
            ("folder/x", b""),
        ],
    );
    for (file, words) in [
        ("binary", "a binary file"),
        ("wide", "UTF-16"),
        ("latin", "line 2 is not valid UTF-8"),
        ("folder", "not a regular file"),
        ("missing", "no such file"),
    ] {
        let error = error(&root, file);
        assert!(
            error.at == format!("{file:?}") && error.text.contains(words),
            "{error:?}"
        );
    }
}

#[test]
fn a_text_without_a_directory_reads_no_file() {
    refuses(
        "include \"Cargo.toml\"; type A <: FromTheFile;",
        "\"Cargo.toml\"",
        "cannot include",
    );
}

#[test]
fn a_long_chain_of_files_takes_no_stack() {
    const FILES: usize = 3_000;
    let root = directory("chain", &[(&format!("{FILES}"), b"type Last;")]);
    for file in 0..FILES {
        fs::write(
            root.join(file.to_string()),
            format!("include \"{}\";", file + 1),
        )
        .unwrap();
    }
    let read = move || errors_in(including(&root, "0"));
    let errors = std::thread::Builder::new()
        .stack_size(256 << 10)
        .spawn(read)
        .unwrap();
    assert!(errors.join().unwrap().is_empty());
}
