//! Decides subtyping from the facts of a lattice, in orthologic or by cases.
//!
//! A question goes through layers, cheapest first, until one answers: `forest`, `samples`, `witness`,
//! `search`, `matrix`, and for a question by cases that orthologic does not prove, `cases`.
//! ARCHITECTURE.md teaches each of them.
//!
//! No term given to the solver may contain a parameter.

mod blame;
mod cases;
mod company;
mod cone;
mod derive;
mod facts;
mod forest;
mod layers;
mod matrix;
mod members;
mod moves;
mod normalizing;
mod order;
mod overlap;
mod picks;
mod samples;
mod search;
#[cfg(test)]
mod tests;
mod value;
mod variance;
mod witness;

use crate::limits::{Budget, CASE_STEPS, Exhausted, INSTANCES, SEARCH_STEPS};
use crate::proof::Proof;
use crate::terms::{Term, Terms};
use crate::theory::{Axiom, Bound, Logic, Theory};
pub use cases::{Boxes, Case};
pub(crate) use company::Company;
use facts::Facts;
use layers::Layers;
pub use order::Order;
pub(crate) use value::Value;
use witness::Verdict;

/// The budgets of one question.
#[derive(Clone, Debug)]
struct Effort {
    search: Budget,
    cases: Budget,
    instances: Budget,
}

impl Default for Effort {
    fn default() -> Self {
        Self {
            search: Budget::new(SEARCH_STEPS, Exhausted::Search),
            cases: Budget::new(CASE_STEPS, Exhausted::Cases),
            instances: Budget::new(INSTANCES, Exhausted::Instances),
        }
    }
}

/// What every layer needs while it works on a question.
struct Question<'a> {
    terms: &'a mut Terms,
    facts: &'a mut Facts,
    effort: Effort,
}

impl<'a> Question<'a> {
    fn new(terms: &'a mut Terms, facts: &'a mut Facts) -> Self {
        Self {
            terms,
            facts,
            effort: Effort::default(),
        }
    }

    fn bound_above(&mut self, bound: u32, applied: Term) -> Result<Term, Exhausted> {
        self.facts
            .bound_above(self.terms, bound, applied, &mut self.effort)
    }
}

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

    /// Some value in `term`, if one turns up without a real search.
    pub(crate) fn some_value(
        &mut self,
        terms: &mut Terms,
        term: Term,
    ) -> Result<Option<Value>, Exhausted> {
        let witness = &mut self.layers.witness;
        let verdict = witness.inhabit(&mut Question::new(terms, &mut self.facts), term)?;
        Ok((verdict == Verdict::Found).then(|| Value::new(witness.trail())))
    }

    /// Prepares questions by cases about tuples of values. Each box has a type for every column.
    pub fn boxes(&mut self, terms: &mut Terms, boxes: &[Vec<Term>]) -> Result<Boxes, Exhausted> {
        Boxes::new(&mut Question::new(terms, &mut self.facts), boxes)
    }
}
