//! Random simulation: each term is evaluated once on 128 fixed values, a bit each. Two terms that
//! share a value are not disjoint.
//!
//! Each value is outside every name and constructor that has facts, and takes a pseudo-random side of
//! the others, the same for all applications of a constructor. That satisfies every fact that has a
//! guard, so it is a model. If some fact has none, there are no samples.

use crate::solver::facts::Facts;
use crate::terms::{Term, Terms};
use crate::util::hash::mix;

#[derive(Clone, Copy, Debug, Default)]
struct Sample {
    /// The values that are surely inside the node, and surely outside it.
    sides: [u128; 2],
    /// One more than the [`Samples::generation`] that it was computed for.
    generation: u64,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Samples {
    by_node: Vec<Sample>,
    generation: u64,
}

impl Samples {
    /// Forgets all samples, because the facts have changed.
    pub fn invalidate(&mut self) {
        self.generation += 1;
    }

    /// Forgets the nodes that were removed.
    pub fn truncate(&mut self, terms: &Terms) {
        self.by_node.truncate(terms.node_count());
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
        self.by_node[term.node_index()].generation <= self.generation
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
                generation: self.generation + 1,
            };
        }
    }
}

fn atom_sides(facts: &Facts, atom: Term) -> [u128; 2] {
    let heads = facts.heads(atom);
    if facts.has_lower_bound(atom) {
        return [0, 0];
    }
    if heads.link.is_some() || heads.membership.is_some() || heads.bound.is_some() {
        return [0, u128::MAX];
    }
    let random = |round| u128::from(mix(mix(round, u64::from(atom.0)), round));
    let inside = random(1) << 64 | random(2);
    [inside, !inside]
}
