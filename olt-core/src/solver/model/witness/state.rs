//! The state of a witness, what can be read from it, and backtracking.

use super::assignment::Assignment;
use super::clause::Clause;
use crate::solver::facts::LinkId;
use crate::solver::model::multimap::Multimap;
use crate::solver::question::Question;
use crate::terms::{Term, Terms};
use crate::util::hash::PairMap;

/// The outcome of looking for a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Found,
    /// Orthologic proves that there is no value.
    Impossible,
    /// Every decision leads to a conflict, so there is none by cases.
    ImpossibleByCases,
    Unknown,
}

/// A state to backtrack to: the length of each list.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Mark {
    pub(super) trail: usize,
    clauses: usize,
    satisfied: usize,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Witness {
    pub(super) value: Assignment,
    /// How much of the trail has been propagated.
    pub(super) propagated: usize,
    /// How much of the trail was found before any decision.
    pub(super) certain: usize,
    pub(super) is_deciding: bool,
    pub(super) met_application: bool,
    pub(super) clauses: Vec<Clause>,
    /// How many of the clauses, from the first, are known to be satisfied.
    pub(super) satisfied: usize,
    /// The watch lists: general links, each under an atom that the value must enter before it matters.
    pub(super) watches: Multimap<LinkId>,

    pub(super) is_fine: bool,
    /// For a fine value: the applications that it is in or out of, under their signed constructors.
    pub(super) applications: Multimap,
    /// The witness for arguments.
    pub(super) inner: Option<Box<Witness>>,
    /// By pair of arguments: whether that witness found a value in the first and outside the second.
    pub(super) refuted: PairMap<bool>,
    /// How many witnesses this one is nested in.
    pub(super) level: usize,
    /// The steps walked at which comparing arguments ends.
    pub(super) deadline: u64,
}

impl Witness {
    /// The present state, which must be free of conflict.
    pub fn mark(&mut self, question: &mut Question<'_>) -> Mark {
        self.skip_satisfied_clauses(question);
        self.state()
    }

    /// Backtracks to a state of this value, also from a conflict.
    pub fn backtrack(&mut self, mark: Mark) {
        self.value.undo_to(mark.trail);
        self.watches.undo_to(mark.trail);
        self.applications.undo_to(mark.trail);
        self.clauses.truncate(mark.clauses);
        (self.propagated, self.satisfied) = (mark.trail, mark.satisfied);
    }

    /// Whether the value was put into a term. An atom that it was not put into, it is outside of.
    #[inline(always)]
    pub fn holds(&self, term: Term) -> bool {
        self.value.holds(term)
    }

    /// Every term that the value was put into. This includes constructors, as [`Terms::atom`]s.
    pub fn trail(&self) -> &[Term] {
        &self.value.trail
    }

    /// How many terms at the start of the trail are supertypes of what was asked for.
    pub fn certain(&self) -> usize {
        self.certain
    }

    /// The constructors and names that the value has to stay out of, though it was not put outside.
    pub fn avoided(&self, terms: &Terms) -> Vec<Term> {
        let mut atoms = Vec::new();
        for entry in self.watches.entries() {
            if !self.holds(entry.key) {
                atoms.push(entry.key);
            }
        }
        for entry in self.applications.entries() {
            if entry.key.is_negated() {
                atoms.push(terms.atom(entry.key));
            }
        }
        atoms.sort_unstable();
        atoms.dedup();
        atoms
    }

    pub(super) fn state(&self) -> Mark {
        Mark {
            trail: self.trail().len(),
            clauses: self.clauses.len(),
            satisfied: self.satisfied,
        }
    }

    pub(super) fn skip_satisfied_clauses(&mut self, question: &mut Question<'_>) {
        while self.satisfied < self.clauses.len()
            && self.clauses[self.satisfied].is_satisfied(question, &self.value)
        {
            self.satisfied += 1;
        }
    }
}
