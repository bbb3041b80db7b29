//! Lets tests ask each shortcut alone. In a real question, the first to answer hides the rest.

use crate::solver::engine::Solver;
use crate::solver::facts::Forest;
use crate::solver::model::samples::Samples;
use crate::solver::model::witness::{Verdict, Witness};
use crate::solver::question::Question;
use crate::solver::saturation::Saturation;
use crate::solver::search::backward::Search;
use crate::terms::{Term, Terms};
use crate::theory::Logic;

/// A way to answer without the search. Each says in its own module why it is sound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Shortcut {
    /// The spanning forest of the hierarchy.
    Forest,
    /// The fixed values.
    Samples,
    /// The rules without premises.
    Immediate,
    /// Two unions of members of one `disjoint` list.
    OneList,
    /// A value that treats all applications of one constructor alike.
    Witness,
    /// A value that tells them apart.
    FineWitness,
    /// All supertypes, derived forwards.
    Saturation,
}

impl Solver {
    /// Whether `sub <: sup` in a logic, by each shortcut that has an answer.
    pub fn shortcuts(
        &mut self,
        terms: &mut Terms,
        (sub, sup): (Term, Term),
        logic: Logic,
    ) -> Vec<(Shortcut, bool)> {
        let mut answers = Vec::new();
        if let Some(holds) = Forest::default().answer(terms, &self.facts, sub, sup) {
            answers.push((Shortcut::Forest, holds));
        }
        if self.facts.are_parts_of_one_list(terms, sub, !sup) {
            answers.push((Shortcut::OneList, true));
        }
        let question = &mut Question::new(terms, &mut self.facts, &self.limits);
        let saturation = Saturation::new(question, &[sub], &[sup]);
        if let Some(holds) = saturation.and_then(|it| it.answer(sub, sup)) {
            answers.push((Shortcut::Saturation, holds));
        }
        match Search::default().known(question, &mut Samples::default(), sub, !sup) {
            Some(true) => answers.push((Shortcut::Immediate, true)),
            Some(false) => answers.push((Shortcut::Samples, false)),
            None => {}
        }
        match (Witness::default().refute(question, sub, sup), logic) {
            (Ok(Verdict::Found), _) => answers.push((Shortcut::Witness, false)),
            (Ok(Verdict::Impossible), _) | (Ok(Verdict::ImpossibleByCases), Logic::ByCases) => {
                answers.push((Shortcut::Witness, true));
            }
            _ => {}
        }
        if Witness::default().refute_finely(question, sub, sup) == Ok(true) {
            answers.push((Shortcut::FineWitness, false));
        }
        answers
    }
}
