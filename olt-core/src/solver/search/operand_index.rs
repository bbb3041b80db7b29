//! Orders the operands of an intersection for the proof search.
//!
//! `A & B <: T` follows if `A <: T` or `B <: T` does, so the search tries each operand. For a wide
//! intersection, an inverted index finds the few that have something in common with `T`, to try first.

use std::ops::Range;

use crate::solver::facts::Facts;
use crate::terms::{Term, Terms};
use crate::util::hash::FxHashMap;

/// An intersection with more operands than this gets an index.
const WIDE: usize = 16;

/// How many nodes in and above a type stand for it in the index.
const KEYS: usize = 16;

/// A key that more operands share than this is ignored, as it would single out none of them.
const RARE: usize = 4;

#[derive(Clone, Debug, Default)]
pub(super) struct OperandIndex {
    /// By intersection: the positions of its operands in `operands`.
    ranges: FxHashMap<Term, Range<u32>>,
    operands: Vec<Term>,
    /// By wide intersection and key: the operands that have it.
    by_key: FxHashMap<(Term, Term), Vec<Term>>,
}

impl OperandIndex {
    /// The operands of `meet` that have something rare in common with `other`, and all that are worth
    /// picking, as positions for [`OperandIndex::operand`].
    pub fn of(
        &mut self,
        terms: &Terms,
        facts: &Facts,
        meet: Term,
        other: Term,
    ) -> (Vec<Term>, Range<u32>) {
        let range = self.ranges.entry(meet).or_insert_with(|| {
            let (start, operands) = (self.operands.len(), terms.operands(meet).iter());
            // A negated name matters only once `other` has come down to it, where the goal is immediate.
            (self.operands).extend(operands.filter(|&&operand| !terms.is_name(!operand)));
            let picked = &self.operands[start..];
            for &operand in picked.iter().filter(|_| picked.len() > WIDE) {
                for key in keys(terms, facts, operand) {
                    self.by_key.entry((meet, key)).or_default().push(operand);
                }
            }
            start as u32..self.operands.len() as u32
        });
        let mut likely = Vec::new();
        if range.len() > WIDE {
            for key in keys(terms, facts, other) {
                let sharing = self.by_key.get(&(meet, key));
                likely.extend(sharing.filter(|it| it.len() <= RARE).into_iter().flatten());
            }
        }
        (likely, range.clone())
    }

    pub fn count(&self) -> usize {
        self.ranges.len()
    }

    pub fn operand(&self, position: u32) -> Term {
        self.operands[position as usize]
    }
}

/// The first few nodes reached from a term through constructors, operands and links.
fn keys(terms: &Terms, facts: &Facts, term: Term) -> Vec<Term> {
    let mut keys = vec![term.positive()];
    let mut next = 0;
    while next < keys.len() && keys.len() < KEYS {
        let node = keys[next];
        let above = facts.links_under(node).map(|link| link.sup);
        let near = [terms.atom(node)]
            .into_iter()
            .chain(terms.operands(node).iter().copied())
            .chain(above);
        for key in near.take(KEYS - keys.len()).map(Term::positive) {
            if !keys.contains(&key) {
                keys.push(key);
            }
        }
        next += 1;
    }
    keys
}
