//! Backward chaining with tabling: searches for a proof in orthologic, from the goal to its premises.
//!
//! What holds is the least set of goals closed under the [`Inference`]s. One that reaches an open
//! premise is suspended, and resumes if the premise is ever proved. So cycles need no special care, and
//! when no work is left, every goal that is still open is false. Each goal is opened once, which
//! gives the paper's bound.

use std::collections::VecDeque;

use super::memo::{Memo, key};
use super::rules::Inference;
use crate::limits::Exhausted;
use crate::solver::multimap::Multimap;
use crate::solver::question::{Question, STORED_STEPS};
use crate::solver::witness::Witness;
use crate::terms::Term;
use crate::util::hash::PairMap;

/// That two types are disjoint.
struct Goal {
    types: [Term; 2],
    is_proved: bool,
}

#[derive(Clone, Copy)]
enum Work {
    /// One inference, of which this many premises are proved.
    Infer(Inference, u32),
    /// Picking each operand from one position in the `OperandIndex` up to another.
    Operands(u32, u32),
}

/// Work on `this` one of the two types of a goal, which is given by its position.
#[derive(Clone, Copy)]
struct Task {
    goal: u32,
    this: Term,
    work: Work,
}

/// Whether two types are disjoint, if a search of about `allowance` steps can tell.
pub(crate) fn search(
    question: &mut Question<'_>,
    memo: &mut Memo,
    witness: &mut Witness,
    [first, second]: [Term; 2],
    allowance: u64,
) -> Result<Option<bool>, Exhausted> {
    if let Some(holds) = memo.known(question, first, second) {
        return Ok(Some(holds));
    }
    let mut search = Search {
        question,
        memo,
        witness,
        goals: Vec::new(),
        positions: PairMap::default(),
        waiters: Multimap::default(),
        stack: Vec::new(),
        deferred: VecDeque::new(),
    };
    search.open(first, second)?;
    search.run(allowance)
}

struct Search<'s, 'q> {
    question: &'s mut Question<'q>,
    memo: &'s mut Memo,
    witness: &'s mut Witness,
    /// The goals that were opened. The first is the question.
    goals: Vec<Goal>,
    /// By the key of a goal.
    positions: PairMap<u32>,
    /// The suspended inferences, under the goals that they wait for.
    waiters: Multimap<Task>,
    /// Worked off depth first.
    stack: Vec<Task>,
    /// Inferences that seldom help and can cost much, worked off breadth first when the stack is empty.
    deferred: VecDeque<Task>,
}

impl Search<'_, '_> {
    fn run(&mut self, allowance: u64) -> Result<Option<bool>, Exhausted> {
        let stop_at = self.question.effort.search.left().saturating_sub(allowance);
        let mut with_cuts = 0;
        while !self.goals[0].is_proved {
            if self.question.effort.search.left() < stop_at {
                return Ok(None);
            } else if let Some(task) = self.stack.pop().or_else(|| self.deferred.pop_front()) {
                self.perform(task)?;
            } else if self.question.facts.incoming.count() > 0 && with_cuts < self.goals.len() {
                self.schedule_cuts(with_cuts as u32)?;
                with_cuts += 1;
            } else {
                for goal in self.goals.iter().filter(|goal| !goal.is_proved) {
                    let [first, second] = goal.types;
                    self.memo.decided.insert(key(first, second), None);
                }
                return Ok(Some(false));
            }
        }
        Ok(Some(true))
    }

    /// Gives the position of a goal that is not known. If it is new, this schedules its inferences.
    fn open(&mut self, first: Term, second: Term) -> Result<u32, Exhausted> {
        let goal = self.goals.len() as u32;
        let position = *self.positions.entry(key(first, second)).or_insert(goal);
        if position < goal {
            return Ok(position);
        }
        let (types, is_proved) = ([first, second], false);
        self.goals.push(Goal { types, is_proved });
        let before = self.stack.len() + self.deferred.len();
        // Splitting a union loses nothing, so no other inference is needed.
        if let Some(union) = self.union_among(types) {
            self.stack.push(task(goal, union, Inference::Split));
        } else {
            if first != second {
                self.schedule(goal, second, first);
                (self.deferred).extend(types.map(|this| task(goal, this, Inference::Empty)));
            }
            self.schedule(goal, first, second);
        }
        let scheduled = self.stack.len() + self.deferred.len() - before;
        self.question.effort.search.spend(scheduled as u64)?;
        Ok(goal)
    }

    fn union_among(&self, types: [Term; 2]) -> Option<Term> {
        types
            .into_iter()
            .find(|&it| self.question.terms.is_join(it))
    }

    /// Schedules the inferences on one type of a goal.
    fn schedule(&mut self, goal: u32, this: Term, other: Term) {
        let (terms, facts) = (&*self.question.terms, &*self.question.facts);
        let (task, start) = (|by| task(goal, this, by), self.stack.len());
        if terms.is_name(!other) {
            // The cuts that end in the very name that is wanted chain backwards.
            let cuts = facts.incoming.get((!other).index());
            self.deferred.extend(cuts.map(Inference::Cut).map(task));
        }
        if terms.is_compound(this) {
            let (likely, all) = self.memo.operands.of(terms, facts, this, other);
            let picks = likely.into_iter().map(Inference::Pick);
            self.stack.extend(picks.map(task));
            let work = Work::Operands(all.start, all.end);
            self.stack.push(Task { goal, this, work });
        } else {
            if !this.is_negated() && other.is_negated() && terms.atom(this) == terms.atom(other) {
                self.stack.push(task(Inference::Variance));
            }
            let bounds = facts.bounds_of(terms, this).into_iter();
            self.stack.extend(bounds.map(Inference::Bound).map(task));
            for id in facts.outgoing.get(terms.signed_atom(this).index()) {
                let sup = facts.link(id).sup;
                if terms.is_join(sup) && sup != Term::NEVER {
                    self.deferred.push_back(task(Inference::Follow(id)));
                } else {
                    self.stack.push(task(Inference::Follow(id)));
                }
            }
        }
        self.stack[start..].reverse();
    }

    /// Schedules the cuts that no value rules out. They come last, as each may lead anywhere.
    fn schedule_cuts(&mut self, goal: u32) -> Result<(), Exhausted> {
        let Goal { types, is_proved } = self.goals[goal as usize];
        if is_proved || self.union_among(types).is_some() {
            return Ok(());
        }
        for this in types {
            let cuts = self.memo.cuts(self.question, self.witness, this)?.iter();
            self.question.effort.search.spend(cuts.len() as u64)?;
            (self.stack).extend(cuts.rev().map(|&cut| task(goal, this, Inference::Cut(cut))));
        }
        Ok(())
    }

    fn perform(&mut self, task: Task) -> Result<(), Exhausted> {
        match task.work {
            _ if self.goals[task.goal as usize].is_proved => Ok(()),
            Work::Infer(by, proved) => self.advance(task, by, proved),
            Work::Operands(at, end) if at == end => Ok(()),
            Work::Operands(at, end) => {
                self.question.effort.search.spend(1)?;
                let work = Work::Operands(at + 1, end);
                self.stack.push(Task { work, ..task });
                self.advance(task, Inference::Pick(self.memo.operands.operand(at)), 0)
            }
        }
    }

    /// Goes through the premises of an inference, after those that are `proved`, until one is false or
    /// open, or the goal is proved.
    fn advance(&mut self, task: Task, by: Inference, mut proved: u32) -> Result<(), Exhausted> {
        let (this, [first, second]) = (task.this, self.goals[task.goal as usize].types);
        let other = if this.0 == first.0 { second } else { first };
        if let (Inference::Empty, 0) = (by, proved) {
            // This looks for a value of the type, which refutes the premise.
            self.memo.cuts(self.question, self.witness, this)?;
        } else if let (Inference::Cut(link), 0) = (by, proved)
            && (self.memo).in_matrix(self.question.facts.link(link).sup, other) == Some(false)
        {
            // The first premise of a cut is worth proving only if the second can hold.
            return Ok(());
        }
        while let Some((first, second)) = by.premise(self.question, this, other, proved as usize)? {
            proved += 1;
            match self.memo.known(self.question, first, second) {
                Some(true) => self.question.effort.search.spend(1)?,
                Some(false) => return Ok(()),
                None => {
                    let (premise, work) = (self.open(first, second)?, Work::Infer(by, proved));
                    (self.waiters).push(premise as usize, Task { work, ..task }, 0);
                    return self.question.effort.search.spend(STORED_STEPS);
                }
            }
        }
        self.goals[task.goal as usize].is_proved = true;
        (self.memo.decided).insert(key(this, other), Some((by, this)));
        self.stack.extend(self.waiters.get(task.goal as usize));
        Ok(())
    }
}

fn task(goal: u32, this: Term, by: Inference) -> Task {
    let work = Work::Infer(by, 0);
    Task { goal, this, work }
}
