//! Small values that stand for the parts of one lattice, and the record of those given out.
//!
//! A handle is an id of the core and a stamp. Ids alone would not do: another lattice has the same
//! ones, and an id is used again once its part is released.

use std::ops::Not;
use std::sync::{Mutex, PoisonError};

use olt_core::lattice::{DeclId, Symbol, Term};
use olt_core::util::hash::FastMap;

use super::error::{Error, ErrorKind};

/// A type in one [`Lattice`](super::Lattice), which every other lattice refuses.
///
/// Two are `==` if they are built alike, up to the order of operands and De Morgan's laws. To compare
/// what they mean, ask [`is_equiv`](super::Lattice::is_equiv). `!ty` is the negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Type(Term, Stamp);

impl Type {
    /// The top type, in every lattice.
    pub const ANY: Self = Self(Term::ANY, Stamp::BUILT_IN);
    /// The bottom type, in every lattice.
    pub const NEVER: Self = Self(Term::NEVER, Stamp::BUILT_IN);
}

impl Not for Type {
    type Output = Self;

    fn not(self) -> Self {
        Self(!self.0, self.1)
    }
}

/// A declared name with parameters, from [`Lattice::constructor`](super::Lattice::constructor).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Constructor(DeclId, Stamp);

/// The name of a record's field, from [`Lattice::label`](super::Lattice::label).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Label(Symbol, Stamp);

/// A period in the life of one lattice. Cloning it or releasing handles starts a new one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Stamp(u64);

impl Stamp {
    const BUILT_IN: Self = Self(0);

    fn unique() -> Self {
        // Not every target has 64-bit atomics.
        static LAST: Mutex<u64> = Mutex::new(Stamp::BUILT_IN.0);
        let mut last = LAST.lock().unwrap_or_else(PoisonError::into_inner);
        *last += 1;
        Self(*last)
    }
}

/// What a handle stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Part {
    /// A type and its negation.
    Node(Term),
    Constructor(DeclId),
    Label(Symbol),
}

/// The handles that a lattice accepts. Each part keeps the stamp of its first handle, so that all
/// its handles are equal.
pub(super) struct Handles {
    now: Stamp,
    /// In the order in which the parts got their first handle.
    stamps: FastMap<Part, Stamp>,
}

impl Handles {
    pub(super) fn new() -> Self {
        Self {
            now: Stamp::unique(),
            stamps: FastMap::from_iter([(Part::Node(Term::ANY), Stamp::BUILT_IN)]),
        }
    }

    /// A copy that accepts the handles so far. Neither accepts the other's later ones.
    pub(super) fn fork(&mut self) -> Self {
        self.now = Stamp::unique();
        Self {
            now: Stamp::unique(),
            stamps: self.stamps.clone(),
        }
    }

    pub(super) fn count(&self) -> usize {
        self.stamps.len()
    }

    /// Stops accepting all but the first `count` handles.
    pub(super) fn truncate(&mut self, count: usize) {
        self.stamps.truncate(count);
        self.now = Stamp::unique();
    }

    pub(super) fn ty(&mut self, term: Term) -> Type {
        Type(term, self.stamp(Part::Node(term.positive())))
    }

    pub(super) fn types(&mut self, terms: impl IntoIterator<Item = Term>) -> Vec<Type> {
        terms.into_iter().map(|term| self.ty(term)).collect()
    }

    pub(super) fn constructor(&mut self, decl: DeclId) -> Constructor {
        Constructor(decl, self.stamp(Part::Constructor(decl)))
    }

    pub(super) fn label(&mut self, symbol: Symbol) -> Label {
        Label(symbol, self.stamp(Part::Label(symbol)))
    }

    fn stamp(&mut self, part: Part) -> Stamp {
        *self.stamps.entry(part).or_insert(self.now)
    }

    fn check<Id>(&self, part: Part, stamp: Stamp, id: Id) -> Result<Id, Error> {
        if self.stamps.get(&part) == Some(&stamp) {
            return Ok(id);
        }
        let message = "this type, constructor or label is of another lattice, \
                       or of a temporary scope that has ended";
        Err(Error::new(ErrorKind::Foreign, message))
    }
}

/// The arguments of a call: handles, and pairs and lists of them.
pub(super) trait Arguments {
    type Ids;

    /// What they stand for, unless one is foreign.
    fn ids(self, handles: &Handles) -> Result<Self::Ids, Error>;
}

impl Arguments for () {
    type Ids = ();

    fn ids(self, _: &Handles) -> Result<(), Error> {
        Ok(())
    }
}

impl Arguments for Type {
    type Ids = Term;

    fn ids(self, handles: &Handles) -> Result<Term, Error> {
        handles.check(Part::Node(self.0.positive()), self.1, self.0)
    }
}

impl Arguments for Constructor {
    type Ids = DeclId;

    fn ids(self, handles: &Handles) -> Result<DeclId, Error> {
        handles.check(Part::Constructor(self.0), self.1, self.0)
    }
}

impl Arguments for Label {
    type Ids = Symbol;

    fn ids(self, handles: &Handles) -> Result<Symbol, Error> {
        handles.check(Part::Label(self.0), self.1, self.0)
    }
}

impl<A: Arguments, B: Arguments> Arguments for (A, B) {
    type Ids = (A::Ids, B::Ids);

    fn ids(self, handles: &Handles) -> Result<Self::Ids, Error> {
        Ok((self.0.ids(handles)?, self.1.ids(handles)?))
    }
}

impl<A: Arguments> Arguments for Vec<A> {
    type Ids = Vec<A::Ids>;

    fn ids(self, handles: &Handles) -> Result<Self::Ids, Error> {
        self.into_iter().map(|each| each.ids(handles)).collect()
    }
}
