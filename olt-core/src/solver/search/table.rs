//! The memo table of the proof search: the state of every goal that it has met.

use super::rules::Inference;
use crate::terms::Term;
use crate::util::hash::PairMap;

#[derive(Clone, Copy, Debug)]
pub(crate) struct GoalId(u32);

/// A position in the search's list of suspended inferences.
#[derive(Clone, Copy, Debug)]
pub(super) struct WaiterId(pub u32);

#[derive(Clone, Copy, Debug)]
pub(super) enum Status {
    /// New, or left open by an earlier question.
    Undecided,
    /// With the first of the inferences that wait for it.
    Open(Option<WaiterId>),
    Refuted,
    /// By an inference on this one of its types.
    Proved(Inference, Term),
}

/// That two types are disjoint.
#[derive(Clone, Copy, Debug)]
pub(super) struct Goal {
    pub types: [Term; 2],
    pub status: Status,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Table {
    /// By the two types, in ascending order.
    ids: PairMap<GoalId>,
    goals: Vec<Goal>,
}

impl Table {
    pub fn count(&self) -> usize {
        self.goals.len()
    }

    #[inline(always)]
    pub fn goal(&self, id: GoalId) -> &Goal {
        &self.goals[id.0 as usize]
    }

    #[inline(always)]
    pub fn status_mut(&mut self, id: GoalId) -> &mut Status {
        &mut self.goals[id.0 as usize].status
    }

    pub fn find(&self, first: Term, second: Term) -> Option<GoalId> {
        if first.0 < second.0 {
            self.ids.get(&(first.0, second.0)).copied()
        } else {
            self.ids.get(&(second.0, first.0)).copied()
        }
    }

    /// Records that two types share a value.
    pub fn refute(&mut self, first: Term, second: Term) {
        let goal = self.find_or_add(first, second);
        *self.status_mut(goal) = Status::Refuted;
    }

    pub fn find_or_add(&mut self, first: Term, second: Term) -> GoalId {
        self.find(first, second).unwrap_or_else(|| {
            let id = GoalId(self.goals.len() as u32);
            (self.ids).insert((first.0.min(second.0), first.0.max(second.0)), id);
            self.goals.push(Goal {
                types: [first, second],
                status: Status::Undecided,
            });
            id
        })
    }
}
