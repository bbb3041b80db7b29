//! The manual shows what the command prints today.

use crate::Folder;

const PAGE: &str = include_str!("../../../docs/command.md");

fn blocks(language: &str) -> impl Iterator<Item = &str> {
    PAGE.split("```")
        .filter_map(move |block| block.strip_prefix(language)?.strip_prefix('\n'))
}

/// Splits at spaces, but not between single quotes.
fn words(line: &str) -> Vec<&str> {
    let parts = line.split('\'').enumerate();
    let words = parts.flat_map(|(at, part)| {
        if at % 2 == 1 {
            vec![part]
        } else {
            part.split_whitespace().collect()
        }
    });
    words.collect()
}

#[test]
fn the_sessions_are_current() {
    let files: Vec<_> = blocks("olt").collect();
    let folder = Folder::with(files[0]).and("new-zoo.olt", files[1]);
    let sessions: Vec<_> = blocks("console")
        .flat_map(|block| block.split("$ ").skip(1))
        .collect();
    assert!(sessions.len() >= 5);
    for session in sessions {
        let (line, expected) = session.split_once('\n').unwrap();
        let run = match &words(line)[..] {
            ["olt", arguments @ ..] => folder.run(arguments),
            ["echo", input, "|", "olt", arguments @ ..] => folder.feed(arguments, input),
            _ => panic!("`{line}` does not run olt"),
        };
        assert_eq!(
            (run.out + &run.errors).trim_end(),
            expected.trim_end(),
            "{line}"
        );
    }
}

#[test]
fn the_diagram_is_current() {
    let (_, module) = include_str!("../../../examples/promotion.rs")
        .split_once("mod dtype {")
        .unwrap();
    let (items, _) = module.split_once("\n    }").unwrap();
    let svg = Folder::with(items)
        .run(&["graph", "zoo.olt", "--format", "svg"])
        .quietly(0);
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/promotion.svg");
    if std::env::var_os("OLT_REDRAW").is_some() {
        std::fs::write(path, &svg).unwrap();
    }
    let saved = std::fs::read_to_string(path).unwrap();
    assert!(
        svg.lines().eq(saved.lines()),
        "run this test with OLT_REDRAW=1 to update {path}"
    );
}
