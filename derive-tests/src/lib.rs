//! Tests of olt's value enums with the derives of other crates.

/// The page of the manual whose examples use those crates.
#[cfg(doctest)]
#[doc = include_str!("../../docs/values.md")]
mod values {}
