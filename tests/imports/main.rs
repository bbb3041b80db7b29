//! Imports run one way: no modules lie on a circle, at any level of any package.

mod module;
mod package;

use std::collections::BTreeMap;
use std::path::Path;

use package::Package;

const PACKAGES: [&str; 5] = ["olt", "olt-core", "olt-macros", "olt-runtime", "olt-cli"];

fn read(name: &str) -> Package {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(if name == "olt" { "." } else { name });
    let mut package = Package::default();
    package.add_folder(&folder.join("src"), &[]);
    package
}

/// The modules of a package in the picture of ARCHITECTURE.md, each with the number of its line.
fn pictured(name: &str) -> BTreeMap<&'static str, usize> {
    let picture = include_str!("../../ARCHITECTURE.md").split("```").nth(1);
    let lines = picture.unwrap().lines();
    let lines = lines.skip_while(|line| line.split(' ').next() != Some(name));
    let mut modules = BTreeMap::new();
    for (number, (left, _)) in lines.map_while(|line| line.split_once('|')).enumerate() {
        let words = left.split_whitespace().filter(|word| *word != name);
        modules.extend(words.map(|word| (word, number)));
    }
    modules
}

#[test]
fn no_package_has_a_circle() {
    for name in PACKAGES {
        assert_eq!(read(name).circles(), [""; 0], "in {name}");
    }
}

#[test]
fn imports_run_down_the_picture_of_the_layers() {
    for name in PACKAGES {
        let (modules, lines) = (read(name).top_level(), pictured(name));
        assert_eq!(Vec::from_iter(modules.keys()), Vec::from_iter(lines.keys()));
        for (user, used) in &modules {
            let mut wrong = used.clone();
            wrong.retain(|used| lines.get(used.as_str()) <= lines.get(user.as_str()));
            assert!(wrong.is_empty(), "in {name}, {user} uses {wrong:?}");
        }
    }
}

#[test]
fn circles_are_found_however_they_are_written() {
    let circles = |last: &str| {
        let mut package = Package::default();
        for (module, source) in [
            ("", "mod a; mod b; pub use a::Inner;"),
            (
                "a",
                "mod x; mod y; pub use x::Inner; pub fn run() { y::go() }",
            ),
            (
                "a x",
                "use crate::b::{self, Low as _}; use super::y::go; pub struct Inner;",
            ),
            ("a y", "pub fn go() {}"),
            ("b", "pub struct Low;"),
        ] {
            let source = match last.split_once(": ") {
                Some((edited, more)) if edited == module => format!("{source} {more}"),
                _ => source.to_owned(),
            };
            package.add(
                module.split_whitespace().map(String::from).collect(),
                &source,
            );
        }
        package.circles()
    };
    for (edit, circle) in [
        ("b: use crate::Inner;", "/a/x uses /b, /b uses /a/x"),
        (
            "b: fn f() { super::a::y::go() }",
            "/a/x uses /b, /b uses /a/y",
        ),
        ("a y: use super::{Inner};", "/a/x uses /a/y, /a/y uses /a/x"),
        (
            "a y: mod m { use super::super::run; }",
            "/a uses /a/y, /a/y uses /a",
        ),
    ] {
        assert_eq!(circles(edit), [circle]);
    }
    for edit in [
        "",
        "b: fn f() { quote!(crate::a::run()) }",
        "b: mod tests { use crate::a; }",
        "b: use one::*; use other::*; fn f() { g::h() }",
    ] {
        assert_eq!(circles(edit), [""; 0]);
    }
}
