//! Tests that run the compiler: on the cases in `fail` and `pass`, and on generated crates.
//!
//! After a change in wording, `TRYBUILD=overwrite cargo test -p ui-tests` updates the `.stderr` files.
//! They also hold rustc's own messages, as Rust 1.95 words them, so another version can differ.

mod agreement;
mod attributes;
mod builds;
mod conditions;
mod data;
#[cfg(unix)]
mod editor;
mod manual;
mod names;
mod other_crates;
mod probes;
#[path = "../../tests/solver/random.rs"]
mod random;
mod rules;
mod rustdoc;
mod scratch;
mod subsets;
mod values;

#[test]
fn cases() {
    let cases = trybuild::TestCases::new();
    cases.compile_fail("fail/*/*.rs");
    cases.pass("pass/*.rs");
}
