//! Values, patterns and sets as a user meets them. The tests with other crates' derives, and those
//! that generate programs, are in `ui-tests`.

#[macro_use]
#[path = "../macros/probe.rs"]
#[expect(unused_macros, reason = "the tests of macros use the rest")]
mod probe;

mod attributes;
mod conversions;
mod foreign;
mod patterns;
mod scope;
mod sets;
