//! Which operands of an intersection the search tries, and which of a wide one it tries first.

use std::ops::Range;

use crate::solver::facts::Facts;
use crate::terms::{Term, Terms};
use crate::util::hash::PairMap;
use crate::util::sort::sort_by;

/// An intersection with more operands than this gets an index.
const WIDE: usize = 16;

/// How many nodes in and above a type stand for it in the index.
const KEYS: usize = 16;

/// A key that more operands share than this says nothing.
const RARE: usize = 4;

#[derive(Clone, Debug)]
struct Entry {
    operands: Range<u32>,
    /// Sorted pairs of a key and an operand.
    index: Vec<(Term, Term)>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct OperandIndex {
    positions: PairMap,
    entries: Vec<Entry>,
    operands: Vec<Term>,
}

impl OperandIndex {
    /// The operands of `meet` that are worth picking, as positions for [`OperandIndex::operand`]. Those that
    /// have something rare in common with `other` also go to `likely`, so that two long lists are
    /// matched without trying all pairs.
    pub fn of(
        &mut self,
        terms: &Terms,
        facts: &Facts,
        meet: Term,
        other: Term,
        likely: &mut Vec<Term>,
    ) -> Range<u32> {
        let position = self
            .positions
            .get(meet.0, 0)
            .unwrap_or_else(|| self.add(terms, facts, meet));
        let Entry { operands, index } = &self.entries[position as usize];
        if !index.is_empty() {
            for key in keys(terms, facts, other) {
                let rest = &index[index.partition_point(|entry| entry.0 < key)..];
                let sharing = &rest[..rest.partition_point(|entry| entry.0 == key)];
                if sharing.len() <= RARE {
                    likely.extend(sharing.iter().map(|entry| entry.1));
                }
            }
        }
        operands.clone()
    }

    pub fn operand(&self, position: u32) -> Term {
        self.operands[position as usize]
    }

    /// No inference starts from a negated name, so picking one can wait until the other side has come down
    /// to that name, and is then immediate. A long union of names costs one binary search.
    fn add(&mut self, terms: &Terms, facts: &Facts, meet: Term) -> u32 {
        let start = self.operands.len();
        self.operands.extend(
            terms
                .operands(meet)
                .iter()
                .filter(|&&operand| !terms.is_name(!operand)),
        );
        let mut index = Vec::new();
        if self.operands.len() - start > WIDE {
            for &operand in &self.operands[start..] {
                index.extend(
                    keys(terms, facts, operand)
                        .into_iter()
                        .map(|key| (key, operand)),
                );
            }
            sort_by(&mut index, Ord::cmp);
        }
        let position = self.entries.len() as u32;
        self.positions.insert(meet.0, 0, position);
        self.entries.push(Entry {
            operands: start as u32..self.operands.len() as u32,
            index,
        });
        position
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
