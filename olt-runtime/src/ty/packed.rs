//! Types as one byte string, in which a shared part is stored once.
//!
//! rustc walks a constant made of references as a tree, which takes exponential time on a shared
//! type; a byte string costs it next to nothing. A node is, with numbers in little-endian order:
//!
//! | Bytes | Content |
//! |---|---|
//! | 1 | the tag of its form, and a bit that says whether its text is written in backticks |
//! | 16 | its fingerprint |
//! | 8 | its size |
//! | 4 | the length of its name or label |
//! | 4 | the number of its operands |
//! | any | its name or label |
//! | 4 each | the offsets of its operands |

use super::form::{Form, Summary};
use super::node::{List, Node};

const IN_BACKTICKS: u8 = 0x80;

/// Appends a node whose operands lie at `offsets`.
pub fn write(
    form: Form<'_>,
    in_backticks: bool,
    summary: Summary,
    offsets: &[u32],
    mut append: impl FnMut(&[u8]),
) {
    append(&[form.tag() | if in_backticks { IN_BACKTICKS } else { 0 }]);
    append(&summary.fingerprint.to_le_bytes());
    append(&summary.size.to_le_bytes());
    append(&(form.text().len() as u32).to_le_bytes());
    append(&(offsets.len() as u32).to_le_bytes());
    append(form.text().as_bytes());
    for offset in offsets {
        append(&offset.to_le_bytes());
    }
}

impl<'a> Node<'a> {
    /// The node that [`write()`] put at `offset`.
    pub const fn unpack(bytes: &'a [u8], offset: usize) -> Self {
        let mut rest = bytes.split_at(offset).1;
        let [tag] = take(&mut rest);
        let fingerprint = u128::from_le_bytes(take(&mut rest));
        let size = u64::from_le_bytes(take(&mut rest));
        let text_length = u32::from_le_bytes(take(&mut rest)) as usize;
        let count = u32::from_le_bytes(take(&mut rest)) as usize;
        let (text, rest) = rest.split_at(text_length);
        Self {
            form: Form::from_parts(tag & !IN_BACKTICKS, utf8(text)),
            in_backticks: tag & IN_BACKTICKS != 0,
            operands: List::Packed(bytes, rest.as_chunks().0.split_at(count).0),
            summary: Summary { fingerprint, size },
        }
    }
}

pub(super) const fn utf8(bytes: &[u8]) -> &str {
    match core::str::from_utf8(bytes) {
        Ok(text) => text,
        Err(_) => panic!("olt packs names as UTF-8"),
    }
}

const fn take<const N: usize>(bytes: &mut &[u8]) -> [u8; N] {
    let (first, rest) = bytes.split_first_chunk().expect("olt packs whole nodes");
    *bytes = rest;
    *first
}
