//! Which words are names.

use olt_runtime::ty::print::needs_raw_prefix;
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

/// Whether a word, given without `r#`, can be declared.
pub fn is_name(word: &str) -> bool {
    let mut chars = word.chars();
    chars.next().is_some_and(|c| c == '_' || is_xid_start(c))
        && chars.all(is_xid_continue)
        && !is_forbidden(word.as_bytes())
        && !is_built_in(word.as_bytes())
}

/// A name as it must be written: a keyword gets its `r#`.
pub fn identifier(name: &str) -> String {
    if needs_raw_prefix(name) {
        format!("r#{name}")
    } else {
        name.to_owned()
    }
}
