//! Orders the operands of an intersection for the proof search.
//!
//! `A & B <: T` follows if `A <: T` or `B <: T` does, so the search tries each operand. For a wide
//! intersection, an inverted index finds the few that have something in common with `T`, to try first.

use std::ops::Range;

use crate::solver::facts::Facts;
use crate::terms::{Term, Terms};
use crate::util::hash::FastMap;

/// An intersection with more operands than this gets an index.
const WIDE: usize = 16;

/// How many nodes in and above a type stand for it in the index.
const KEYS: usize = 16;

/// A key that more operands share than this is ignored, as it would single out none of them.
const RARE: usize = 4;

#[derive(Clone, Debug)]
struct Entry {
    operands: Range<u32>,
    /// Sorted pairs of a key and an operand.
    index: Vec<(Term, Term)>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct OperandIndex {
    entries: FastMap<Term, Entry>,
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
        let new = || Entry::new(terms, facts, meet, &mut self.operands);
        let Entry { operands, index } = &*self.entries.entry(meet).or_insert_with(new);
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
}

impl Entry {
    /// Appends the operands of `meet` to `all`, less the negated names. No inference starts from a negated
    /// name, so it matters only once the other type has come down to that name, where the goal is immediate.
    fn new(terms: &Terms, facts: &Facts, meet: Term, all: &mut Vec<Term>) -> Self {
        let start = all.len();
        for &operand in terms.operands(meet) {
            if !terms.is_name(!operand) {
                all.push(operand);
            }
        }
        let mut index = Vec::new();
        if all.len() - start > WIDE {
            for &operand in &all[start..] {
                for key in keys(terms, facts, operand) {
                    index.push((key, operand));
                }
            }
            index.sort();
        }
        let operands = start as u32..all.len() as u32;
        Self { operands, index }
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
