//! Which texts are names, and how a name is written.
//!
//! A name is any one line. One that is a Rust identifier is written bare, or after `r#` if it is a
//! keyword. Any other is written in backticks, with its own backticks doubled.

use std::fmt;

use olt_runtime::ty::print::{needs_raw_prefix, write_name};
use unicode_ident::{is_xid_continue, is_xid_start};

/// Whether a word is a keyword in every edition from 2018 on. `gen`, which only the 2024 edition
/// reserves, may be written bare.
pub(super) fn is_keyword(word: &[u8]) -> bool {
    // Unoptimised, the list costs a call for each keyword, so most names must not reach it.
    matches!(word, [b'a'..=b'y', b'a'..=b'y', ..])
        && word.len() <= "continue".len()
        && word != b"gen"
        && str::from_utf8(word).is_ok_and(needs_raw_prefix)
}

/// Whether Rust refuses a word as an identifier even after `r#`.
pub(super) fn is_forbidden(word: &[u8]) -> bool {
    matches!(word, b"_" | b"crate" | b"self" | b"Self" | b"super")
}

/// Whether a word names a type that every lattice has.
pub(super) fn is_built_in(word: &[u8]) -> bool {
    matches!(word, b"Any" | b"Never")
}

/// Whether Rust takes a name as an identifier, perhaps after `r#`.
pub fn is_identifier(name: &str) -> bool {
    // Unoptimised, bytes are far quicker than characters, and nearly all names are ASCII.
    let mut rest = name.as_bytes();
    while let [b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_', after @ ..] = rest {
        rest = after;
    }
    if rest.is_empty() {
        return !matches!(name.as_bytes(), [] | [b'0'..=b'9', ..])
            && !is_forbidden(name.as_bytes());
    }
    let mut chars = name.chars();
    chars.next().is_some_and(|c| c == '_' || is_xid_start(c)) && chars.all(is_xid_continue)
}

/// Why a text cannot be declared, even in backticks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NotAName {
    /// It has no characters.
    Empty,
    /// It has a line feed or a carriage return.
    LineBreak,
    /// It is `Any`, `Never` or `_`.
    Reserved,
}

impl fmt::Display for NotAName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Empty => "a name cannot be empty",
            Self::LineBreak => "a name cannot hold a line break",
            Self::Reserved => "`Any`, `Never` and `_` are reserved",
        })
    }
}

/// Succeeds if a text, taken as it is, can be declared as a name.
pub fn check_name(name: &str) -> Result<(), NotAName> {
    match name {
        "" => Err(NotAName::Empty),
        _ if name == "_" || is_built_in(name.as_bytes()) => Err(NotAName::Reserved),
        _ if name.contains(['\n', '\r']) => Err(NotAName::LineBreak),
        _ => Ok(()),
    }
}

/// A name as it is written in a lattice. [`unspell`](crate::source::unspell) undoes it.
pub fn spell(name: &str) -> String {
    let mut spelled = String::new();
    write_name(name, !is_identifier(name), &mut spelled).expect("a string takes any text");
    spelled
}

/// A name that [is an identifier](is_identifier), as it is written in Rust: a keyword gets `r#`.
pub fn identifier(name: &str) -> String {
    if needs_raw_prefix(name) {
        format!("r#{name}")
    } else {
        name.to_owned()
    }
}
