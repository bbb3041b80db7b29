//! A term's truth values under 256 fixed assignments.
//!
//! Each assignment is a Boolean model with monotone constructors, so terms that are both true in
//! one are not disjoint. That settles most questions of the normalizer without a search.

use crate::hash::mix;
use crate::terms::{Node, Term, Terms, Variance};

/// One bit for each assignment.
#[derive(Clone, Copy, Debug)]
pub(super) struct Signature(u128, u128);

impl Signature {
    pub(super) const TRUE: Self = Self(u128::MAX, u128::MAX);

    /// The signature of a positive term whose operands are in normal form.
    pub(super) fn of(terms: &Terms, node: Term, of_operand: impl Fn(Term) -> Self) -> Self {
        let operands = terms.operands(node);
        let head = match terms.node(node) {
            Node::Apply(head) => head,
            Node::Meet => {
                let mut all = Self::TRUE;
                for &operand in operands {
                    all = all.and(of_operand(operand));
                }
                return all;
            }
            Node::Name(_) | Node::Var(_) | Node::Param(_) => return Self::random(node.0 as u64),
        };
        // In each assignment an application copies one argument, or else is constant. The constant
        // may depend on invariant arguments, since equivalent normal forms are the same term.
        let head_seed = mix(1, terms.atom(node).0 as u64);
        let mut constant_seed = head_seed;
        for (position, operand) in operands.iter().enumerate() {
            if terms.variance(head, position) == Variance::Invariant {
                constant_seed = mix(constant_seed, operand.0 as u64);
            }
        }
        let mut signature = Self::random(constant_seed);
        for (position, &operand) in operands.iter().enumerate() {
            let copied = match terms.variance(head, position) {
                Variance::Covariant => of_operand(operand),
                Variance::Contravariant => of_operand(!operand),
                Variance::Invariant => continue,
            };
            let share = Self::share(mix(!head_seed, position as u64), operands.len());
            signature = signature.replace(share, copied);
        }
        signature
    }

    #[inline(always)]
    pub(super) fn negated_if(self, negate: bool) -> Self {
        if negate { Self(!self.0, !self.1) } else { self }
    }

    /// Whether both are true under some assignment.
    #[inline(always)]
    pub(super) fn overlaps(self, other: Self) -> bool {
        self.0 & other.0 != 0 || self.1 & other.1 != 0
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(self.0 & other.0, self.1 & other.1)
    }

    /// This signature, with the bits of `other` where `mask` is set.
    fn replace(self, mask: Self, other: Self) -> Self {
        Self(
            self.0 & !mask.0 | other.0 & mask.0,
            self.1 & !mask.1 | other.1 & mask.1,
        )
    }

    /// A random mask with a little less than one bit in `parts` set.
    fn share(seed: u64, parts: usize) -> Self {
        let halves = (0..=parts.ilog2()).map(|round| Self::random(mix(seed, round as u64)));
        halves.fold(Self::TRUE, Self::and)
    }

    fn random(seed: u64) -> Self {
        let first = mix(mix(0, seed), 0);
        let second = mix(first, 1);
        let third = mix(second, 2);
        Self(
            (first as u128) << 64 | second as u128,
            (third as u128) << 64 | mix(third, 3) as u128,
        )
    }
}
