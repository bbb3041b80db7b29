//! Reads the pages that rustdoc makes of the file `documented.rs`.

mod large;

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::sync::LazyLock;

use crate::scratch::{Crate, target};

/// Most of its pages come from what rustc has compiled.
const REEXPORTING: &str = "
    pub use documented::{PAUSE, bare, errors, home, numbers};
    olt::lattice! { pub mod farm { extends documented::zoo; type Goat <: Animal; } }
";

/// The HTML of each page by its path, without those that only redirect.
static PAGES: LazyLock<BTreeMap<String, String>> = LazyLock::new(|| {
    let scratch = Crate::new("documented", include_str!("documented.rs"));
    let leaves: String = (0..100).map(|n| format!("Leaf{n},")).collect();
    let wide = format!("enum Root {{ Few {{ One }}, Many {{ {leaves} }} }}");
    scratch.write("wide.olt", wide);
    let user = Crate::new("reexporting", REEXPORTING);
    user.add_to_manifest(&scratch.as_dependency());
    // In turn, since rustdoc links only to a crate whose pages are already there.
    for package in ["-p=documented", "-p=reexporting"] {
        let arguments = ["doc", "--no-deps", package];
        let printed = user.cargo(&arguments, &[("RUSTDOCFLAGS", "-Dwarnings")]);
        assert_eq!(printed.unwrap_or_else(|errors| panic!("{errors}")), "");
    }
    let mut pages = BTreeMap::new();
    read(&target().join("doc/documented"), "", &mut pages);
    read(&target().join("doc/reexporting"), "user/", &mut pages);
    pages.retain(|_, html| !html.contains("<title>Redirection</title>"));
    pages
});

fn read(folder: &Path, prefix: &str, pages: &mut BTreeMap<String, String>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = format!("{prefix}{}", path.file_name().unwrap().display());
        if path.is_dir() {
            read(&path, &(name + "/"), pages);
        } else if let Some(name) = name.strip_suffix(".html") {
            pages.insert(name.to_owned(), fs::read_to_string(path).unwrap());
        }
    }
}

/// What a page shows, with each link in `[]`.
fn text(page: &str) -> String {
    let mut text = String::new();
    for (tag, rest) in PAGES[page].split('<').filter_map(|it| it.split_once('>')) {
        text += match tag.split(' ').next() {
            Some("a") => "[",
            Some("/a") => "]",
            _ => "",
        };
        text += rest;
    }
    let entities = [("&lt;", "<"), ("&gt;", ">"), ("&amp;", "&")];
    entities
        .iter()
        .fold(text, |it, (from, to)| it.replace(from, to))
}

#[track_caller]
fn assert_shows(page: &str, expected: &str) {
    let text = text(page);
    assert!(text.contains(expected), "{page}: {text}");
}

#[test]
fn a_names_page_shows_its_place_in_the_lattice() {
    for (page, expected) in [
        (
            "zoo/struct.Dog",
            "A “good” boy, unlike a [Wolf].\n\
             Equivalent to: [Doggy].\n\
             Direct supertypes: [Pet], r#fn, [Canine].\n\
             Direct subtypes: [Puppy], [Hound].",
        ),
        ("zoo/struct.Puppy", "Declared disjoint from: [Hound]."),
        ("zoo/struct.Wolf", "Declared disjoint from: [Pet]."),
        ("zoo/struct.Pet", "Declared disjoint from: [Wolf]."),
        ("zoo/struct.Animal", "Declared disjoint from: [Seq]<Any>."),
        ("zoo/struct.Canine", "Normal form: [Dog] | [Wolf]."),
        ("zoo/struct.Odd", "form: { Dog: [Seq]<[Dog]> & ![Pet] }."),
        (
            "zoo/struct.List",
            "Upper bound: [Debug] & [Seq]<Item>.\n\
             Direct supertypes: [Debug], [Seq], [Tree].",
        ),
        ("zoo/struct.List", "Item is covariant: a subtype"),
        ("zoo/struct.Pipe", "In is contravariant: a supertype"),
        ("zoo/struct.Tree", "Equal to: T | [List]<[Tree]<T>>."),
        ("zoo/struct.Pipe", "State is invariant"),
        ("zoo/is/trait.Dog", "Implemented by the subtypes of [Dog]."),
        ("zoo/enum.Kind", "A “good” boy"),
        ("home/struct.Cat", "Direct supertypes: [Animal], [Pet]."),
        (
            "errors/enum.Db",
            "Part of: [Error].\nParts: [String], [Missing], [Locked].",
        ),
        ("errors/struct.Missing", "Variant of: [Db]."),
        ("wide/struct.Few", "Variant of: [Root].\nVariants: [One]."),
        ("errors/enum.Db", "Declared disjoint from: [Http]."),
        ("wide/struct.Many", "[Leaf38], [Leaf39] and more."),
    ] {
        assert_shows(page, expected);
    }
}

#[test]
fn links_in_comments_on_values_start_in_the_lattices_module() {
    let own = "See [Missing], [Kind::Db], [the set], [is::Db] and [a dog].";
    assert_shows("errors/enum.Error", own);
    for page in ["errors/struct.Locked", "errors/enum.Found"] {
        assert_shows(
            page,
            "Unlike [Timeout], [text] or a [Vec], as in list[Missing].",
        );
    }
    assert_shows("errors/enum.Http", "Not [self::Locked].");
    assert!(PAGES["errors/enum.Error"].contains("title=\"struct documented::Rex\">a dog"));
}

#[test]
fn a_modules_page_shows_its_hierarchy() {
    let picture = |module: &str| {
        let html = &PAGES[&format!("{module}/index")];
        let (_, rest) = html.split_once("<svg")?;
        Some(rest.split_once("</svg>")?.0)
    };
    assert_shows("zoo/index", "Some animals.");
    for (module, expected) in [
        ("zoo", "href=\"struct.Puppy.html\""),
        ("zoo", ">List&lt;Item&gt;<"),
        ("home", "href=\"struct.Cat.html\""),
        ("errors", "href=\"enum.Retry.html\""),
        ("bare", ">Low<"),
        ("user/farm", "href=\"struct.Goat.html\""),
    ] {
        let picture = picture(module).expect(module);
        assert!(picture.contains(expected), "{picture}");
    }
    assert_eq!(picture("wide"), None);
    assert_shows("wide/index", "[Many], and 100 directly under it");
}

#[test]
fn no_page_shows_a_private_name() {
    assert!(PAGES.len() > 100, "{}", PAGES.len());
    let mut found = BTreeMap::new();
    for (page, html) in &*PAGES {
        let words = html.split(|it: char| !it.is_alphanumeric() && it != '_');
        for word in words.filter(|word| word.contains("__")) {
            found.insert(word, page);
        }
    }
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
fn a_lattice_without_items_can_be_documented() {
    let source = "olt::lattice! {
        #[olt(skip(markers, traits, kinds))]
        pub mod claims_only { type Seq<+T>; type Stack<+T> <: Seq<T>; enum Light { Red, Green } }
    }";
    let documented = Crate::new("claims-only", source).cargo(&["doc", "--no-deps"], &[]);
    assert_eq!(documented.err(), None);
}
