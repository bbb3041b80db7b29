//! Questions by cases about *boxes*: Cartesian products of types, such as the rows of a table.

use batsat::Lit;

use super::case::Case;
use super::encoding::Encoding;
use super::sat::Sat;
use crate::limits::{Budget, Exhausted, TABLE_STEPS};
use crate::solver::question::{Question, WALK_STEPS};
use crate::terms::Term;
use crate::util::hash::PairMap;

/// A value in `sub` and outside `sup`, if there is one.
pub(crate) fn counterexample(
    question: &mut Question<'_>,
    sub: Term,
    sup: Term,
) -> Result<Option<Case>, Exhausted> {
    let mut boxes = Boxes::new(question, &[vec![sub], vec![sup]])?;
    let found = boxes.find(&[0], &[1])?;
    question.effort.walked += boxes.budget.spent() / WALK_STEPS;
    Ok(found.and_then(|mut cases| cases.pop()))
}

/// Products of types, a type for each column, with a value of its own for each column.
pub struct Boxes {
    sat: Sat,
    columns: Vec<Encoding>,
    /// For each box: whether the values lie in it.
    literals: Vec<Lit>,
    /// What each question starts with.
    question_budget: Budget,
    /// For all questions together.
    budget: Budget,
}

impl Boxes {
    pub(crate) fn new(question: &mut Question<'_>, boxes: &[Vec<Term>]) -> Result<Self, Exhausted> {
        let (mut sat, question_budget) = (Sat::new(), question.effort.cases.clone());
        let known = &mut PairMap::default();
        let columns = (0..boxes.first().map_or(0, Vec::len)).map(|column| {
            let types: Vec<Term> = boxes.iter().map(|types| types[column]).collect();
            Encoding::new(question, &mut sat, &types, known)
        });
        let columns = columns.collect::<Result<Vec<_>, _>>()?;
        let mut literals = Vec::new();
        for types in boxes {
            let sides = (columns.iter().zip(types)).map(|(column, &term)| column.literal(term));
            literals.push(sat.conjunction(&Vec::from_iter(sides)));
        }
        Ok(Self {
            sat,
            columns,
            literals,
            question_budget,
            budget: Budget::new(TABLE_STEPS, Exhausted::Table),
        })
    }

    /// Whether [`Boxes::find`] would find values. This is cheaper, as it need not make them readable.
    pub fn exists(&mut self, inside: &[usize], outside: &[usize]) -> Result<bool, Exhausted> {
        self.ask(inside, outside, Sat::solve)
    }

    /// A value for each column that together lie in all boxes `inside` and in none of `outside`.
    pub fn find(
        &mut self,
        inside: &[usize],
        outside: &[usize],
    ) -> Result<Option<Vec<Case>>, Exhausted> {
        let model = self.ask(inside, outside, Sat::small_model)?;
        let cases = |atoms: Vec<Lit>| self.columns.iter().map(|it| it.case(&atoms)).collect();
        Ok(model.map(cases))
    }

    /// Asks the SAT solver within the budget of one question, and charges that of all.
    fn ask<T>(
        &mut self,
        inside: &[usize],
        outside: &[usize],
        question: fn(&mut Sat, &[Lit], &mut Budget) -> Result<T, Exhausted>,
    ) -> Result<T, Exhausted> {
        let inside = inside.iter().map(|&position| self.literals[position]);
        let outside = outside.iter().map(|&position| !self.literals[position]);
        let assumptions: Vec<_> = inside.chain(outside).collect();
        let own = &mut self.question_budget.clone();
        let answer = question(&mut self.sat, &assumptions, own)?;
        self.budget
            .spend(self.question_budget.left() - own.left())?;
        Ok(answer)
    }
}
