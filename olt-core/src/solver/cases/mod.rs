//! Reasoning by cases: subtyping between sets, decided by a SAT solver.
//!
//! A variable says whether one value lies in a type. Applications are atoms, and are related to each
//! other by [`Cone::close`](crate::solver::facts::cone::Cone::close) before the real question is asked.

mod encoding;
mod sat;

use batsat::Lit;

use crate::limits::{Budget, CASE_STEPS, Exhausted, TABLE_STEPS};
use crate::solver::question::{Effort, Question, WALK_STEPS};
use crate::terms::{Node, Term, Terms};
use crate::theory::Side;
use crate::util::hash::FastSet;
use encoding::Encoding;
pub(crate) use encoding::GroundFacts;
use sat::Sat;

/// A value, described by the atoms that it lies in. It is outside every other name, and
/// every other application that the question can reach.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Case {
    inside: Vec<Term>,
}

impl Case {
    /// The value that a witness found, unless it may lie in an application: a witness does not tell
    /// those of one constructor apart.
    pub(crate) fn of_witness(question: &Question<'_>, trail: &[Term]) -> Option<Self> {
        let (terms, bounds) = (&*question.terms, &question.facts.theory.bounds);
        let atoms = trail
            .iter()
            .filter(|&&term| !term.is_negated() && !terms.is_compound(term));
        let mut inside: Vec<Term> = atoms.copied().collect();
        inside.sort_unstable();
        let applied = inside
            .iter()
            .any(|&atom| matches!(terms.node(atom), Node::Apply(_)));
        (!applied && bounds.iter().all(|bound| bound.side == Side::Upper))
            .then_some(Self { inside })
    }

    /// The names and applications that the value lies in, in ascending order.
    pub fn inside(&self) -> &[Term] {
        &self.inside
    }

    /// Whether the value lies in `term`.
    pub fn contains(&self, terms: &Terms, term: Term) -> bool {
        let mut inside = FastSet::default();
        let holds = |inside: &FastSet<Term>, term: Term| {
            inside.contains(&term.positive()) != term.is_negated()
        };
        for node in terms.boolean_nodes(&[term]) {
            let is_inside = if terms.is_compound(node) {
                let mut operands = terms.operands(node).iter();
                operands.all(|&operand| holds(&inside, operand))
            } else {
                self.inside.binary_search(&node).is_ok()
            };
            if is_inside {
                inside.insert(node);
            }
        }
        holds(&inside, term)
    }
}

pub(crate) fn holds(question: &mut Question<'_>, sub: Term, sup: Term) -> Result<bool, Exhausted> {
    let mut sat = Sat::new();
    let value = Encoding::new(question, &mut sat, &[sub, sup])?;
    Ok(!sat.solve(
        &[value.literal(sub), value.literal(!sup)],
        &mut question.effort.cases,
    )?)
}

pub(crate) fn counterexample(
    question: &mut Question<'_>,
    sub: Term,
    sup: Term,
) -> Result<Option<Case>, Exhausted> {
    let mut boxes = Boxes::new(question, &[vec![sub], vec![sup]])?;
    let found = boxes.find(&[0], &[1])?;
    question.effort.walked += (TABLE_STEPS - boxes.budget.left()) / WALK_STEPS;
    Ok(found.and_then(|mut cases| cases.pop()))
}

/// Products of types, a type for each column, with a value of its own for each column.
pub struct Boxes {
    sat: Sat,
    columns: Vec<Encoding>,
    /// For each box: whether the values lie in it.
    literals: Vec<Lit>,
    /// For all questions together.
    budget: Budget,
}

impl Boxes {
    pub(crate) fn new(question: &mut Question<'_>, boxes: &[Vec<Term>]) -> Result<Self, Exhausted> {
        let mut sat = Sat::new();
        let columns = (0..boxes.first().map_or(0, Vec::len)).map(|column| {
            let types: Vec<Term> = boxes.iter().map(|types| types[column]).collect();
            Encoding::new(question, &mut sat, &types)
        });
        let columns = columns.collect::<Result<Vec<_>, _>>()?;
        let literals = boxes.iter().map(|types| {
            let sides = columns
                .iter()
                .zip(types)
                .map(|(column, &term)| column.literal(term));
            sat.conjunction(&sides.collect::<Vec<_>>())
        });
        let literals = literals.collect();
        Ok(Self {
            sat,
            columns,
            literals,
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
        Ok(model.map(|atoms| {
            self.columns
                .iter()
                .map(|column| column.case(&atoms))
                .collect()
        }))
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
        let own = &mut Effort::default().cases;
        let answer = question(&mut self.sat, &assumptions, own)?;
        self.budget.spend(CASE_STEPS - own.left())?;
        Ok(answer)
    }
}
