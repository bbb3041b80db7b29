//! The truth values of terms under pseudo-random assignments.
//!
//! Each assignment is a Boolean model with monotone constructors, so two terms that are true in one
//! are not disjoint. That settles most questions of the normalizer without a search. A term that is
//! rarely true slips through, so assignments are added whenever fruitless searches have cost as
//! much as evaluating them does.

use crate::terms::{Head, Node, Term, Terms, Variance};
use crate::util::hash::mix;

/// The most columns of 128 assignments.
const MAX_COLUMNS: usize = 32;

/// Columns are dropped, down to one, to keep their words below this.
const MAX_WORDS: usize = 1 << 22;

const ABSENT: u32 = u32::MAX;

#[derive(Clone, Debug, Default)]
pub(super) struct Signatures {
    /// By node: its position in `nodes`.
    positions: Vec<u32>,
    /// Positive terms, each after its operands.
    nodes: Vec<Term>,
    /// Each has a word for every one of `nodes`.
    columns: Vec<Vec<u128>>,
    /// By term: whether it is true under some assignment. If not, no column needs to be read.
    ever_true: Vec<bool>,
    /// The operands that evaluating a column reads.
    column_cost: u64,
    /// The steps searched in vain that have not yet bought a column.
    searched: u64,
}

impl Signatures {
    /// Evaluates a term, unless that is done. Its operands are evaluated normal forms.
    pub(super) fn add(&mut self, terms: &Terms, term: Term) {
        if self.positions.len() <= term.node_index() {
            self.positions.resize(terms.node_count(), ABSENT);
            self.ever_true.resize(2 * terms.node_count(), false);
        }
        if self.positions[term.node_index()] != ABSENT {
            return;
        }
        self.positions[term.node_index()] = self.nodes.len() as u32;
        self.nodes.push(term.positive());
        self.column_cost += terms.operands(term).len() as u64;
        let count = self.columns.len().clamp(1, self.most_columns());
        self.columns.resize(count, Vec::new());
        for column in 0..count {
            self.evaluate(terms, term.positive(), column);
        }
    }

    /// Forgets every term, without touching the nodes that were never added.
    pub(super) fn clear(&mut self) {
        for node in self.nodes.drain(..) {
            self.positions[node.node_index()] = ABSENT;
            self.ever_true[node.index()] = false;
            self.ever_true[(!node).index()] = false;
        }
        (self.columns, self.column_cost, self.searched) = (Vec::new(), 0, 0);
    }

    /// Counts steps that were searched in vain, and adds the columns that they pay for.
    pub(super) fn note_search(&mut self, terms: &Terms, steps: u64) {
        self.searched += steps;
        while self.searched > self.column_cost && self.columns.len() < self.most_columns() {
            self.searched -= self.column_cost;
            self.columns.push(Vec::new());
            for position in 0..self.nodes.len() {
                self.evaluate(terms, self.nodes[position], self.columns.len() - 1);
            }
        }
    }

    /// Whether two terms are both true under some assignment.
    #[inline(always)]
    pub(super) fn overlap(&self, left: Term, right: Term) -> bool {
        let ever_true = self.ever_true.as_slice();
        if !ever_true[left.index()] || !ever_true[right.index()] {
            return false;
        }
        let ((left, left_sign), (right, right_sign)) = (self.row(left), self.row(right));
        let mut columns = self.columns.as_slice();
        while let [column, rest @ ..] = columns {
            let words = column.as_slice();
            if (words[left] ^ left_sign) & (words[right] ^ right_sign) != 0 {
                return true;
            }
            columns = rest;
        }
        false
    }

    fn most_columns(&self) -> usize {
        (MAX_WORDS / self.nodes.len()).clamp(1, MAX_COLUMNS)
    }

    /// The position of a term's node, and the mask that turns the node's words into the term's.
    #[inline(always)]
    fn row(&self, term: Term) -> (usize, u128) {
        let position = self.positions.as_slice()[term.node_index()] as usize;
        (position, if term.is_negated() { u128::MAX } else { 0 })
    }

    #[inline(always)]
    fn word(&self, term: Term, column: usize) -> u128 {
        let (position, sign) = self.row(term);
        self.columns.as_slice()[column].as_slice()[position] ^ sign
    }

    fn evaluate(&mut self, terms: &Terms, node: Term, column: usize) {
        let seed = mix(0, (column as u64) << 32 | terms.atom(node).0 as u64);
        let word = match terms.node(node) {
            Node::Name(_) | Node::Var(_) | Node::Param(_) => random(seed),
            Node::Apply(head) => self.application(terms, head, terms.operands(node), column, seed),
            Node::Meet => {
                let mut all = u128::MAX;
                for &operand in terms.operands(node) {
                    all &= self.word(operand, column);
                }
                all
            }
        };
        self.columns[column].push(word);
        self.ever_true[node.index()] |= word != 0;
        self.ever_true[(!node).index()] |= word != u128::MAX;
    }

    /// In each assignment an application copies one argument, or else is constant. The constant may
    /// depend on invariant arguments, since equivalent normal forms are the same term.
    fn application(
        &self,
        terms: &Terms,
        head: Head,
        arguments: &[Term],
        column: usize,
        seed: u64,
    ) -> u128 {
        let (mut constant_seed, mut copying, mut copied) = (seed, 0, 0);
        for (position, &argument) in arguments.iter().enumerate() {
            let variance = terms.variance(head, position);
            if variance == Variance::Invariant {
                constant_seed = mix(constant_seed, argument.0 as u64);
            } else {
                let share = share(mix(!seed, position as u64), arguments.len()) & !copying;
                let source = argument.negated_if(variance == Variance::Contravariant);
                copied |= share & self.word(source, column);
                copying |= share;
            }
        }
        copied | random(constant_seed) & !copying
    }
}

/// A random mask with a little less than one bit in `parts` set.
fn share(seed: u64, parts: usize) -> u128 {
    (0..=parts.ilog2()).fold(u128::MAX, |mask, round| {
        mask & random(mix(seed, round as u64))
    })
}

fn random(seed: u64) -> u128 {
    let low = mix(seed, 0);
    (mix(low, 1) as u128) << 64 | low as u128
}
