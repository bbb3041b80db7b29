//! The result of saturation, and the questions that it answers.

use super::closure::Closure;
use super::exactness::representatives;
use super::universe::Universe;
use crate::limits::{Budget, Exhausted};
use crate::solver::question::Question;
use crate::terms::Term;

/// Saturation keeps all that it derives, so it gives up after this many steps for each type and fact.
const STEPS_PER_ITEM: u64 = 256;

/// The supertypes of some types, under one set of facts.
#[derive(Clone, Debug)]
pub(crate) struct Saturation {
    closure: Closure,
    /// By term.
    is_positive: Vec<bool>,
    representatives: Vec<Option<Term>>,
}

impl Saturation {
    /// Finds which of `types` and of the types in the facts lie above each of `roots`. Gives `None` if
    /// the facts do not suit it, or the result would be large.
    pub fn new(question: &mut Question<'_>, roots: &[Term], types: &[Term]) -> Option<Self> {
        let universe = Universe::new(question, &[roots, types].concat())?;
        let items = (universe.types.len() + universe.facts.len()) as u64;
        let budget = &mut Budget::new(STEPS_PER_ITEM * items, Exhausted::Order);
        let closure = Closure::new(question.terms, &universe, roots, budget).ok()?;
        Some(Self {
            representatives: representatives(question.terms, question.facts, &universe, &closure),
            is_positive: universe.is_positive,
            closure,
        })
    }

    /// Whether `sub <: sup` in either logic, if saturation can tell.
    pub fn answer(&self, sub: Term, sup: Term) -> Option<bool> {
        if self.closure.holds(sub, sup) {
            return Some(true);
        }
        (self.is_exact(sub) && self.is_positive(sup)).then_some(false)
    }

    /// Whether a type is listed in every [`Saturation::value_of`] that lies in it.
    pub fn is_positive(&self, term: Term) -> bool {
        self.is_positive.get(term.index()) == Some(&true)
    }

    /// The types that one value of `term` lies in, if saturation found one.
    pub fn value_of(&self, mut term: Term) -> Option<&[Term]> {
        loop {
            let next = (*self.representatives.get(term.index())?)?;
            if next == term {
                return Some(self.closure.supertypes(term));
            }
            term = next;
        }
    }

    fn is_exact(&self, term: Term) -> bool {
        matches!(self.representatives.get(term.index()), Some(Some(_)))
    }
}
