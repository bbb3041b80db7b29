//! A proof as a list of steps, each with its rule and premises.

use crate::terms::Term;
use crate::theory::Origin;

/// Why a step holds. Each rule may also be read by contraposition, as `!sup <: !sub`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// `A <: A`.
    Reflexive,
    /// `A & B <: A`, and so `A <: A | B`.
    Operand,
    /// `A | B <: C` from `A <: C` and `B <: C`. With no members, `Never <: C`.
    Split,
    /// The premises, in order, are a chain from `sub` to `sup`.
    Transitive,
    /// `A <: B` from `A <: !A`.
    Empty,
    /// Two applications of one constructor, from their arguments.
    Variance,
    /// An axiom, or its part for one member of a union below and one operand of an intersection above.
    Axiom(Origin),
    /// One type of a `disjoint` list is outside others of it.
    Disjoint(Origin),
    /// An instance of a generic bound, from its `where` constraints.
    Bound(Origin),
}

impl Rule {
    /// The declaration that the rule cites.
    pub fn origin(self) -> Option<Origin> {
        match self {
            Self::Axiom(origin) | Self::Disjoint(origin) | Self::Bound(origin) => Some(origin),
            _ => None,
        }
    }
}

/// One subtyping, with its reason.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    /// The smaller type.
    pub sub: Term,
    /// The larger type.
    pub sup: Term,
    /// Why it holds.
    pub rule: Rule,
    /// The positions of the earlier steps that it uses.
    pub premises: Vec<usize>,
}

/// Steps that end in the claim, premises first. A step that is used twice stands once.
pub type Proof = Vec<Step>;
