//! The questions by parts.

use super::cases::tableau::{Products, Tableau, quick_answer};
use super::classify::Order;
use super::engine::Solver;
use super::question::Question;
use super::strategy::Strategy;
use crate::limits::{Budget, Exhausted, ORDER_STEPS};
use crate::terms::{Term, Terms};
use crate::theory::{Logic, Origin};

impl Solver {
    /// Whether `sub <: sup` holds by cases, where also tuples and records split.
    pub fn holds_by_parts(
        &mut self,
        terms: &mut Terms,
        sub: Term,
        sup: Term,
    ) -> Result<bool, Exhausted> {
        self.ask(terms, |strategy, question| {
            holds(strategy, question, sub, sup)
        })
    }

    /// A readable type in `sub` and outside `sup`, that is not empty. There is none exactly if
    /// `sub <: sup` holds by parts.
    pub fn leftover(
        &mut self,
        terms: &mut Terms,
        sub: Term,
        sup: Term,
    ) -> Result<Option<Term>, Exhausted> {
        self.ask(terms, |_, question| {
            Tableau::new(Products::Split).leftover(question, &[sub, !sup])
        })
    }

    /// [`Solver::order`] by parts, with a question for each pair.
    pub(crate) fn order_by_parts(
        &mut self,
        terms: &mut Terms,
        types: &[Term],
    ) -> Result<Order, Exhausted> {
        let budget = &mut Budget::new(ORDER_STEPS, Exhausted::Order);
        let mut is_below = |sub, sup| {
            self.ask_within(terms, budget, |strategy, question| {
                holds(strategy, question, sub, sup)
            })
        };
        let (mut edges, mut empty, mut inhabited) = (Vec::new(), Vec::new(), Vec::new());
        for (position, &term) in (0..).zip(types) {
            match is_below(term, Term::NEVER)? {
                true => empty.push(position),
                false => inhabited.push((position, term)),
            }
        }
        for &(low, sub) in &inhabited {
            for &(high, sup) in &inhabited {
                edges.extend((low != high && is_below(sub, sup)?).then_some((low, high)));
            }
        }
        Ok(Order { edges, empty })
    }

    /// [`Solver::unsat_core`] for a subtyping that holds by parts.
    pub(crate) fn unsat_core_by_parts(
        &mut self,
        terms: &mut Terms,
        sub: Term,
        sup: Term,
    ) -> Result<Vec<Origin>, Exhausted> {
        self.core_for(terms, sub, sup, |strategy, question| {
            holds(strategy, question, sub, sup)
        })
    }
}

fn holds(
    strategy: &mut Strategy,
    question: &mut Question<'_>,
    sub: Term,
    sup: Term,
) -> Result<bool, Exhausted> {
    if !question.terms.has_products() {
        return strategy.holds(question, sub, sup, Logic::ByCases);
    }
    if let Some(holds) = quick_answer(&mut strategy.witness, question, Products::Split, sub, sup)? {
        return Ok(holds);
    }
    Ok(
        strategy.quick_answer(question, sub, sup, Logic::ByCases)? == Some(true)
            || Tableau::new(Products::Split).is_empty(question, &[sub, !sup])?,
    )
}
