//! Terms as text.

use olt_runtime::ty::{packed, print};

use crate::pack::Packer;
use crate::terms::{Term, Terms};

/// A term exactly as `olt::Ty` displays it. Past `max_bytes` it stops, and ends in `…`.
pub fn display(terms: &Terms, term: Term, max_bytes: usize) -> String {
    let mut packer = Packer::default();
    let offset = packer.add(terms, term);
    let mut text = String::new();
    print::truncated(packed::read(packer.bytes(), offset), max_bytes, &mut text)
        .expect("a string takes any text");
    text
}
