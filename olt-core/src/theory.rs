//! What the declarations of a lattice say, in the form that the solver takes.

use crate::terms::{DeclId, Term};

/// Which laws a question may use. Each logic proves all that those before it do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Default)]
pub enum Logic {
    /// Those of ortholattices.
    #[default]
    Ortho,
    /// Those of sets, which add the distributive law.
    ByCases,
    /// Those of sets, where a tuple has one value in each place and a record one in each field.
    ByParts,
}

/// The declaration or assumption that states a fact. The solver only hands it back.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Origin(pub u32);

/// `sub <: sup`, without parameters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Axiom {
    /// The smaller type.
    pub sub: Term,
    /// The larger type.
    pub sup: Term,
    /// Where it is stated.
    pub origin: Origin,
}

/// Types that are pairwise disjoint. One that is listed twice is empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Disjoint {
    /// The types, without parameters.
    pub members: Vec<Term>,
    /// Where it is stated.
    pub origin: Origin,
}

/// The position of a list in [`Theory::disjoint`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ListId(pub u32);

impl ListId {
    /// The position, for indexing.
    #[inline(always)]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// The side from which a [`Bound`] holds a constructor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// `C<T> <: body`.
    Upper,
    /// `C<T> >: body`.
    Lower,
}

impl Side {
    /// A type and its bound on this side, as `(sub, sup)`.
    pub fn order<T>(self, bounded: T, bound: T) -> (T, T) {
        match self {
            Self::Upper => (bounded, bound),
            Self::Lower => (bound, bounded),
        }
    }
}

/// A bound on every application of a constructor. A generic recursive definition is two of them.
///
/// The solver is complete only for bounds that pass the checks on declarations.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bound {
    /// The constructor.
    pub constructor: DeclId,
    /// Whether the body lies above or below.
    pub side: Side,
    /// The other type, over the constructor's parameters.
    pub body: Term,
    /// The `where` constraints as `(sub, sup)`. The bound holds of the applications that meet them.
    pub conditions: Vec<(Term, Term)>,
    /// Where it is stated.
    pub origin: Origin,
}

/// All facts of a lattice.
#[derive(Clone, Debug, Default)]
pub struct Theory {
    /// Bounds of names without parameters, axioms, and the unions that enums stand for.
    pub axioms: Vec<Axiom>,
    /// `disjoint` lists and the siblings of enums.
    pub disjoint: Vec<Disjoint>,
    /// Bounds of constructors.
    pub bounds: Vec<Bound>,
}

impl Theory {
    pub(crate) fn fact_count(&self) -> usize {
        self.axioms.len() + self.disjoint.len() + self.bounds.len()
    }
}
