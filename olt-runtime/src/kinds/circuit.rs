//! The lookup behind the `get` of a table whose arguments have too many combinations to store: a Boolean
//! circuit that is evaluated in a `const fn`, with one bit of memory for each gate.
//!
//! A gate is true if at least as many of its operands are as its *threshold* says. An operand is a
//! *literal*: twice an earlier gate, plus one if it is negated. Every gate is false while all inputs
//! are, so only the *readers* that a true gate lists are looked at. A gate with a threshold of zero is
//! true whenever it is looked at, and serves as an input or as an "or". Gate 0 is never true.

use super::numbers::{Lists, Numbers, Reader};

/// The gates of a table. Their values are kept apart, in a *state* with a bit for each that starts as zeros.
#[derive(Clone, Copy, Debug)]
pub struct Circuit<'a> {
    kind_count: u32,
    /// By column and kind, its gate.
    inputs: Numbers<'a>,
    /// The literal for whether the lattice rules out the arguments. Then two for each row: whether it
    /// matches some of their values, and whether all.
    outputs: Numbers<'a>,
    thresholds: Numbers<'a>,
    operands: Lists<'a>,
    readers: Lists<'a>,
}

impl<'a> Circuit<'a> {
    /// Reads the arrays that `olt_core::table` writes.
    #[must_use]
    pub const fn new(data: &'a [u8]) -> Self {
        let mut reader = Reader(data);
        Self {
            kind_count: reader.numbers().get(0),
            inputs: reader.numbers(),
            outputs: reader.numbers(),
            thresholds: reader.numbers(),
            operands: reader.lists(),
            readers: reader.lists(),
        }
    }

    /// Adds a kind to the argument for a column.
    #[inline]
    pub const fn insert(&self, state: &mut [u64], column: u32, kind: u32) {
        set(state, self.inputs.get(column * self.kind_count + kind));
    }

    /// The value of the row that all values of the arguments fall to. Some fall to the first row that
    /// matches any, so no other row can get all.
    #[inline(always)]
    #[must_use]
    pub const fn get<'v, V>(&self, mut values: &'v [V], state: &mut [u64]) -> Option<&'v V> {
        self.evaluate(state);
        let mut output = 1;
        while let [value, rest @ ..] = values {
            if is_true(state, self.outputs.get(output)) {
                let takes_all = is_true(state, self.outputs.get(output + 1));
                let is_refused = is_true(state, self.outputs.get(0));
                return if takes_all && !is_refused {
                    Some(value)
                } else {
                    None
                };
            }
            (values, output) = (rest, output + 2);
        }
        None
    }

    /// Turns a state in which only inputs are set into the values of all gates.
    #[inline(always)]
    const fn evaluate(&self, state: &mut [u64]) {
        // Before the current gate a bit is its value. After it, a bit marks a gate to look at.
        let mut word = 0;
        while word < state.len() {
            let mut marked = state[word];
            while marked != 0 {
                let bit = marked.trailing_zeros();
                let gate = word as u32 * 64 + bit;
                let threshold = self.thresholds.get(gate);
                if threshold == 0 || self.has_true(state, gate, threshold) {
                    let (mut at, end) = self.readers.span(gate);
                    while at < end {
                        set(state, self.readers.items.get(at));
                        at += 1;
                    }
                } else {
                    state[word] &= !(1 << bit);
                }
                marked = state[word] & (u64::MAX << bit << 1);
            }
            word += 1;
        }
    }

    /// Whether a gate has as many true operands as are `missing`.
    #[inline(always)]
    const fn has_true(&self, state: &[u64], gate: u32, mut missing: u32) -> bool {
        let (mut at, end) = self.operands.span(gate);
        while missing > 0 && missing <= end - at {
            missing -= is_true(state, self.operands.items.get(at)) as u32;
            at += 1;
        }
        missing == 0
    }
}

#[inline]
const fn set(state: &mut [u64], gate: u32) {
    state[gate as usize / 64] |= 1 << (gate % 64);
}

/// The value of a literal.
#[inline]
const fn is_true(state: &[u64], literal: u32) -> bool {
    let gate = literal / 2;
    (state[gate as usize / 64] >> (gate % 64)) as u32 & 1 != literal & 1
}
