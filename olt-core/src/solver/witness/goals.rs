//! The table of the values that are wanted for arguments.
//!
//! Recursive types make these depend on each other in cycles, and what exists is the greatest fixed
//! point. So a new goal is assumed to have a value that lies in nothing. Whenever building it shows
//! otherwise, the goals that relied on it are built again.

use std::collections::VecDeque;

use crate::solver::facts::{Branch, IndexId};
use crate::terms::Term;
use crate::theory::Logic;
use crate::util::hash::{FastMap, FxHashMap, FxHashSet, PairMap};

/// The outcome of looking for a value. Of the failures, each says less than the one before.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Verdict {
    Found,
    /// Orthologic proves that there is no value.
    Impossible,
    /// There is none by cases, or by parts if the witness splits products.
    ImpossibleByCases,
    #[default]
    Unknown,
}

impl Verdict {
    /// Whether the subtyping that the value would refute holds, if this tells.
    pub fn answer(self, logic: Logic) -> Option<bool> {
        match (self, logic) {
            (Self::Found, _) => Some(false),
            (Self::ImpossibleByCases, Logic::Ortho) | (Self::Unknown, _) => None,
            (Self::Impossible | Self::ImpossibleByCases, _) => Some(true),
        }
    }
}

/// A value is wanted in the first type and outside the second.
pub(super) type Goal = (Term, Term);

#[derive(Clone, Debug, Default)]
struct Entry {
    /// It is `None` as long as the goal is taken to have a value.
    failure: Option<Verdict>,
    /// The names, constructors and applications that any of its values so far was put into, ascending.
    /// A failure adds `Never`.
    entered: Vec<Term>,
    /// The positions of the goals that relied on the two fields above.
    dependents: Vec<usize>,
    is_queued: bool,
    /// Whether it wants a value of a type that is an input in some path index.
    is_input: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Goals {
    entries: FastMap<Goal, Entry>,
    /// By pair of arguments: whether the first is a subtype of the second, as the SAT solver found.
    pub decided: PairMap<bool>,
    /// By term: the inputs whose goals have entered it, and the positions of the goals that relied on that.
    inputs: FxHashMap<Term, (Vec<Term>, Vec<usize>)>,
    /// The places in path indexes whose inputs all have goals.
    pub opened: FxHashSet<(IndexId, Branch)>,
    /// How many entries, from the first, are final.
    settled: usize,
    queue: VecDeque<usize>,
    /// The position of the goal whose value is being built.
    building: Option<usize>,
}

impl Goals {
    pub fn count(&self) -> usize {
        self.entries.len() + self.decided.len() + self.opened.len()
    }

    /// What is known of a goal, or is assumed by the goal that is being built, which now depends on it.
    /// To anyone else it gives `None` until the goal is final.
    pub fn ask(&mut self, goal: Goal) -> Option<Verdict> {
        let entry = self.entries.entry(goal);
        let position = entry.index();
        let entry = entry.or_insert_with(|| {
            self.queue.push_back(position);
            Entry {
                is_queued: true,
                ..Entry::default()
            }
        });
        if position >= self.settled {
            entry.dependents.push(self.building?);
        }
        Some(entry.failure.unwrap_or(Verdict::Found))
    }

    /// Asks for a value of an input, which [`Goals::inputs_in`] then reckons with.
    pub fn add_input(&mut self, input: Term) {
        self.ask((input, Term::NEVER));
        let entry = &mut self.entries[&(input, Term::NEVER)];
        if !std::mem::replace(&mut entry.is_input, true) {
            for &term in &entry.entered {
                self.inputs.entry(term).or_default().0.push(input);
            }
        }
    }

    /// Whether all goals are final, or one is being built, which may assume what is known so far.
    pub fn are_known(&self) -> bool {
        self.building.is_some() || self.queue.is_empty()
    }

    /// The inputs whose values were put into an atom, if the goals [are known](Goals::are_known).
    pub fn inputs_in(&mut self, atom: Term) -> &[Term] {
        if let Some(position) = self.building {
            self.inputs.entry(atom).or_default().1.push(position);
        }
        self.inputs.get(&atom).map_or(&[], |entry| &entry.0)
    }

    /// All that the value of a goal, which was asked for, may have been put into.
    pub fn entered(&self, goal: Goal) -> &[Term] {
        &self.entries[&goal].entered
    }

    /// The next goal to build. After the last, all are final.
    pub fn start_next(&mut self) -> Option<Goal> {
        self.building = self.queue.pop_front();
        let Some(position) = self.building else {
            self.settled = self.entries.len();
            return None;
        };
        let (&goal, entry) = self.entries.get_index_mut(position)?;
        entry.is_queued = false;
        Some(goal)
    }

    /// Records how building a goal ended. An entry only ever gets worse, so that rebuilding ends.
    pub fn finish(&mut self, goal: Goal, verdict: Verdict, mut entered: Vec<Term>) {
        let entry = &mut self.entries[&goal];
        entered.retain(|term| entry.entered.binary_search(term).is_err());
        entered.extend((verdict != Verdict::Found).then_some(Term::NEVER));
        if entered.is_empty() || entry.failure.is_some() {
            return;
        }
        entry.failure = (verdict != Verdict::Found).then_some(verdict);
        entry.entered.extend_from_slice(&entered);
        entry.entered.sort_unstable();
        let mut affected = std::mem::take(&mut entry.dependents);
        for term in entered.into_iter().filter(|_| entry.is_input) {
            let (inputs, dependents) = self.inputs.entry(term).or_default();
            inputs.push(goal.0);
            affected.append(dependents);
        }
        for position in affected.into_iter().filter(|&it| it >= self.settled) {
            if !std::mem::replace(&mut self.entries[position].is_queued, true) {
                self.queue.push_back(position);
            }
        }
    }

    /// Stops building. The goal at hand stays first in the queue.
    pub fn suspend(&mut self) {
        if let Some(position) = self.building.take() {
            self.entries[position].is_queued = true;
            self.queue.push_front(position);
        }
    }

    /// Gives up on the goals that are not final, so that they hold up no later one.
    pub fn abandon(&mut self) {
        for goal in Vec::from_iter(self.entries[self.settled..].keys().copied()) {
            self.finish(goal, Verdict::Unknown, Vec::new());
        }
        self.queue.clear();
        self.settled = self.entries.len();
    }
}
