//! 128 fixed values, against which a term is evaluated once. Two terms that share one are not disjoint.
//!
//! Each value is outside every atom that has facts, and takes a pseudo-random side of the others.

use crate::solver::facts::{END, Facts};
use crate::terms::{Term, Terms};
use crate::theory::Side;
use crate::util::hash::mix;

#[derive(Clone, Copy, Debug, Default)]
struct Sample {
    /// The values that are surely inside the node, and surely outside it.
    sides: [u128; 2],
    /// One more than the [`Samples::edition`] that it was computed for.
    edition: u64,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Samples {
    by_node: Vec<Sample>,
    edition: u64,
}

impl Samples {
    /// Forgets all samples, because the facts have changed.
    pub fn invalidate(&mut self) {
        self.edition += 1;
    }

    /// The values known to lie in `term`, a bit each.
    #[inline(always)]
    pub fn inside(&mut self, terms: &Terms, facts: &Facts, term: Term) -> u128 {
        if term.node_index() >= self.by_node.len() || self.is_stale(term) {
            if facts.has_unguarded_links() {
                return 0;
            }
            self.evaluate(terms, facts, term);
        }
        self.by_node[term.node_index()].sides[term.index() & 1]
    }

    #[inline(always)]
    fn is_stale(&self, term: Term) -> bool {
        self.by_node[term.node_index()].edition <= self.edition
    }

    fn evaluate(&mut self, terms: &Terms, facts: &Facts, root: Term) {
        self.by_node.resize(terms.node_count(), Sample::default());
        let mut pending = vec![root];
        while let Some(&term) = pending.last() {
            if !self.is_stale(term) {
                pending.pop();
                continue;
            }
            let mut sides = [u128::MAX, 0];
            if terms.is_compound(term) {
                let waiting = pending.len();
                for &operand in terms.operands(term) {
                    if self.is_stale(operand) {
                        pending.push(operand);
                    }
                    let known = self.by_node[operand.node_index()].sides;
                    sides[0] &= known[operand.index() & 1];
                    sides[1] |= known[!operand.index() & 1];
                }
                if pending.len() > waiting {
                    continue;
                }
            } else {
                sides = atom_sides(facts, terms.atom(term));
            }
            self.by_node[term.node_index()] = Sample {
                sides,
                edition: self.edition + 1,
            };
        }
    }
}

fn atom_sides(facts: &Facts, atom: Term) -> [u128; 2] {
    let lists = facts.lists(atom);
    if facts.has_bound(atom, Side::Lower) {
        return [0, 0];
    }
    if lists.link != END || lists.seat != END || lists.bound != END {
        return [0, u128::MAX];
    }
    // A quarter of the values lie in most atoms and a quarter in few, for the sake of wide terms.
    let [even, a, b, c] = [1, 2, 3, 4].map(|round| mix(mix(round, u64::from(atom.0)), round));
    let biased = (a | b | c) << 32 | (a & b & c) >> 32;
    let inside = u128::from(even) << 64 | u128::from(biased);
    [inside, !inside]
}
