//! Subtyping with unions, intersections and negations, decided at build time.

#![no_std]

/// What generated code uses. It is no part of the public API.
#[doc(hidden)]
pub mod __private {}
