//! Builds a Boolean circuit that says which types a value is in, given its names.
//!
//! `olt_runtime::kinds::Circuit` evaluates it, and describes its gates.

use std::ops::Not;

use crate::graph::Lists;
use crate::hierarchy::kinds::Writer;
use crate::terms::{Term, Terms};
use crate::util::hash::FastMap;

/// An input or a gate, by its position.
#[derive(Clone, Copy)]
pub(super) struct GateId(pub(super) u32);

/// A gate or its negation: twice the gate, plus one if it is negated.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Literal(pub(super) u32);

impl Literal {
    /// The first gate is an input that is never set.
    pub(super) fn constant(value: bool) -> Self {
        Self(u32::from(value))
    }

    pub(super) fn of(gate: GateId) -> Self {
        Self(2 * gate.0)
    }

    fn gate(self) -> GateId {
        GateId(self.0 / 2)
    }

    fn is_negated(self) -> bool {
        self.0 & 1 == 1
    }
}

impl Not for Literal {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

pub(super) struct Circuit {
    thresholds: Vec<u32>,
    operands: Lists<u32>,
    /// Pairs of a gate and a later one that reads it.
    readers: Vec<(u32, u32)>,
    /// By positive term, whether the value is in it.
    literals: FastMap<Term, Literal>,
}

impl Circuit {
    pub(super) fn new() -> Self {
        let mut circuit = Self {
            thresholds: Vec::new(),
            operands: Lists::default(),
            readers: Vec::new(),
            literals: FastMap::default(),
        };
        circuit.input(&[]);
        circuit
    }

    /// A gate that is true if it is set from outside, or if one of `implied_by` is true.
    pub(super) fn input(&mut self, implied_by: &[GateId]) -> GateId {
        let gate = self.push(0, &[]);
        for earlier in implied_by {
            self.readers.push((earlier.0, gate.0));
        }
        gate
    }

    /// Whether at least `threshold` of the operands are true.
    pub(super) fn at_least(&mut self, threshold: usize, operands: &[Literal]) -> Literal {
        let true_at_rest = operands.iter().filter(|it| it.is_negated()).count();
        if true_at_rest >= threshold {
            let negations: Vec<_> = operands.iter().map(|&operand| !operand).collect();
            return !self.at_least(operands.len() - threshold + 1, &negations);
        }
        let gate = if threshold == 1 {
            // A wide "or" need not read its operands: it is woken only by one that is true.
            self.push(0, &[])
        } else {
            self.push(threshold, operands)
        };
        for operand in operands {
            self.readers.push((operand.gate().0, gate.0));
        }
        Literal::of(gate)
    }

    /// Whether one of the operands is true. This costs no time for those that stay false.
    pub(super) fn any(&mut self, operands: &[Literal]) -> Literal {
        let (mut negated, plain): (Vec<Literal>, Vec<Literal>) =
            operands.iter().partition(|operand| operand.is_negated());
        negated.push(self.at_least(1, &plain));
        self.at_least(1, &negated)
    }

    /// Lets a gate stand for a name.
    pub(super) fn bind(&mut self, name: Term, gate: GateId) {
        self.literals.insert(name, Literal::of(gate));
    }

    /// Adds gates for some types. A name or an applied constructor that has none gets an input.
    pub(super) fn add_types(&mut self, terms: &Terms, types: &[Term]) {
        for node in terms.boolean_nodes(types) {
            if self.literals.contains_key(&node) {
                continue;
            }
            let literal = if terms.is_compound(node) {
                let operands = self.literals(terms.operands(node));
                self.at_least(operands.len(), &operands)
            } else {
                Literal::of(self.input(&[]))
            };
            self.literals.insert(node, literal);
        }
    }

    /// Whether the value is in each of some types, all of which were added.
    pub(super) fn literals(&self, types: &[Term]) -> Vec<Literal> {
        let literal =
            |ty: &Term| Literal(self.literals[&ty.positive()].0 ^ u32::from(ty.is_negated()));
        types.iter().map(literal).collect()
    }

    pub(super) fn gate_count(&self) -> usize {
        self.thresholds.len()
    }

    pub(super) fn encode(&self, writer: &mut Writer) {
        writer.numbers(&self.thresholds);
        writer.lists(&self.operands);
        writer.lists(&Lists::grouped(self.gate_count(), &self.readers));
    }

    fn push(&mut self, threshold: usize, operands: &[Literal]) -> GateId {
        let operands: Vec<_> = operands.iter().map(|operand| operand.0).collect();
        self.thresholds.push(threshold as u32);
        self.operands.push(&operands);
        GateId(self.thresholds.len() as u32 - 1)
    }
}
