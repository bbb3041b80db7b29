//! The ids of types and of declared names, and the kinds of node.

use std::fmt;
use std::ops::Not;

/// A type in some [`Terms`](super::Terms).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term(pub(crate) u32);

impl Term {
    /// The top type: the intersection of nothing.
    pub const ANY: Self = Self(0);
    /// The bottom type.
    pub const NEVER: Self = Self(1);

    /// Whether this is the negation of its node. A union is.
    #[inline(always)]
    pub const fn is_negated(self) -> bool {
        self.0 & 1 == 1
    }

    /// The node itself, without negation.
    #[inline(always)]
    pub const fn positive(self) -> Self {
        Self(self.0 & !1)
    }

    /// This term, negated if `negate` is set.
    #[inline(always)]
    pub const fn negated_if(self, negate: bool) -> Self {
        Self(self.0 ^ negate as u32)
    }

    /// A dense index that a term shares with its negation, below [`Terms::node_count`](super::Terms::node_count).
    #[inline(always)]
    pub const fn node_index(self) -> usize {
        (self.0 >> 1) as usize
    }

    /// A dense index, below twice [`Terms::node_count`](super::Terms::node_count).
    #[inline(always)]
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    /// The positive term with a [`Term::node_index`].
    #[inline(always)]
    pub const fn of_node(index: usize) -> Self {
        Self((index as u32) << 1)
    }
}

impl Not for Term {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// A declared name: nominal, constructor or alias. Ids count up in the order of declaration.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DeclId(pub u32);

impl DeclId {
    /// The position among the declarations.
    #[inline(always)]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// An interned identifier, without any `r#`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Symbol(pub(super) u32);

/// How a constructor follows one of its arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Variance {
    /// `+T`: it grows with the argument.
    Covariant,
    /// `-T`: it shrinks as the argument grows.
    Contravariant,
    /// `T`: only equivalent arguments give related types.
    Invariant,
}

impl fmt::Display for Variance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Covariant => "covariant",
            Self::Contravariant => "contravariant",
            Self::Invariant => "invariant",
        })
    }
}

/// A constructor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Head {
    /// One that the lattice declares.
    Declared(DeclId),
    /// A function with this many inputs. The result is the last operand.
    Function(u32),
    /// A tuple of this length.
    Tuple(u32),
    /// One field of a record.
    Field(Symbol),
}

impl Head {
    /// Whether it is a tuple or a field, which alone can be split by parts.
    pub fn is_product(self) -> bool {
        matches!(self, Self::Tuple(_) | Self::Field(_))
    }
}

/// What a term is, apart from its sign and operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node {
    /// The intersection of the operands. Negated, the union of their negations.
    Meet,
    /// A declared name without parameters.
    Name(DeclId),
    /// A fresh name, as `for<T>` brings in.
    Var(Symbol),
    /// A parameter of the enclosing declaration, by position.
    Param(u32),
    /// A constructor applied to the operands.
    Apply(Head),
}
