//! Decides subtyping from the facts of a lattice, in orthologic or by cases.
//!
//! A question goes through layers, cheapest first, until one answers: `forest`, `samples`, `witness`,
//! `search`, `matrix`, and for a question by cases that orthologic does not prove, `cases`.
//! ARCHITECTURE.md teaches each of them.
//!
//! No term given to the solver may contain a parameter.

mod cases;
mod classify;
mod facts;
mod layers;
mod model;
pub mod proof;
mod question;
mod search;
#[cfg(test)]
mod tests;
mod unsat_core;

use crate::limits::{Budget, Exhausted};
use crate::terms::{Term, Terms};
use crate::theory::{Axiom, Bound, Logic, Theory};
use cases::GroundFacts;
pub use cases::{Boxes, Case};
pub use classify::*;
use facts::Facts;
use layers::Layers;
use model::witness::Verdict;
use proof::Proof;
use question::{QUESTION_STEPS, Question};

/// Answers questions about one theory, and remembers what it can between them.
#[derive(Clone, Debug)]
pub struct Solver {
    facts: Facts,
    layers: Layers,
}

impl Solver {
    /// Indexes a theory, in linear time.
    pub fn new(terms: &mut Terms, theory: Theory) -> Self {
        Self {
            facts: Facts::new(terms, theory),
            layers: Layers::default(),
        }
    }

    /// The facts, with those of the open scopes.
    pub fn theory(&self) -> &Theory {
        &self.facts.theory
    }

    /// Opens a scope in which `axioms` hold too.
    pub fn assume(&mut self, terms: &mut Terms, axioms: &[Axiom]) {
        self.facts.assume(terms, axioms);
        self.layers.open_scope();
    }

    /// Closes the innermost scope, if one is open.
    pub fn retract(&mut self) {
        self.facts.retract();
        self.layers.close_scope();
    }

    /// Whether a scope is open.
    pub fn is_assuming(&self) -> bool {
        self.layers.in_scope()
    }

    /// Adds a bound for good, also to the open scopes.
    pub fn add_bound(&mut self, terms: &mut Terms, bound: Bound) {
        self.facts.add_bound(terms, bound);
        self.layers.forget();
    }

    /// Whether `sub <: sup` follows. If `Any <: Never` does, the facts are contradictory.
    pub fn holds(
        &mut self,
        terms: &mut Terms,
        sub: Term,
        sup: Term,
        logic: Logic,
    ) -> Result<bool, Exhausted> {
        self.layers
            .holds(&mut Question::new(terms, &mut self.facts), sub, sup, logic)
    }

    /// [`Solver::holds`] for a job of many questions, with the work charged to its `budget`.
    pub(crate) fn holds_within(
        &mut self,
        terms: &mut Terms,
        (sub, sup): (Term, Term),
        logic: Logic,
        budget: &mut Budget,
    ) -> Result<bool, Exhausted> {
        let question = &mut Question::new(terms, &mut self.facts);
        let answer = self.layers.holds(question, sub, sup, logic)?;
        budget.spend(QUESTION_STEPS + question.effort.spent())?;
        Ok(answer)
    }

    /// A derivation of `sub <: sup` in orthologic, if there is one.
    pub fn prove(
        &mut self,
        terms: &mut Terms,
        sub: Term,
        sup: Term,
    ) -> Result<Option<Proof>, Exhausted> {
        if !self.holds(terms, sub, sup, Logic::Ortho)? {
            return Ok(None);
        }
        let question = &mut Question::new(terms, &mut self.facts);
        self.layers.prove(question, sub, sup)
    }

    /// A value in `sub` and outside `sup`. There is none exactly if `sub <: sup` holds by cases.
    pub fn counterexample(
        &mut self,
        terms: &mut Terms,
        sub: Term,
        sup: Term,
    ) -> Result<Option<Case>, Exhausted> {
        if self.holds(terms, sub, sup, Logic::Ortho)? {
            return Ok(None);
        }
        let question = &mut Question::new(terms, &mut self.facts);
        let witness = &mut self.layers.witness;
        if witness.refute(question, sub, sup)? == Verdict::Found
            && let Some(case) = Case::of_witness(question, witness.trail())
        {
            return Ok(Some(case));
        }
        cases::counterexample(question, sub, sup)
    }

    /// Some value in `term`, if one turns up without a real search. It lies in the terms listed,
    /// and outside every name that is not.
    pub(crate) fn some_value(
        &mut self,
        terms: &mut Terms,
        term: Term,
    ) -> Result<Option<Vec<Term>>, Exhausted> {
        let question = &mut Question::new(terms, &mut self.facts);
        self.layers.witness.some_value(question, term, term)
    }

    /// All that the facts say, by cases, of whether one value lies in each of `roots`.
    pub(crate) fn ground_facts(
        &mut self,
        terms: &mut Terms,
        roots: &[Term],
    ) -> Result<GroundFacts, Exhausted> {
        GroundFacts::new(&mut Question::new(terms, &mut self.facts), roots)
    }

    /// Prepares questions by cases about tuples of values. Each box has a type for every column.
    pub fn boxes(&mut self, terms: &mut Terms, boxes: &[Vec<Term>]) -> Result<Boxes, Exhausted> {
        Boxes::new(&mut Question::new(terms, &mut self.facts), boxes)
    }
}
