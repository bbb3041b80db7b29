//! The state of a witness, what can be read from it, and backtracking.

use super::assignment::Assignment;
use super::clause::{Agenda, AgendaMark, Clause, Preference};
use super::goals::{Goals, Verdict};
use crate::solver::facts::{Facts, LinkId};
use crate::solver::multimap::Multimap;
use crate::solver::question::Question;
use crate::terms::{Term, Terms};

/// The steps that one value may waste, on decisions that are undone and on comparing arguments.
pub(super) const PATIENCE: u64 = 4096;

/// A state to backtrack to: the length of each list.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Mark {
    pub(super) trail: usize,
    clauses: AgendaMark,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Witness {
    /// Whether the values must exist by parts. This must not change while any is remembered.
    pub splits: bool,
    pub(super) value: Assignment,
    /// How much of the trail has been propagated.
    pub(super) propagated: usize,
    /// How much of the trail was found before any decision.
    pub(super) certain: usize,
    /// What it would show if no value were found.
    pub(super) failure: Verdict,
    /// The steps that may still be wasted.
    pub(super) patience: u64,
    pub(super) preference: Preference,
    pub(super) clauses: Agenda,
    /// The watch lists: general links, each under an atom that the value must enter before it matters.
    pub(super) watches: Multimap<LinkId>,
    /// The applications that the value is in or out of, under their signed constructors.
    pub(super) applications: Multimap<Term>,
    /// The `disjoint` lists that have a name in which the value lies, as keys.
    pub(super) occupied: Multimap<()>,
    pub(super) goals: Goals,
    /// The witness that builds the values of the goals. It holds them while it does.
    pub(super) inner: Option<Box<Witness>>,
}

impl Witness {
    /// The present state, which must be free of conflict.
    pub fn mark(&mut self, question: &mut Question<'_>) -> Mark {
        self.clauses.next_open(question, &self.value);
        self.state()
    }

    /// Backtracks to a state of this value, also from a conflict.
    pub fn backtrack(&mut self, mark: Mark) {
        self.value.undo_to(mark.trail);
        self.watches.undo_to(mark.trail);
        self.applications.undo_to(mark.trail);
        self.occupied.undo_to(mark.trail);
        self.clauses.backtrack(mark.clauses);
        self.propagated = mark.trail;
    }

    /// Whether the value was put into a term. An atom that it was not put into, it is outside of.
    #[inline(always)]
    pub fn holds(&self, term: Term) -> bool {
        self.value.holds(term)
    }

    /// Whether the value just found is outside a term for being outside the atom of an operand.
    pub fn misses(&self, terms: &Terms, facts: &Facts, term: Term) -> bool {
        let is_missed = |&it: &Term| !self.holds(terms.atom(it)) && facts.can_guard(terms, it);
        terms.is_meet(term) && terms.operands(term).iter().any(is_missed)
    }

    /// Every term that the value was put into. This includes constructors, as [`Terms::atom`]s.
    pub fn trail(&self) -> &[Term] {
        &self.value.trail
    }

    /// How many terms at the start of the trail are supertypes of what was asked for.
    pub fn certain(&self) -> usize {
        self.certain
    }

    /// The negations of the atoms that the value has to stay out of, in whole or in part, though it was
    /// not put outside them.
    pub fn avoided(&self) -> Vec<Term> {
        let watched = self.watches.keys().map(|atom| !Term(atom as u32));
        let mut atoms = Vec::from_iter(watched.filter(|&not| !self.holds(!not)));
        let constructors = self.applications.keys().map(|side| Term(side as u32));
        atoms.extend(constructors.filter(|side| side.is_negated()));
        atoms.sort_unstable();
        atoms.dedup();
        atoms
    }

    /// The general links whose `sub` the value may lie in. It lies outside that of every other.
    pub fn general_links(&self, question: &mut Question<'_>) -> Vec<LinkId> {
        let mut links = Vec::new();
        for &clause in self.clauses.links() {
            if let Some((id, _)) = clause.link
                && !question.facts.link(id).direct
                && !Clause::of(clause.first).is_satisfied(question, &self.value)
            {
                links.push(id);
            }
        }
        links
    }

    /// `Any`, and the names, constructors and applications that the value was put into.
    pub(super) fn entered(&self, terms: &Terms) -> Vec<Term> {
        let mut entered = self.trail().to_vec();
        entered.retain(|&term| term == Term::ANY || !term.is_negated() && !terms.is_compound(term));
        entered
    }

    /// Notes that finding no value would show no more than `failure`.
    pub(super) fn weaken(&mut self, failure: Verdict) {
        self.failure = self.failure.max(failure);
    }

    /// Takes `steps` from the patience, and gives whether any is left.
    pub(super) fn waste(&mut self, steps: u64) -> bool {
        self.patience = self.patience.saturating_sub(steps);
        self.patience > 0
    }

    pub(super) fn state(&self) -> Mark {
        Mark {
            trail: self.trail().len(),
            clauses: self.clauses.mark(),
        }
    }
}
