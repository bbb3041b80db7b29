//! Types with their names resolved, still in the user's spelling.

use crate::source::Span;
use crate::syntax::Relation;
use crate::terms::{DeclId, Symbol, Term};

/// A type as written, with its meaning. Unlike a [`Term`], it keeps aliases and the order of
/// operands, so that an error can speak in the user's words.
#[derive(Clone, Debug)]
pub(crate) struct Written {
    pub(crate) term: Term,
    pub(crate) span: Span,
    pub(crate) shape: Shape,
    pub(crate) operands: Vec<Written>,
}

/// The outermost construct of a [`Written`] type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    /// `Any`, `Never`, or a name that `for` brings in.
    Atom,
    /// A declared name, applied to the operands.
    Name(DeclId),
    /// A parameter of the enclosing declaration.
    Param(u32),
    Union,
    Intersection,
    Not,
    /// The result is the last operand.
    Function,
    Tuple,
    /// Each operand is a field. A record with one field is just that field.
    Record,
    Field(Symbol),
}

impl Relation<Written> {
    /// What it says, as one or two `(sub, sup)` pairs.
    pub(crate) fn pairs(&self) -> impl Iterator<Item = (Term, Term)> + use<> {
        let (sub, sup) = (self.sub.term, self.sup.term);
        std::iter::once((sub, sup)).chain(self.both_ways.then_some((sup, sub)))
    }
}
