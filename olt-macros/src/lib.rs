//! The procedural macros behind `olt`: tokens in, Rust out, errors at the user's tokens.
//!
//! This crate is internal and promises no stability: depend on `olt`.
