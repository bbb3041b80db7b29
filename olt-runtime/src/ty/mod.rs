//! Types as values.

#[doc(hidden)]
pub mod build;
#[doc(hidden)]
pub mod node;
#[doc(hidden)]
pub mod packed;
#[doc(hidden)]
pub mod print;
#[doc(hidden)]
pub mod spelled;

use core::fmt;
use core::hash::{Hash, Hasher};
use core::iter::FusedIterator;
use core::ops::Range;

use node::Node;

/// The most bytes of a type that `Debug` shows: the text of a shared type can be exponential.
const DEBUG_BYTES: usize = 4096;

/// A Rust type that stands for a type of a lattice.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a type of a lattice",
    note = "markers and the types that `olt::ty!` gives are; a Rust type bound with `impl` is not"
)]
pub trait Type {
    /// The normal form.
    const TY: Ty;
}

/// The top type, which is above every other.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Any;

impl Type for Any {
    const TY: Ty = build::leaf(Form::Any);
}

/// The bottom type, which is below every other.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Never;

impl Type for Never {
    const TY: Ty = build::leaf(Form::Never);
}

/// The outermost part of a [`Ty`]. Names and labels come without `r#`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Form<'a> {
    /// The top type.
    Any,
    /// The bottom type.
    Never,
    /// A name without parameters.
    Name(&'a str),
    /// A declared constructor. The operands are its arguments.
    Apply(&'a str),
    /// A function. The operands are its inputs and then its result.
    Function,
    /// A tuple of the operands.
    Tuple,
    /// A record with one field, whose type is the operand. A wider record is an intersection.
    Field(&'a str),
    /// The negation of the operand, which is a name or an application of any constructor.
    Not,
    /// The intersection of two or more operands.
    Intersection,
    /// The union of two or more operands.
    Union,
}

/// A type in normal form, as a constant.
///
/// Two are equal when they are spelled alike. That takes constant time, through a 128-bit hash of
/// their structure. What `Display` writes parses back; `Debug` writes the same, cut short if huge.
#[derive(Clone, Copy)]
pub struct Ty(Node<'static>);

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

impl fmt::Display for Ty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        print::padded(self.0, f)
    }
}

impl fmt::Debug for Ty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        print::truncated(self.0, DEBUG_BYTES, f)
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
