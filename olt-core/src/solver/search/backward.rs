//! Backward chaining with tabling: searches for a proof in orthologic, from the goal to its premises.
//!
//! What holds is the least set of goals closed under the [`Inference`]s. One that reaches an open
//! premise is suspended, and resumes if the premise is ever proved. So cycles need no special care, and
//! when no work is left, every goal that is still open is false. Each goal is opened once, which
//! gives the paper's bound.

use std::collections::VecDeque;

use super::cuts::Cuts;
use super::matrix::Matrix;
use super::operand_index::OperandIndex;
use super::rules::{Inference, immediate};
use super::samples::Samples;
use super::table::{GoalId, Status, Table, WaiterId};
use crate::limits::Exhausted;
use crate::solver::facts::{BoundId, LinkId};
use crate::solver::question::{Question, STORED_STEPS};
use crate::solver::witness::{Verdict, Witness};
use crate::terms::{Node, Term};

/// Inferences of one kind that remain to be tried.
#[derive(Clone, Copy, Debug)]
enum Work {
    /// One inference, of which this many premises are proved.
    Resume(Inference, u32),
    /// From one position for [`OperandIndex::operand`] up to another.
    Operands(u32, u32),
    Links(LinkId),
    Bounds(BoundId),
    /// The cuts that end in the very name that the other type negates. They chain backwards.
    Incoming(LinkId),
    /// From one position in [`Cuts::links`] up to another.
    Cuts(u32, u32),
    Empty,
}

/// Work on `this` one of a goal's two types.
#[derive(Clone, Copy, Debug)]
struct Task {
    goal: GoalId,
    this: Term,
    work: Work,
}

impl Task {
    fn new(goal: GoalId, this: Term, work: Work) -> Self {
        Self { goal, this, work }
    }

    fn with(self, work: Work) -> Self {
        Self { work, ..self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Progress {
    Proved,
    Refuted,
    /// The allowance was spent first.
    Undecided,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Search {
    table: Table,
    samples: Samples,
    /// Exact answers for the terms of one cone. With those, a search only has to find the way to a proof.
    pub matrix: Option<Matrix>,
    operands: OperandIndex,
    cuts: Cuts,

    /// The goals of the present question.
    opened: Vec<GoalId>,
    /// How many of them have had their cuts scheduled.
    with_cuts: usize,
    /// Suspended inferences, each with the next one that waits for the same goal.
    waiters: Vec<(Task, Option<WaiterId>)>,
    /// Worked off depth first.
    stack: Vec<Task>,
    /// Inferences that seldom help and can cost much, worked off breadth first when the stack is empty.
    deferred: VecDeque<Task>,
}

impl Search {
    /// The number of entries in the memo tables.
    pub fn memo_size(&self) -> usize {
        self.table.count() + self.samples.count() + self.cuts.links.len()
    }

    /// Whether two types are disjoint, if that takes no search.
    pub fn known(&mut self, question: &Question<'_>, first: Term, second: Term) -> Option<bool> {
        let (terms, facts) = (&*question.terms, &*question.facts);
        if self.samples.overlap(terms, facts, first, second)
            || self.in_matrix(first, second) == Some(false)
        {
            return Some(false);
        }
        if immediate(terms, facts, first, second).is_some() {
            return Some(true);
        }
        match self.table.goal(self.table.find(first, second)?).status {
            Status::Proved(..) => Some(true),
            Status::Refuted => Some(false),
            Status::Undecided | Status::Open(_) => None,
        }
    }

    /// Whether two types are disjoint, if the matrix has both.
    pub fn in_matrix(&self, first: Term, second: Term) -> Option<bool> {
        self.matrix.as_ref()?.answer(first, second)
    }

    /// The inference that proved a goal, and the type that it was made on.
    pub(super) fn proved_by(&self, first: Term, second: Term) -> Option<(Inference, Term)> {
        match self.table.goal(self.table.find(first, second)?).status {
            Status::Proved(by, this) => Some((by, this)),
            _ => None,
        }
    }

    /// Opens a goal that is not [`Search::known`], and schedules its inferences, unless it is open.
    fn open(&mut self, question: &Question<'_>, first: Term, second: Term) -> GoalId {
        let goal = self.table.find_or_add(first, second);
        let status @ Status::Undecided = self.table.status_mut(goal) else {
            return goal;
        };
        *status = Status::Open(None);
        self.opened.push(goal);

        let [first, second] = self.table.goal(goal).types;
        // Splitting a union loses nothing, so no other inference is needed.
        let split = Work::Resume(Inference::Split, 0);
        if question.terms.is_join(first) {
            self.stack.push(Task::new(goal, first, split));
        } else if question.terms.is_join(second) {
            self.stack.push(Task::new(goal, second, split));
        } else {
            if first != second {
                self.schedule(question, goal, second, first);
                self.deferred.push_back(Task::new(goal, first, Work::Empty));
                self.deferred
                    .push_back(Task::new(goal, second, Work::Empty));
            }
            self.schedule(question, goal, first, second);
        }
        goal
    }

    /// Searches for about `allowance` steps for a proof that two types are disjoint.
    pub fn run(
        &mut self,
        question: &mut Question<'_>,
        witness: &mut Witness,
        (first, second): (Term, Term),
        allowance: u64,
    ) -> Result<Progress, Exhausted> {
        if let Some(holds) = self.known(question, first, second) {
            return Ok(if holds {
                Progress::Proved
            } else {
                Progress::Refuted
            });
        }
        let root = self.open(question, first, second);
        let progress = self.work_towards(question, witness, root, allowance);
        self.end(progress == Ok(Progress::Refuted));
        progress
    }

    fn work_towards(
        &mut self,
        question: &mut Question<'_>,
        witness: &mut Witness,
        root: GoalId,
        allowance: u64,
    ) -> Result<Progress, Exhausted> {
        let stop_at = question.effort.search.left().saturating_sub(allowance);
        while !matches!(self.table.goal(root).status, Status::Proved(..)) {
            if question.effort.search.left() < stop_at {
                return Ok(Progress::Undecided);
            }
            if let Some(task) = self.stack.pop().or_else(|| self.deferred.pop_front()) {
                if let Status::Open(_) = self.table.goal(task.goal).status {
                    self.perform(question, witness, task)?;
                }
            } else if question.facts.has_general_links() && self.with_cuts < self.opened.len() {
                self.schedule_cuts(question, witness)?;
            } else {
                return Ok(Progress::Refuted);
            }
        }
        Ok(Progress::Proved)
    }

    /// Ends a question. Open goals are false if the search was `complete`, and else undecided.
    fn end(&mut self, complete: bool) {
        while let Some(goal) = self.opened.pop() {
            if let status @ Status::Open(_) = self.table.status_mut(goal) {
                *status = if complete {
                    Status::Refuted
                } else {
                    Status::Undecided
                };
            }
        }
        self.waiters.clear();
        self.stack.clear();
        self.deferred.clear();
        self.with_cuts = 0;
    }

    /// Schedules the inferences on one type of a goal.
    fn schedule(&mut self, question: &Question<'_>, goal: GoalId, this: Term, other: Term) {
        let (terms, facts) = (&*question.terms, &*question.facts);
        let task = |work| Task::new(goal, this, work);
        if let (true, Some(link)) = (other.is_negated(), facts.heads(other).incoming) {
            self.deferred.push_back(task(Work::Incoming(link)));
        }
        if terms.is_compound(this) {
            let mut likely = Vec::new();
            let all = self.operands.of(terms, facts, this, other, &mut likely);
            if !all.is_empty() {
                self.stack.push(task(Work::Operands(all.start, all.end)));
            }
            while let Some(operand) = likely.pop() {
                let pick = Inference::Pick(operand);
                self.stack.push(task(Work::Resume(pick, 0)));
            }
            return;
        }
        let heads = facts.heads(terms.atom(this));
        if let (false, Some(link)) = (this.is_negated(), heads.link) {
            self.stack.push(task(Work::Links(link)));
        }
        if let Node::Apply(_) = terms.node(this) {
            if let Some(bound) = heads.bound {
                self.stack.push(task(Work::Bounds(bound)));
            }
            if !this.is_negated() && other.is_negated() && terms.atom(this) == terms.atom(other) {
                self.stack.push(task(Work::Resume(Inference::Variance, 0)));
            }
        }
    }

    /// Schedules the cuts of the oldest goal that has had none.
    fn schedule_cuts(
        &mut self,
        question: &mut Question<'_>,
        witness: &mut Witness,
    ) -> Result<(), Exhausted> {
        let id = self.opened[self.with_cuts];
        self.with_cuts += 1;
        let goal = *self.table.goal(id);
        let is_split = goal.types.iter().any(|&term| question.terms.is_join(term));
        if is_split || !matches!(goal.status, Status::Open(_)) {
            return Ok(());
        }
        for this in goal.types {
            let cuts = self.cuts.of(question, witness, &mut self.table, this)?;
            if !cuts.is_empty() {
                self.stack
                    .push(Task::new(id, this, Work::Cuts(cuts.start, cuts.end)));
            }
        }
        Ok(())
    }

    /// Tries the first of a task's inferences, after scheduling the rest.
    fn perform(
        &mut self,
        question: &mut Question<'_>,
        witness: &mut Witness,
        task: Task,
    ) -> Result<(), Exhausted> {
        question.effort.search.spend(1)?;
        let facts = &*question.facts;
        let by = match task.work {
            Work::Resume(by, proved) => return self.advance(question, witness, task, by, proved),
            Work::Operands(at, end) => {
                if at + 1 < end {
                    self.stack.push(task.with(Work::Operands(at + 1, end)));
                }
                Inference::Pick(self.operands.operand(at))
            }
            Work::Links(id) => {
                let link = facts.link(id);
                if let Some(next) = link.next {
                    self.stack.push(task.with(Work::Links(next)));
                }
                if question.terms.is_join(link.sup) && link.sup != Term::NEVER {
                    let follow = Work::Resume(Inference::Follow(id), 0);
                    self.deferred.push_back(task.with(follow));
                    return Ok(());
                }
                Inference::Follow(id)
            }
            Work::Bounds(id) => {
                if let Some(next) = facts.next_bound(id) {
                    self.stack.push(task.with(Work::Bounds(next)));
                }
                if !facts.bound_applies(id, task.this) {
                    return Ok(());
                }
                Inference::Bound(id)
            }
            Work::Incoming(id) => {
                let link = facts.link(id);
                if let Some(next) = link.next_incoming {
                    self.stack.push(task.with(Work::Incoming(next)));
                }
                Inference::Cut(id)
            }
            Work::Cuts(at, end) => {
                if at + 1 < end {
                    self.stack.push(task.with(Work::Cuts(at + 1, end)));
                }
                Inference::Cut(self.cuts.links[at as usize])
            }
            Work::Empty => {
                // This looks for a value of the type, which refutes the premise.
                self.cuts
                    .of(question, witness, &mut self.table, task.this)?;
                Inference::Empty
            }
        };
        self.advance(question, witness, task, by, 0)
    }

    /// Goes through the premises of an inference, after those that are `proved`, until one is false or
    /// open, or the goal is proved.
    fn advance(
        &mut self,
        question: &mut Question<'_>,
        witness: &mut Witness,
        task: Task,
        by: Inference,
        mut proved: u32,
    ) -> Result<(), Exhausted> {
        let (this, [first, second]) = (task.this, self.table.goal(task.goal).types);
        let other = if this.0 == first.0 { second } else { first };
        // The first premise of a cut is worth proving only if the second can hold.
        if let (Inference::Cut(link), 0) = (by, proved)
            && self.in_matrix(question.facts.link(link).sup, other) == Some(false)
        {
            return Ok(());
        }
        while let Some((first, second)) = by.premise(question, this, other, proved as usize)? {
            proved += 1;
            let terms = &*question.terms;
            if matches!(by, Inference::Variance) && terms.is_name(first) && terms.is_name(second) {
                self.refute_by_value(question, witness, first, second)?;
            }
            match self.known(question, first, second) {
                Some(true) => question.effort.search.spend(1)?,
                Some(false) => return Ok(()),
                None => {
                    let premise = self.open(question, first, second);
                    if let Status::Open(head) = self.table.status_mut(premise) {
                        let next = head.replace(WaiterId(self.waiters.len() as u32));
                        self.waiters
                            .push((task.with(Work::Resume(by, proved)), next));
                    }
                    return question.effort.search.spend(STORED_STEPS);
                }
            }
        }
        let status = self.table.status_mut(task.goal);
        if let Status::Open(mut next) = std::mem::replace(status, Status::Proved(by, this)) {
            while let Some(waiter) = next {
                let resumed;
                (resumed, next) = self.waiters[waiter.0 as usize];
                self.stack.push(resumed);
            }
        }
        Ok(())
    }

    /// One value in two names refutes their goal, where the rules would visit all pairs of their
    /// supertypes.
    fn refute_by_value(
        &mut self,
        question: &mut Question<'_>,
        witness: &mut Witness,
        first: Term,
        second: Term,
    ) -> Result<(), Exhausted> {
        let walked = question.effort.walked;
        if self.table.find(first, second).is_none()
            && witness.refute(question, first, !second)? == Verdict::Found
        {
            self.table.refute(first, second);
        }
        question.charge_walk_since(walked)
    }
}
