//! Names in backticks.

use olt_core::lattice::{NotAName, check_name, display_whole, spell, unspell};

use crate::support::{accepts, lattice, refuses};

/// Names that could be taken for something else, each with its spelling.
const AWKWARD: [(&str, &str); 16] = [
    ("Dog", "Dog"),
    ("犬", "犬"),
    ("type", "r#type"),
    ("self", "`self`"),
    ("r#type", "`r#type`"),
    ("java.util.List", "`java.util.List`"),
    ("1st", "`1st`"),
    ("x²", "`x²`"),
    ("a→b…", "`a→b…`"),
    (" ", "` `"),
    ("A <: B where A <: B", "`A <: B where A <: B`"),
    ("// \" /*", "`// \" /*`"),
    ("`", "````"),
    ("``", "``````"),
    ("`Dog`", "```Dog```"),
    ("a`b", "`a``b`"),
];

#[test]
fn a_spelled_name_reads_back_as_itself() {
    let text: String = AWKWARD
        .map(|(_, spelled)| format!("type {spelled};"))
        .concat();
    let mut lattice = lattice(&text);
    for (name, spelled) in AWKWARD {
        assert_eq!(check_name(name), Ok(()));
        assert_eq!(spell(name), spelled);
        assert_eq!(unspell(spelled), name);
        let decl = lattice.find(name).unwrap();
        assert_eq!(lattice.outline().name(decl), name);
    }
}

#[test]
fn a_displayed_type_parses_back() {
    for (_, name) in AWKWARD {
        let mut lattice = lattice(&format!("type {name}; type `F.``{}`<{name}>;", name.len()));
        let text = format!("`F.``{}`<!{name}> & {{ {name}: {name} }}", name.len());
        let term = lattice.parse_type(&text).unwrap();
        assert_eq!(display_whole(lattice.terms(), term).unwrap(), text);
    }
}

#[test]
fn backticks_around_an_identifier_change_nothing() {
    accepts(
        "type `Dog`; type r#in; type Of<+`T`> <: { `by`: T }; enum `a b` { `c d` <: Dog, E }
         assert_equiv!(Dog | `in` == `Dog` | r#in);
         assert_sub!(Of<`c d`> <: { by: `a b` & Dog });
         assert_sub!(for<`x y`> `x y` <: `Any`);",
    );
    refuses("type Dog; type `Dog`;", "`Dog`", "declared twice");
}

#[test]
fn some_texts_are_no_names() {
    for reserved in ["Any", "Never", "_"] {
        let spelled = format!("`{reserved}`");
        refuses(&format!("type {spelled};"), &spelled, "is reserved");
        assert_eq!(check_name(reserved), Err(NotAName::Reserved));
    }
    refuses("type ``;", "``", "cannot be empty");
    refuses("type `a.b; type C;", "`", "never closed");
    refuses("type `a``;\n// `", "`", "never closed");
    assert_eq!(check_name(""), Err(NotAName::Empty));
    assert_eq!(check_name("a\rb"), Err(NotAName::LineBreak));
}
