//! The errors that the manual quotes are those that the edits it describes give today.

use crate::scratch::Crate;

const README: &str = include_str!("../../README.md");
const TUTORIAL: &str = include_str!("../../docs/tutorial.md");

/// A page, a piece of one of its examples, and what the edit makes of that piece.
const EDITS: [(&str, &str, &str); 3] = [
    (
        README,
        "assert_sub!(Dog <: Pet & Canine);",
        "assert_sub!(Canine <: Pet);",
    ),
    (
        TUTORIAL,
        "assert_sub!(Memo | Payroll <: Document);",
        "assert_sub!(Memo | Payroll <: Secret);",
    ),
    (TUTORIAL, "Editor }, Guest }", "Editor }, Guest, Auditor }"),
];

#[test]
fn quoted_errors_are_current() {
    let (mut source, mut quoted) = (String::new(), Vec::new());
    for (number, (page, piece, edited)) in EDITS.into_iter().enumerate() {
        let mut blocks = page.split("```").skip_while(|it| !it.contains(piece));
        let example = blocks.next().unwrap().strip_prefix("rust").unwrap();
        source += &format!("mod edit{number} {{ {} }}", example.replace(piece, edited));
        quoted.push(blocks.find_map(|it| it.strip_prefix("text\n")).unwrap());
    }
    let printed = Crate::new("manual", &source).cargo(&["check"], &[]);
    let printed = printed.unwrap_err();
    for error in quoted {
        assert!(printed.contains(error), "{error}\nis not in\n{printed}");
    }
}
