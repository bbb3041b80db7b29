//! Imports run one way: no modules lie on a circle, at any level of any package.

mod module;
mod package;

use std::path::Path;

use package::Package;

#[test]
fn no_package_has_a_circle() {
    let mut circles = String::new();
    for name in [".", "olt-core", "olt-macros", "olt-runtime", "olt-cli"] {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(name);
        let mut package = Package::default();
        package.add_folder(&folder.join("src"), &[]);
        for circle in package.circles() {
            circles += &format!("\n{name}: {circle}");
        }
    }
    assert!(circles.is_empty(), "{circles}");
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
