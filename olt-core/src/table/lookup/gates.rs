//! Builds a Boolean circuit. `olt_runtime::kinds::Circuit` evaluates it, and describes its gates.

use std::ops::Not;

use crate::graph::Lists;
use crate::hierarchy::kinds::Writer;
use crate::terms::{Term, Terms};
use crate::util::hash::FxHashMap;

/// A gate or its negation: twice the gate, plus one if it is negated.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Literal(pub(super) u32);

/// The first gate is an input that is never set.
pub(super) const FALSE: Literal = Literal(0);

impl Not for Literal {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

#[derive(Default)]
pub(super) struct Gates {
    thresholds: Vec<u32>,
    operands: Lists<u32>,
    /// Pairs of a gate and a later one that reads it.
    readers: Vec<(u32, u32)>,
    known: FxHashMap<(usize, Vec<Literal>), Literal>,
    /// Whether the value of the present column is in a type. Both signs of a type have an entry.
    pub(super) types: FxHashMap<Term, Literal>,
}

impl Gates {
    /// A gate that is true if it is set from outside, or if one of the gates `implied_by` is.
    pub(super) fn input(&mut self, implied_by: &[Literal]) -> Literal {
        self.push(0, &[], implied_by)
    }

    /// Whether at least `threshold` of the operands are true.
    pub(super) fn at_least(&mut self, threshold: usize, operands: Vec<Literal>) -> Literal {
        let true_at_rest = operands.iter().filter(|it| it.0 & 1 == 1).count();
        if true_at_rest >= threshold {
            let negations = Vec::from_iter(operands.iter().map(|&operand| !operand));
            return !self.at_least(operands.len() - threshold + 1, negations);
        }
        let key = (threshold, operands);
        let gate = match (self.known.get(&key), threshold, &key.1[..]) {
            (_, _, []) => return FALSE,
            (Some(&known), ..) | (_, 1, &[known]) => return known,
            // A wide "or" need not read its operands: it is woken only by one that is true.
            (_, 1, operands) => self.input(operands),
            // It cannot be true while more operands are false than it can spare.
            (.., operands) => {
                let plain = operands.iter().copied().filter(|it| it.0 & 1 == 0);
                let woken_by = Vec::from_iter(plain.take(operands.len() - threshold + 1));
                self.push(threshold, operands, &woken_by)
            }
        };
        *self.known.entry(key).or_insert(gate)
    }

    /// Whether one of the operands is true. This costs no time for those that stay false.
    pub(super) fn any(&mut self, mut operands: Vec<Literal>) -> Literal {
        operands.retain(|&operand| operand != FALSE);
        let (mut negated, plain): (Vec<_>, Vec<_>) =
            operands.into_iter().partition(|it| it.0 & 1 == 1);
        negated.extend((!plain.is_empty()).then(|| self.at_least(1, plain)));
        self.at_least(1, negated)
    }

    pub(super) fn all(&mut self, operands: Vec<Literal>) -> Literal {
        !self.any(operands.into_iter().map(Not::not).collect())
    }

    /// Lets a literal stand for a type.
    pub(super) fn bind(&mut self, ty: Term, literal: Literal) {
        self.types.extend([(ty, literal), (!ty, !literal)]);
    }

    /// Whether the value is in each of some types. It is in no name that was not bound.
    pub(super) fn of_types(&mut self, terms: &Terms, types: &[Term]) -> Vec<Literal> {
        for node in terms.boolean_nodes(types) {
            if terms.is_compound(node) {
                let literal = self.all(
                    terms
                        .operands(node)
                        .iter()
                        .map(|it| self.types[it])
                        .collect(),
                );
                self.bind(node, literal);
            } else if !self.types.contains_key(&node) {
                self.bind(node, FALSE);
            }
        }
        types.iter().map(|ty| self.types[ty]).collect()
    }

    /// Writes the gates, and gives their number.
    pub(super) fn encode(&self, writer: &mut Writer) -> usize {
        writer.numbers(&self.thresholds);
        writer.lists(&self.operands);
        writer.lists(&Lists::grouped(self.thresholds.len(), &self.readers));
        self.thresholds.len()
    }

    fn push(&mut self, threshold: usize, operands: &[Literal], woken_by: &[Literal]) -> Literal {
        let gate = self.thresholds.len() as u32;
        self.thresholds.push(threshold as u32);
        self.operands
            .push(&Vec::from_iter(operands.iter().map(|it| it.0)));
        self.readers
            .extend(woken_by.iter().map(|it| (it.0 / 2, gate)));
        Literal(2 * gate)
    }
}
