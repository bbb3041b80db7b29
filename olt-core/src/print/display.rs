//! Terms as text.

use olt_runtime::ty::{node::Node, print};

use super::pack::Packer;
#[cfg(feature = "library")]
use crate::limits::PRINTED_BYTES;
use crate::terms::{Term, Terms};

/// A term exactly as `olt::Ty` displays it. Past `max_bytes` it stops, and ends in `…`.
pub fn display(terms: &Terms, term: Term, max_bytes: usize) -> String {
    display_with(&mut Packer::default(), terms, term, max_bytes)
}

/// Like [`display`], for many terms that share their parts: the packer keeps those.
pub fn display_with(packer: &mut Packer, terms: &Terms, term: Term, max_bytes: usize) -> String {
    let offset = packer.add(terms, term);
    display_tree(&Node::unpack(packer.bytes(), offset), max_bytes)
}

/// Any type as text. Past `max_bytes` it stops, and ends in `…`.
pub fn display_tree(tree: &impl print::Tree, max_bytes: usize) -> String {
    let mut text = String::new();
    print::truncated(tree, max_bytes, &mut text).expect("a string takes any text");
    text
}

/// The whole text of a term. Terms share their parts, so it can be exponentially long.
#[cfg(feature = "library")]
pub fn display_whole(terms: &Terms, term: Term) -> Result<String, TooLong> {
    let text = display(terms, term, PRINTED_BYTES);
    if text.ends_with('…') {
        Err(TooLong)
    } else {
        Ok(text)
    }
}

/// A text would pass [`PRINTED_BYTES`].
#[cfg(feature = "library")]
#[derive(Clone, Copy, Debug)]
pub struct TooLong;

#[cfg(feature = "library")]
impl std::fmt::Display for TooLong {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            f,
            "written out, the type passes the limit of {PRINTED_BYTES} bytes"
        )
    }
}
