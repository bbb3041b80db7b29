//! A user's text stays text, wherever the command writes it.

use crate::Folder;

/// Clears the screen, in two ways, turns the text around, and ends the line.
const HOSTILE: &str = "\x1b[2J\u{9b}2J\u{202e}\u{2028}";
const ESCAPED: &str = r"\u{1b}[2J\u{9b}2J\u{202e}\u{2028}";

#[track_caller]
fn assert_escaped(text: &str) {
    let is_raw = text.contains(['\x1b', '\u{9b}', '\u{202e}', '\u{2028}']);
    assert!(!is_raw && text.contains(ESCAPED), "{text:?}");
}

#[cfg(unix)]
#[test]
fn the_name_of_a_file_is_escaped() {
    let name = format!("{HOSTILE}\nerror: forged.olt");
    let folder = Folder::with("")
        .and(&name, "type A; type B <: A; assert_not_sub!(B <: A);")
        .and(&format!("far{name}"), format!("{}type;", " ".repeat(5_000)));
    for file in [&name, &format!("far{name}"), &format!("missing{name}")] {
        let errors = folder.run(&["check", file]).errors;
        assert_escaped(&errors);
        assert!(!errors.contains("\nerror: forged"), "{errors}");
    }
    assert_escaped(&folder.run(&["explain", &name, "B <: A"]).quietly(0));
}

#[test]
fn names_messages_and_arguments_are_escaped() {
    let folder = Folder::with(format!(
        "type A; type `{HOSTILE}`;\nassert_sub!(`{HOSTILE}` <: A, \"one\\nerror: two\");"
    ))
    .and("empty.olt", "");
    let errors = folder.run(&["check", "zoo.olt"]).errors;
    assert_escaped(&errors);
    assert!(errors.starts_with(r"error: one\nerror: two"), "{errors}");
    let marks = format!(
        "|             {}\n",
        "^".repeat(format!("`{ESCAPED}` <: A").len())
    );
    assert!(errors.contains(&marks), "{errors}");

    let claim = format!("`{HOSTILE}` <: A");
    assert_escaped(&folder.run(&["explain", "zoo.olt", &claim]).quietly(1));
    assert_escaped(&folder.run(&["sub", "empty.olt", &claim]).errors);
    assert_escaped(&folder.run(&["diff", "empty.olt", "zoo.olt"]).quietly(1));
    assert_escaped(&folder.run(&["graph", "zoo.olt", "-f", HOSTILE]).errors);
    assert_escaped(&folder.run(&["graph", "zoo.olt", "-f", "svg"]).quietly(0));
}

#[test]
fn a_program_gets_names_as_they_are() {
    let name = format!("\"\\{HOSTILE}");
    let spelled = format!("`{name}`");
    let folder = Folder::with(format!("type {spelled};"));
    let normal = folder.run(&["normalize", "zoo.olt", &spelled]).quietly(0);
    assert_eq!(normal, format!("{spelled}\n"));

    let json = folder.run(&["graph", "zoo.olt", "-f", "json"]).quietly(0);
    assert!(json.is_ascii() && !json.contains('\x1b'));
    assert_eq!(
        json.parse::<serde_json::Value>().unwrap()["nodes"][0]["name"],
        name
    );
}

#[test]
fn punctuation_in_a_name_is_no_markup() {
    let folder = Folder::with("type `\"]; <b>&lt;*``\\`; type `\\t`; type `\t`;");
    let draw = |format| folder.run(&["graph", "zoo.olt", "-f", format]).quietly(0);
    let dot = r#"
    "\"]; <b>&lt;*`\\" [label="\"]; <b>&amp;lt;*`\\"];
    "\\t";
    "\t" [label="\\t"];
"#;
    assert!(draw("dot").contains(dot), "{}", draw("dot"));
    assert!(draw("mermaid").contains("n0(\"#34;#93;#59; #lt;b#gt;#38;lt#59;#42;#96;#92;\")"));
    assert!(draw("svg").contains(">\"]; &lt;b&gt;&amp;lt;*`\\</text>"));
}

#[test]
fn words_in_a_name_are_no_mermaid_syntax() {
    for (name, label) in [
        ("text direction LR", "text direction#32;LR"),
        ("direction\u{feff} TB", "direction#65279; TB"),
        ("directions to go", "directions to go"),
    ] {
        let folder = Folder::with(format!("type `{name}`;"));
        let chart = folder.run(&["graph", "zoo.olt", "-f", "mermaid"]);
        assert_eq!(
            chart.quietly(0),
            format!("flowchart BT\n    n0(\"{label}\")\n")
        );
    }
}
