//! The table of the values that are wanted for arguments.
//!
//! Recursive types make these depend on each other in cycles, and what exists is the greatest fixed
//! point. So a new goal is assumed to have a value that lies in nothing. Whenever building it shows
//! otherwise, the goals that relied on it are built again.

use std::collections::VecDeque;

use crate::terms::Term;
use crate::theory::Logic;
use crate::util::hash::{FastMap, PairMap};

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

#[derive(Clone, Debug)]
struct Entry {
    verdict: Verdict,
    /// The names, constructors and applications that any of its values so far was put into, ascending.
    entered: Vec<Term>,
    /// The positions of the goals that relied on the two fields above.
    dependents: Vec<usize>,
    is_queued: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Goals {
    entries: FastMap<Goal, Entry>,
    /// By pair of arguments: whether the first is a subtype of the second, as the SAT solver found.
    pub decided: PairMap<bool>,
    /// How many entries, from the first, are final.
    settled: usize,
    queue: VecDeque<usize>,
    /// The position of the goal whose value is being built.
    building: Option<usize>,
}

impl Goals {
    pub fn count(&self) -> usize {
        self.entries.len() + self.decided.len()
    }

    /// What is known of a goal, or is assumed by the goal that is being built, which now depends on it.
    /// To anyone else it gives `None` until the goal is final.
    pub fn ask(&mut self, goal: Goal) -> Option<Verdict> {
        let entry = self.entries.entry(goal);
        let position = entry.index();
        let entry = entry.or_insert_with(|| {
            self.queue.push_back(position);
            Entry {
                verdict: Verdict::Found,
                entered: Vec::new(),
                dependents: Vec::new(),
                is_queued: true,
            }
        });
        if position >= self.settled {
            entry.dependents.push(self.building?);
        }
        Some(entry.verdict)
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
    pub fn finish(&mut self, goal: Goal, verdict: Verdict, entered: &[Term]) {
        let entry = &mut self.entries[&goal];
        let known = entry.entered.len();
        entry.entered.extend_from_slice(entered);
        entry.entered.sort_unstable();
        entry.entered.dedup();
        if verdict == Verdict::Found && entry.entered.len() == known
            || entry.verdict != Verdict::Found
        {
            return;
        }
        entry.verdict = verdict;
        for position in std::mem::take(&mut entry.dependents) {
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
        for entry in self.entries[self.settled..].values_mut() {
            if entry.verdict == Verdict::Found {
                entry.verdict = Verdict::Unknown;
            }
        }
        self.queue.clear();
        self.settled = self.entries.len();
    }
}
