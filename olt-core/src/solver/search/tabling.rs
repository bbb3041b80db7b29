//! Goal-directed proof search with a table.
//!
//! What holds is the least set of goals closed under the [`Move`]s. An attempt that reaches an open
//! premise waits on it, and goes on if the premise is ever proved. So cycles need no special care, and
//! when no work is left, every goal that is still open is false.

use std::collections::VecDeque;

use crate::limits::Exhausted;
use crate::solver::facts::cone::Cone;
use crate::solver::facts::{END, is_name};
use crate::solver::model::samples::Samples;
use crate::solver::model::witness::{Verdict, Witness};
use crate::solver::question::Question;
use crate::solver::search::matrix::Matrix;
use crate::solver::search::moves::{Move, immediate};
use crate::solver::search::operand_index::Picks;
use crate::terms::{Node, Term, Terms};
use crate::util::hash::PairMap;

/// The steps that storing a goal counts for, so that the budget bounds memory too.
const GOAL_COST: u64 = 8;

/// The table is dropped between questions once it has this many goals.
const KEPT_GOALS: usize = 1 << 20;

#[derive(Clone, Copy, Debug)]
enum Status {
    /// Left open by an earlier question.
    Abandoned,
    /// With the first of the attempts that wait for it.
    Open(u32),
    Refuted,
    /// By a move on the second type if the flag is set, else on the first.
    Proved(Move, bool),
}

#[derive(Clone, Copy, Debug)]
struct Goal {
    types: [Term; 2],
    status: Status,
}

/// A move on one side of a goal, with the number of its premises that are proved.
#[derive(Clone, Copy, Debug)]
struct Attempt {
    goal: u32,
    second: bool,
    by: Move,
    proved: u32,
}

/// Moves of one kind that remain to be tried on one side of a goal.
#[derive(Clone, Copy, Debug)]
enum Moves {
    /// One move, from a premise onwards.
    Resume(Move, u32),
    /// From one position for [`Picks::operand`] up to another.
    Picks(u32, u32),
    Links(u32),
    Bounds(u32),
    /// The cuts that end in the very name that the other side negates. They chain backwards.
    Inward(u32),
    /// From a position in [`Aids::cuts`].
    Cuts(u32),
    Empty,
}

#[derive(Clone, Copy, Debug)]
struct Task {
    goal: u32,
    second: bool,
    moves: Moves,
}

impl Task {
    fn with(self, moves: Moves) -> Self {
        Self { moves, ..self }
    }
}

/// What a run may use besides the facts.
pub(crate) struct Aids<'a> {
    pub samples: &'a mut Samples,
    pub witness: &'a mut Witness,
    /// The general links to try as cuts.
    pub cuts: &'a [u32],
    /// If `cuts` are all only for this cone, no goal outside it may be opened: it would pass for false.
    pub cone: Option<&'a Cone>,
    /// Exact answers, so that the search only has to find the way.
    pub matrix: Option<&'a Matrix>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Progress {
    Proved,
    /// No move is left, with the cuts given.
    Stuck,
    Paused,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Search {
    table: PairMap,
    goals: Vec<Goal>,
    picks: Picks,

    opened: Vec<u32>,
    /// Attempts that wait, each with the next one on the same goal.
    waiting: Vec<(Attempt, u32)>,
    urgent: Vec<Task>,
    /// Moves that seldom help and can cost much, in the order of their goals.
    deferred: VecDeque<Task>,
    /// How many of the `opened` goals have had their cuts scheduled.
    with_cuts: usize,
}

impl Search {
    /// Whether two types are disjoint, if that takes no search.
    pub fn known(
        &self,
        question: &Question<'_>,
        samples: &mut Samples,
        first: Term,
        second: Term,
    ) -> Option<bool> {
        let (terms, facts) = (&*question.terms, &*question.facts);
        if samples.inside(terms, facts, first) & samples.inside(terms, facts, second) != 0 {
            return Some(false);
        }
        if immediate(terms, facts, first, second).is_some() {
            return Some(true);
        }
        match self.goals[self.find(first, second)? as usize].status {
            Status::Proved(..) => Some(true),
            Status::Refuted => Some(false),
            Status::Abandoned | Status::Open(_) => None,
        }
    }

    /// The move that proved a goal, and the type that it was made on.
    pub fn proved_by(&self, first: Term, second: Term) -> Option<(Move, Term)> {
        let goal = self.goals[self.find(first, second)? as usize];
        match goal.status {
            Status::Proved(by, second) => Some((by, goal.types[usize::from(second)])),
            _ => None,
        }
    }

    /// Opens the goal of a question, which must not be [`Search::known`].
    pub fn begin(&mut self, question: &Question<'_>, first: Term, second: Term) -> u32 {
        if self.goals.len() > KEPT_GOALS {
            *self = Self::default();
        }
        self.open(question, first, second)
    }

    /// Ends a question. Open goals are false if the search was `complete`, and else undecided.
    pub fn end(&mut self, complete: bool) {
        for goal in self.opened.drain(..) {
            let status = &mut self.goals[goal as usize].status;
            if let Status::Open(_) = status {
                *status = if complete {
                    Status::Refuted
                } else {
                    Status::Abandoned
                };
            }
        }
        self.waiting.clear();
        self.urgent.clear();
        self.deferred.clear();
        self.with_cuts = 0;
    }

    /// Works towards `root` for about `allowance` steps.
    pub fn run(
        &mut self,
        question: &mut Question<'_>,
        aids: &mut Aids<'_>,
        root: u32,
        allowance: u64,
    ) -> Result<Progress, Exhausted> {
        let pause_at = question.effort.search.left().saturating_sub(allowance);
        while !matches!(self.goals[root as usize].status, Status::Proved(..)) {
            if question.effort.search.left() < pause_at {
                return Ok(Progress::Paused);
            }
            if let Some(task) = self.urgent.pop().or_else(|| self.deferred.pop_front()) {
                if let Status::Open(_) = self.goals[task.goal as usize].status {
                    self.perform(question, aids, task)?;
                }
            } else if aids.cuts.is_empty() || self.with_cuts == self.opened.len() {
                return Ok(Progress::Stuck);
            } else {
                self.schedule_cuts(question.terms);
            }
        }
        Ok(Progress::Proved)
    }

    fn find(&self, first: Term, second: Term) -> Option<u32> {
        if first.0 < second.0 {
            self.table.get(first.0, second.0)
        } else {
            self.table.get(second.0, first.0)
        }
    }

    fn find_or_add(&mut self, first: Term, second: Term) -> u32 {
        self.find(first, second).unwrap_or_else(|| {
            let goal = self.goals.len() as u32;
            self.table
                .insert(first.0.min(second.0), first.0.max(second.0), goal);
            self.goals.push(Goal {
                types: [first, second],
                status: Status::Abandoned,
            });
            goal
        })
    }

    /// Opens an undecided goal, unless it is open, and schedules its moves.
    fn open(&mut self, question: &Question<'_>, first: Term, second: Term) -> u32 {
        let goal = self.find_or_add(first, second);
        let Goal {
            types,
            status: Status::Abandoned,
        } = self.goals[goal as usize]
        else {
            return goal;
        };
        self.goals[goal as usize].status = Status::Open(END);
        self.opened.push(goal);

        // Splitting a union loses nothing, so no other move is needed.
        if question.terms.is_join(types[0]) || question.terms.is_join(types[1]) {
            let second = !question.terms.is_join(types[0]);
            self.urgent.push(Task {
                goal,
                second,
                moves: Moves::Resume(Move::Split, 0),
            });
            return goal;
        }
        if types[0] != types[1] {
            self.schedule_side(question, goal, true);
            self.deferred.extend([false, true].map(|second| Task {
                goal,
                second,
                moves: Moves::Empty,
            }));
        }
        self.schedule_side(question, goal, false);
        goal
    }

    fn schedule_side(&mut self, question: &Question<'_>, goal: u32, second: bool) {
        let terms = &*question.terms;
        let (this, other) = self.sides(goal, second);
        let task = |moves| Task {
            goal,
            second,
            moves,
        };
        let inward = question.facts.lists(other).inward;
        if inward != END && other.is_negated() {
            self.deferred.push_back(task(Moves::Inward(inward)));
        }
        if terms.is_compound(this) {
            let mut likely = Vec::new();
            let all = self
                .picks
                .of(terms, question.facts, this, other, &mut likely);
            if !all.is_empty() {
                self.urgent.push(task(Moves::Picks(all.start, all.end)));
            }
            let pick = |&operand| task(Moves::Resume(Move::Pick(operand), 0));
            self.urgent.extend(likely.iter().rev().map(pick));
            return;
        }
        let lists = question.facts.lists(terms.atom(this));
        if lists.link != END && !this.is_negated() {
            self.urgent.push(task(Moves::Links(lists.link)));
        }
        if let Node::Apply(_) = terms.node(this) {
            if lists.bound != END {
                self.urgent.push(task(Moves::Bounds(lists.bound)));
            }
            if !this.is_negated() && other.is_negated() && terms.atom(this) == terms.atom(other) {
                self.urgent.push(task(Moves::Resume(Move::Variance, 0)));
            }
        }
    }

    fn schedule_cuts(&mut self, terms: &Terms) {
        let goal = self.opened[self.with_cuts];
        self.with_cuts += 1;
        let [first, second] = self.goals[goal as usize].types;
        if !terms.is_join(first) && !terms.is_join(second) {
            self.urgent.extend([true, false].map(|second| Task {
                goal,
                second,
                moves: Moves::Cuts(0),
            }));
        }
    }

    fn sides(&self, goal: u32, second: bool) -> (Term, Term) {
        let types = self.goals[goal as usize].types;
        if second {
            (types[1], types[0])
        } else {
            (types[0], types[1])
        }
    }

    /// Tries the first of a task's moves, after scheduling the rest.
    fn perform(
        &mut self,
        question: &mut Question<'_>,
        aids: &mut Aids<'_>,
        task: Task,
    ) -> Result<(), Exhausted> {
        question.effort.search.spend(1)?;
        let Task {
            goal,
            second,
            moves,
        } = task;
        let (this, _) = self.sides(goal, second);
        let (by, proved) = match moves {
            Moves::Resume(by, proved) => (by, proved),
            Moves::Picks(at, end) => {
                if at + 1 < end {
                    self.urgent.push(task.with(Moves::Picks(at + 1, end)));
                }
                (Move::Pick(self.picks.operand(at)), 0)
            }
            Moves::Links(at) => {
                let link = question.facts.links[at as usize];
                if link.next != END {
                    self.urgent.push(task.with(Moves::Links(link.next)));
                }
                if !link.direct {
                    return Ok(());
                }
                if question.terms.is_join(link.sup) && link.sup != Term::NEVER {
                    self.deferred
                        .push_back(task.with(Moves::Resume(Move::Follow(at), 0)));
                    return Ok(());
                }
                (Move::Follow(at), 0)
            }
            Moves::Bounds(at) => {
                let next = question.facts.next_bound[at as usize];
                if next != END {
                    self.urgent.push(task.with(Moves::Bounds(next)));
                }
                if !question.facts.bound_applies(at, this) {
                    return Ok(());
                }
                (Move::Bound(at), 0)
            }
            Moves::Inward(at) => {
                let link = question.facts.links[at as usize];
                if link.next_inward != END {
                    self.urgent.push(task.with(Moves::Inward(link.next_inward)));
                }
                if aids.cone.is_some_and(|cone| !cone.contains(link.sub)) {
                    return Ok(());
                }
                (Move::Cut(at), 0)
            }
            Moves::Cuts(at) => {
                if at as usize + 1 < aids.cuts.len() {
                    self.urgent.push(task.with(Moves::Cuts(at + 1)));
                }
                (Move::Cut(aids.cuts[at as usize]), 0)
            }
            Moves::Empty => {
                self.look_for_value(question, aids, this, this)?;
                (Move::Empty, 0)
            }
        };
        self.advance(
            question,
            aids,
            Attempt {
                goal,
                second,
                by,
                proved,
            },
        )
    }

    /// One value in both types refutes a goal, where moves would visit all pairs of their supertypes.
    /// It also refutes that any type it lies in is empty.
    fn look_for_value(
        &mut self,
        question: &mut Question<'_>,
        aids: &mut Aids<'_>,
        first: Term,
        second: Term,
    ) -> Result<(), Exhausted> {
        if aids.matrix.is_some()
            || self.find(first, second).is_some()
            || self.known(question, aids.samples, first, second).is_some()
        {
            return Ok(());
        }
        let before = question.effort.walked;
        let verdict = aids.witness.refute(question, first, !second)?;
        let walked = std::mem::replace(&mut question.effort.walked, before) - before;
        question.effort.search.spend(walked)?;
        if verdict == Verdict::Found {
            let inhabited = aids.witness.trail().iter().map(|&term| (term, term));
            for (first, second) in inhabited.chain([(first, second)]) {
                let goal = self.find_or_add(first, second);
                self.goals[goal as usize].status = Status::Refuted;
            }
        }
        Ok(())
    }

    /// Goes through an attempt's premises until one is false or open, or the goal is proved.
    fn advance(
        &mut self,
        question: &mut Question<'_>,
        aids: &mut Aids<'_>,
        mut attempt: Attempt,
    ) -> Result<(), Exhausted> {
        let (this, other) = self.sides(attempt.goal, attempt.second);
        if let (Some(matrix), 0) = (aids.matrix, attempt.proved) {
            let mut position = 0;
            while let Some((first, second)) = attempt.by.premise(question, this, other, position)? {
                if matrix.answer(first, second) == Some(false) {
                    return Ok(());
                }
                position += 1;
            }
        }
        while let Some((first, second)) =
            attempt
                .by
                .premise(question, this, other, attempt.proved as usize)?
        {
            attempt.proved += 1;
            let names = is_name(question.terms, first) && is_name(question.terms, second);
            if names && matches!(attempt.by, Move::Variance) {
                self.look_for_value(question, aids, first, second)?;
            }
            match self.known(question, aids.samples, first, second) {
                Some(true) => question.effort.search.spend(1)?,
                Some(false) => return Ok(()),
                None => {
                    let premise = self.open(question, first, second);
                    if let Status::Open(first_waiting) = &mut self.goals[premise as usize].status {
                        let next = std::mem::replace(first_waiting, self.waiting.len() as u32);
                        self.waiting.push((attempt, next));
                    }
                    return question.effort.search.spend(GOAL_COST);
                }
            }
        }
        self.conclude(attempt);
        Ok(())
    }

    fn conclude(&mut self, attempt: Attempt) {
        let proved = Status::Proved(attempt.by, attempt.second);
        let before = std::mem::replace(&mut self.goals[attempt.goal as usize].status, proved);
        let Status::Open(mut at) = before else { return };
        while at != END {
            let (
                Attempt {
                    goal,
                    second,
                    by,
                    proved,
                },
                next,
            ) = self.waiting[at as usize];
            self.urgent.push(Task {
                goal,
                second,
                moves: Moves::Resume(by, proved),
            });
            at = next;
        }
    }
}
