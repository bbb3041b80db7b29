//! The search for values that need each other.
//!
//! A goal is taken to have a value until it is shown to have none, so values may be cyclic. When one turns
//! out empty, the goals whose values needed it are examined again.
//! The values that stand at the end are a model.

use std::collections::VecDeque;

use super::clauses::{Clauses, Place};
use super::value::{Goal, Need, Value};
use crate::limits::Exhausted;
use crate::solver::question::Question;
use crate::solver::witness::Witness;
use crate::terms::Term;
use crate::theory::Logic;
use crate::util::hash::{FastMap, FastSet};

#[derive(Default)]
enum Status {
    #[default]
    Open,
    Inhabited(Value),
    /// With those of its types that are enough to make it so.
    Empty(Vec<Term>),
}

#[derive(Default)]
struct Entry {
    status: Status,
    /// The positions of the goals whose values need this one.
    dependents: FastSet<usize>,
    is_queued: bool,
}

/// Answers questions by cases or by parts. The facts must not change while it is in use.
pub(crate) struct Tableau {
    clauses: Clauses,
    witness: Witness,
    goals: FastMap<Goal, Entry>,
    queue: VecDeque<usize>,
}

impl Tableau {
    pub fn new(logic: Logic) -> Self {
        Self {
            clauses: Clauses::new(logic),
            witness: Witness::default(),
            goals: FastMap::default(),
            queue: VecDeque::new(),
        }
    }

    /// Whether no value lies in all of `types`.
    pub fn is_empty(
        &mut self,
        question: &mut Question<'_>,
        types: &[Term],
    ) -> Result<bool, Exhausted> {
        let root = self.register(Goal::new(types));
        while !matches!(self.goals[root].status, Status::Empty(_)) {
            let Some(next) = self.queue.pop_front() else {
                return Ok(false);
            };
            self.goals[next].is_queued = false;
            self.examine(question, next)?;
        }
        Ok(true)
    }

    /// A value that lies in all of `types`, if there is one.
    #[cfg(feature = "library")]
    pub fn find(
        &mut self,
        question: &mut Question<'_>,
        types: &[Term],
    ) -> Result<Option<Value>, Exhausted> {
        self.is_empty(question, types)?;
        Ok(self.value(&Goal::new(types)).cloned())
    }

    /// The value that was found for a goal.
    pub(super) fn value(&self, goal: &Goal) -> Option<&Value> {
        match &self.goals.get(goal)?.status {
            Status::Inhabited(value) => Some(value),
            _ => None,
        }
    }

    fn core(&self, goal: &Goal) -> Option<&[Term]> {
        match &self.goals.get(goal)?.status {
            Status::Empty(core) => Some(core),
            _ => None,
        }
    }

    fn register(&mut self, goal: Goal) -> usize {
        self.goals.get_index_of(&goal).unwrap_or_else(|| {
            let (position, _) = self.goals.insert_full(goal, Entry::default());
            self.enqueue(position);
            position
        })
    }

    fn enqueue(&mut self, position: usize) {
        if !std::mem::replace(&mut self.goals[position].is_queued, true) {
            self.queue.push_back(position);
        }
    }

    /// Gives a goal a value that needs no empty goal, or finds that there is none.
    fn examine(&mut self, question: &mut Question<'_>, position: usize) -> Result<(), Exhausted> {
        let mut status = std::mem::take(&mut self.goals[position].status);
        loop {
            match &status {
                Status::Open => status = self.solve(question, position)?,
                Status::Inhabited(value) if self.meet_needs(question, position, value)? => break,
                Status::Inhabited(_) => status = Status::Open,
                Status::Empty(_) => {
                    for dependent in std::mem::take(&mut self.goals[position].dependents) {
                        self.enqueue(dependent);
                    }
                    break;
                }
            }
        }
        self.goals[position].status = status;
        Ok(())
    }

    fn solve(&mut self, question: &mut Question<'_>, position: usize) -> Result<Status, Exhausted> {
        let (Goal(types), _) = self.goals.get_index(position).expect("it is registered");
        let clauses = &mut self.clauses;
        if clauses.solve(question, types)? {
            return Value::read(question, clauses, types).map(Status::Inhabited);
        }
        let is_blamed = |&term: &Term| clauses.sat.blames(clauses.literal(Place::WHOLE, term));
        let core = types.iter().copied().filter(is_blamed);
        Ok(Status::Empty(core.collect()))
    }

    /// Registers the goals that a value needs. If some are known to be empty, it gives `false`, and
    /// learns the clauses that rule the value out.
    fn meet_needs(
        &mut self,
        question: &mut Question<'_>,
        owner: usize,
        value: &Value,
    ) -> Result<bool, Exhausted> {
        let (mut goals, mut stands) = (Vec::new(), true);
        'needs: for need in &value.needs {
            match need {
                Need::Part { head, at, goal } => {
                    question.effort.cases.spend(1 + goal.0.len() as u64)?;
                    let part = self.clauses.part(Place::WHOLE, *head, *at);
                    let Some(core) = self.core(goal) else {
                        goals.push(goal.clone());
                        continue;
                    };
                    let core = Vec::from_iter(core.iter().map(|&t| self.clauses.literal(part, t)));
                    let all = self.clauses.sat.conjunction(&core);
                    self.clauses.sat.require([!all]);
                }
                Need::Refutation {
                    premises,
                    conclusion,
                } => {
                    for &(sub, sup) in premises {
                        let goal = Goal::new(&[sub, !sup]);
                        match self.answer(question, &goal, (sub, sup))? {
                            Some(true) => continue,
                            Some(false) => {}
                            None => goals.push(goal),
                        }
                        continue 'needs;
                    }
                    self.clauses.learn(*conclusion);
                }
            }
            stands = false;
        }
        for goal in goals.into_iter().filter(|_| stands) {
            let needed = self.register(goal);
            self.goals[needed].dependents.insert(owner);
        }
        Ok(stands)
    }

    /// Whether a subtyping holds, if that is certain without the SAT solver. `goal` is its refutation.
    fn answer(
        &mut self,
        question: &mut Question<'_>,
        goal: &Goal,
        (sub, sup): (Term, Term),
    ) -> Result<Option<bool>, Exhausted> {
        if self.goals.contains_key(goal) {
            question.effort.cases.spend(1)?;
            return Ok(self.core(goal).map(|_| true));
        }
        let walked = question.effort.walked;
        self.witness.splits = self.clauses.logic == Logic::ByParts;
        let answer = (self.witness.refute(question, sub, sup)?).answer(self.clauses.logic);
        let steps = std::mem::replace(&mut question.effort.walked, walked) - walked;
        question.effort.cases.spend(1 + steps).map(|()| answer)
    }
}
