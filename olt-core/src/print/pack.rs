//! Terms as the byte string behind `olt::Ty`.

use olt_runtime::ty::packed;

use super::canonical::{Spellings, form};
use crate::syntax::is_identifier;
use crate::terms::{Node, Term, Terms};

/// Packs any number of terms into one byte string, in which they share their common parts.
#[derive(Clone, Debug, Default)]
pub struct Packer {
    spellings: Spellings,
    /// The offset of each spelling.
    offsets: Vec<u32>,
    bytes: Vec<u8>,
}

impl Packer {
    /// Packs a term, and gives its offset.
    pub fn add(&mut self, terms: &Terms, term: Term) -> usize {
        self.spellings.add(terms, term);
        for (&part, spelling) in &self.spellings.0[self.offsets.len()..] {
            let operands = spelling.operands.iter();
            let operands: Vec<_> = operands.map(|&operand| self.offset(operand)).collect();
            self.offsets.push(self.bytes.len() as u32);
            let append = |bytes: &[u8]| self.bytes.extend_from_slice(bytes);
            let form = form(terms, part);
            // Backticks are for text that parses back, which that of a variable never does.
            let is_declared = !matches!(terms.node(part), Node::Var(_) | Node::Param(_));
            let in_backticks =
                is_declared && !form.text().is_empty() && !is_identifier(form.text());
            packed::write(form, in_backticks, spelling.summary, &operands, append);
        }
        self.offset(term) as usize
    }

    /// Everything packed so far.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    fn offset(&self, term: Term) -> u32 {
        let position = self.spellings.0.get_index_of(&term);
        self.offsets[position.expect("the term was added")]
    }
}
