//! Which words are names.

use unicode_ident::{is_xid_continue, is_xid_start};

/// Whether a word is a keyword in every edition from 2018 on. `gen`, which only the 2024 edition
/// reserves, may be written bare.
pub(super) fn is_keyword(word: &[u8]) -> bool {
    // Patterns over bytes compile to a decision tree even unoptimised; those over strings do not.
    #[rustfmt::skip]
    let found = matches!(
        word,
        b"abstract" | b"as" | b"async" | b"await" | b"become" | b"box" | b"break" | b"const"
            | b"continue" | b"do" | b"dyn" | b"else" | b"enum" | b"extern" | b"false" | b"final"
            | b"fn" | b"for" | b"if" | b"impl" | b"in" | b"let" | b"loop" | b"macro" | b"match"
            | b"mod" | b"move" | b"mut" | b"override" | b"priv" | b"pub" | b"ref" | b"return"
            | b"static" | b"struct" | b"trait" | b"true" | b"try" | b"type" | b"typeof"
            | b"unsafe" | b"unsized" | b"use" | b"virtual" | b"where" | b"while" | b"yield"
    );
    found
}

/// Whether Rust refuses a word as an identifier even after `r#`.
pub(super) fn is_forbidden(word: &[u8]) -> bool {
    matches!(word, b"_" | b"crate" | b"self" | b"Self" | b"super")
}

/// Whether a word names a type that every lattice has.
pub(super) fn is_built_in(word: &[u8]) -> bool {
    matches!(word, b"Any" | b"Never")
}

/// Whether a name must be written with `r#` to be an identifier in every edition.
pub fn needs_raw(name: &str) -> bool {
    is_keyword(name.as_bytes()) || name == "gen"
}

/// Whether a word, given without `r#`, can be declared.
pub fn is_name(word: &str) -> bool {
    let mut chars = word.chars();
    chars.next().is_some_and(|c| c == '_' || is_xid_start(c))
        && chars.all(is_xid_continue)
        && !is_forbidden(word.as_bytes())
        && !is_built_in(word.as_bytes())
}
