//! Small values that stand for the parts of one lattice.

use std::ops::Not;
use std::sync::atomic::{AtomicUsize, Ordering};

use olt_core::terms::{DeclId, Symbol, Term};

use super::{Error, ErrorKind};

/// A type in one [`Lattice`](super::Lattice), which every other lattice refuses.
///
/// Two are `==` if they are built alike, up to the order of operands and De Morgan's laws. To compare
/// what they mean, ask [`is_equiv`](super::Lattice::is_equiv). `!ty` is the negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Type(Owned<Term>);

impl Type {
    /// The top type, in every lattice.
    pub const ANY: Self = Self(Owner::EVERY.of(Term::ANY));
    /// The bottom type, in every lattice.
    pub const NEVER: Self = Self(Owner::EVERY.of(Term::NEVER));
}

impl Not for Type {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0.owner.of(!self.0.value))
    }
}

/// A declared name with parameters, from [`Lattice::constructor`](super::Lattice::constructor).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Constructor(pub(super) Owned<DeclId>);

/// The name of a record's field, from [`Lattice::label`](super::Lattice::label).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Label(pub(super) Owned<Symbol>);

/// An index, with the lattice in which it means something.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Owned<T> {
    owner: Owner,
    value: T,
}

/// The identity of a lattice. All handles are made and opened through it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Owner(usize);

impl Owner {
    const EVERY: Self = Self(0);

    pub(super) fn unique() -> Self {
        static LAST: AtomicUsize = AtomicUsize::new(0);
        let last = LAST.fetch_update(Ordering::Relaxed, Ordering::Relaxed, |n| n.checked_add(1));
        Self(last.expect("fewer than `usize::MAX` lattices are made") + 1)
    }

    pub(super) const fn of<T>(self, value: T) -> Owned<T> {
        Owned { owner: self, value }
    }

    pub(super) fn open<T>(self, handle: Owned<T>) -> Result<T, Error> {
        if handle.owner == self || handle.owner == Self::EVERY {
            return Ok(handle.value);
        }
        let message = "a type, constructor or label of another lattice was passed to this one";
        Err(Error::new(ErrorKind::Foreign, message))
    }

    pub(super) fn ty(self, term: Term) -> Type {
        let is_built_in = term.positive() == Term::ANY;
        Type(if is_built_in { Self::EVERY } else { self }.of(term))
    }

    pub(super) fn types(self, terms: &[Term]) -> Vec<Type> {
        terms.iter().map(|&term| self.ty(term)).collect()
    }

    pub(super) fn term(self, ty: Type) -> Result<Term, Error> {
        self.open(ty.0)
    }

    pub(super) fn terms(self, types: impl IntoIterator<Item = Type>) -> Result<Vec<Term>, Error> {
        types.into_iter().map(|ty| self.term(ty)).collect()
    }

    pub(super) fn pairs(
        self,
        pairs: impl IntoIterator<Item = (Type, Type)>,
    ) -> Result<Vec<(Term, Term)>, Error> {
        let open = |(first, second)| Ok((self.term(first)?, self.term(second)?));
        pairs.into_iter().map(open).collect()
    }
}
