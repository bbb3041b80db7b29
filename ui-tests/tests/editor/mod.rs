//! Drives rust-analyzer, whose path is in `OLT_RUST_ANALYZER`, over the file `opened.rs`.

mod server;
mod session;
mod subsets;

use std::{env, path::PathBuf};

use crate::scratch::Crate;
use server::Server;
use session::Session;

const OPENED: &str = include_str!("opened.rs");

/// It is one test, since a server takes long to start.
#[test]
#[ignore = "needs the program that OLT_RUST_ANALYZER names"]
fn rust_analyzer_understands_the_macros() {
    let program =
        PathBuf::from(env::var_os("OLT_RUST_ANALYZER").expect("OLT_RUST_ANALYZER is set"));
    let scratch = Crate::new("opened", OPENED);
    scratch.write("plants.olt", "type Fern;");
    let editor = &mut Session::new(Server::start(&program, scratch.directory()), OPENED);
    assert_eq!(editor.diagnostics(), [""; 0]);
    names_lead_to_their_declarations(editor);
    references_and_renames_reach_into_the_macros(editor);
    completion_offers_no_hidden_name(editor);
    names_are_completed_in_unfinished_input(editor);
    rows_of_cases_are_rust(editor);
    an_error_leaves_the_rest_working(editor);
    subsets::names_lead_to_the_users_code(editor);
}

/// Each use of the name `Pet`. The others are a parameter, a field and a Rust type.
const USES: [&str; 13] = [
    "type Dog <: Animal & «Pet»;",
    "enum Wild <: Animal & !Dog { Wolf, Bird { Crow <: «Pet», Owl } }",
    "type Cat <: «Pet»;",
    "type Tame = Hay & «Pet»;",
    "olt::assert_sub!(zoo: Crow <: «Pet»);",
    "pub const FORM: olt::Ty = olt::normal!(zoo: «Pet» | Owl);",
    "«Pet» => Some(Pet),",
    "pub fn walk<T: zoo::is::«Pet»>(_: T) -> zoo::Kind {",
    "let _: (zoo::«Pet», zoo::Fern, zoo::Canine);",
    "let _ = (zoo::«Pet», zoo::Canine, KEPT.get(zoo::Kind::Dog));",
    "let _ = olt::prove!(zoo: Dog <: «Pet»);",
    "zoo::Kind::«Pet»",
    "pub fn first(pets: Pets) -> zoo::List<zoo::«Pet»> {",
];

fn names_lead_to_their_declarations(editor: &mut Session) {
    for line in USES {
        let place = line.replace('«', "‸").replace('»', "");
        assert_eq!(editor.definition(&place), ["type «Pet»;"], "{line}");
        assert!(editor.hover(&place).contains("Pet"), "{line}");
    }
    assert!(editor.hover("& ‸Pet;").contains("Lives with people."));
    for (place, declaration) in [
        ("zoo[‸Animal]", "type «Animal»;"),
        ("Pet: ‸Maybe", "type «Maybe»<T> = T | ();"),
        ("disjoint ‸Cat", "type «Cat» <: Pet;"),
        ("zoo::‸Fern", "include «\"plants.olt\"»;"),
        ("zoo::‸is", "pub «mod» zoo {"),
        ("Error: ‸Retry", "type «Retry» = Locked | Status;"),
        ("Code(‸Code)", "pub type «Code» = u16;"),
        ("code: ‸Code", "pub type «Code» = u16;"),
        ("for ‸Pet", "pub struct «Pet»;"),
        ("Some(‸Pet)", "pub struct «Pet»;"),
    ] {
        let found = editor.definition(place);
        assert_eq!(found.last().map(String::as_str), Some(declaration));
    }
}

fn references_and_renames_reach_into_the_macros(editor: &mut Session) {
    assert_eq!(editor.references("type ‸Pet;"), USES);
    assert_eq!(editor.references("is::‸Pet"), [USES[7]]);
    let renamed = editor.rename("type ‸Pet;");
    assert_eq!(renamed[0], "type «Pet»;");
    assert_eq!(renamed[1..], USES);
    for (before, name) in [("mod ", "zoo"), ("Db { ", "Locked"), ("Error { ", "Db")] {
        let renamed = editor.rename(&format!("{before}‸{name}"));
        assert_eq!(renamed.len(), OPENED.matches(name).count(), "{renamed:#?}");
        assert!(renamed.iter().all(|it| it.contains(&format!("«{name}»"))));
    }
}

fn rows_of_cases_are_rust(editor: &mut Session) {
    for (place, declaration) in [
        ("=> *‸radius,", "Circle(«radius») => *radius,"),
        ("‸Circle(radius)", "«Circle»(u16),"),
        ("‸Dot => 0", "«Dot»,"),
    ] {
        assert_eq!(editor.definition(place), [declaration]);
    }
    editor.edit("=> *radius,", "=> radius.‸,");
    assert!(editor.completions("=> radius.‸,").contains("count_ones"));
}

fn completion_offers_no_hidden_name(editor: &mut Session) {
    for (path, expected) in [
        ("crate::", "walk"),
        ("zoo::", "Pet"),
        ("zoo::Kind::", "Pet"),
        ("home::", "Kind"),
        ("rocks::", "Kind"),
        ("errors::", "Errors"),
        ("errors::Errors::", "Retry"),
        ("<zoo::Dog as zoo::is::Kind>::", ""),
    ] {
        let place = &format!("{path}‸;");
        editor.edit("walk(zoo::Dog);", place);
        let offered = editor.completions(place);
        let is_right =
            offered.contains(expected) && !offered.contains("__") && !offered.contains("Marker");
        assert!(is_right, "{path}: {offered}");
    }
}

fn names_are_completed_in_unfinished_input(editor: &mut Session) {
    const NAMES: &str = "Animal Any Bird Canine Crow Dog Fern List Maybe Never \
                         Owl Owner Pet Shadowing Wild Wolf lower_case";
    for (old, new) in [
        ("Animal & Pet;", "Animal & ‸;"),
        ("impl Dog for Pet;", "axiom Do‸"),
        ("zoo: Crow <: Pet", "zoo: Cr‸"),
        ("zoo: Pet | Owl", "zoo: Pet | ‸"),
        ("zoo[Animal]", "zoo[‸]"),
        ("_ => None,", "Owl | W‸"),
    ] {
        editor.edit(old, new);
        assert_eq!(editor.completions(new), NAMES, "{new}");
    }
    editor.edit("Db & !Locked", "Db & !‸");
    let offered = editor.completions("Db & !‸");
    assert_eq!(offered, "Any Code Db Error Locked Never Retry Status");
}

fn an_error_leaves_the_rest_working(editor: &mut Session) {
    for (old, new, error) in [
        ("zoo: Pet | Owl", "zoo: O", "unknown type `O`"),
        ("zoo: List<Pet>", "zoo: List<P>", "unknown type `P`"),
        ("zoo[Animal]", "zoo[An]", "unknown type `An`"),
        ("Error: Retry", "Error: Re", "unknown type `Re`"),
        ("Locked | Status", "Locked | St", "unknown type `St`"),
        ("type lower_case;", "type Half <: An;", "unknown type `An`"),
        ("type lower_case;", "type Half <:", "expected a type"),
    ] {
        editor.edit(old, new);
        let found = editor.diagnostics();
        let is_alone = matches!(&found[..], [only] if only.starts_with(error));
        assert!(is_alone, "{new}: {found:?}");
    }
    names_lead_to_their_declarations(editor);
}
