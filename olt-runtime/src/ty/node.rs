//! [`Ty`], and the nodes that it is made of.

use core::hash::{Hash, Hasher};
use core::iter::FusedIterator;
use core::ops::Range;

use super::form::Form;
pub use super::form::Summary;

/// A type over borrowed storage, so that the compiler's side can print one too.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    pub(super) form: Form<'a>,
    /// Whether its name or label is no Rust identifier. That takes Unicode's tables to tell, which
    /// this crate lacks.
    pub(super) in_backticks: bool,
    pub(super) operands: List<'a>,
    pub(super) summary: Summary,
}

/// The operands of a node.
#[derive(Clone, Copy)]
pub enum List<'a> {
    /// Those of a type that a macro knew in full: all packed nodes, and the offsets of these.
    Packed(&'a [u8], &'a [[u8; 4]]),
    /// The arguments of a generic marker.
    Slice(&'a [Ty]),
    /// Two lists end to end, since generic `const` code cannot join slices, and their summed length.
    Pair(&'a [List<'a>; 2], usize),
}

impl<'a> List<'a> {
    pub(super) const fn count(&self) -> usize {
        match *self {
            Self::Packed(_, offsets) => offsets.len(),
            Self::Slice(types) => types.len(),
            Self::Pair(_, count) => count,
        }
    }

    pub(super) const fn get(&self, position: usize) -> Node<'a> {
        match *self {
            Self::Packed(bytes, offsets) => {
                Node::unpack(bytes, u32::from_le_bytes(offsets[position]) as usize)
            }
            Self::Slice(types) => types[position].0,
            Self::Pair([front, back], _) => match position.checked_sub(front.count()) {
                None => front.get(position),
                Some(rest) => back.get(rest),
            },
        }
    }
}

/// A type in normal form, as a constant.
///
/// Two are equal when they are spelled alike. That takes constant time, through a 128-bit hash of
/// their structure. What `Display` writes parses back; `Debug` writes the same, cut short if huge.
#[derive(Clone, Copy)]
pub struct Ty(pub(super) Node<'static>);

impl Ty {
    /// `==` for `const` code.
    pub const fn equals(self, other: Self) -> bool {
        self.0.summary.fingerprint == other.0.summary.fingerprint
    }

    /// The number of names that it spells, with `Any`, `Never` and every constructor. It saturates.
    pub const fn size(self) -> usize {
        let size = self.0.summary.size;
        if size > usize::MAX as u64 {
            usize::MAX
        } else {
            size as usize
        }
    }

    /// The outermost part.
    pub const fn form(self) -> Form<'static> {
        self.0.form
    }

    /// The operand at `position`, if there are that many.
    pub const fn operand(self, position: usize) -> Option<Self> {
        if position < self.0.operands.count() {
            Some(Self(self.0.operands.get(position)))
        } else {
            None
        }
    }

    /// The operands, in the order in which they are displayed.
    pub const fn operands(self) -> Operands {
        Operands {
            parent: self,
            positions: 0..self.0.operands.count(),
        }
    }
}

impl PartialEq for Ty {
    fn eq(&self, other: &Self) -> bool {
        self.equals(*other)
    }
}

impl Eq for Ty {}

impl Hash for Ty {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.summary.fingerprint.hash(state);
    }
}

/// The iterator of [`Ty::operands`].
#[derive(Clone, Debug)]
pub struct Operands {
    parent: Ty,
    positions: Range<usize>,
}

impl Iterator for Operands {
    type Item = Ty;

    fn next(&mut self) -> Option<Ty> {
        self.parent.operand(self.positions.next()?)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.positions.size_hint()
    }
}

impl DoubleEndedIterator for Operands {
    fn next_back(&mut self) -> Option<Ty> {
        self.parent.operand(self.positions.next_back()?)
    }
}

impl ExactSizeIterator for Operands {}

impl FusedIterator for Operands {}
