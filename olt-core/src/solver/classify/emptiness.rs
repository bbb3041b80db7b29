//! Which of many types are empty, without a question for each.
//!
//! One value is put into as many of them as it will go, so a hierarchy without disjointness takes one
//! value in all. It enters a name's ancestors from the top down. After a conflict it backtracks to the
//! nearest ancestor of the next name, so that a deep hierarchy is not walked again for each leaf.

use super::members::Members;
use crate::limits::{Budget, EMPTINESS_STEPS, Exhausted};
use crate::solver::engine::Solver;
use crate::solver::question::Question;
use crate::solver::witness::{Mark, Verdict, Witness};
use crate::terms::{Term, Terms};
use crate::theory::Logic;

/// The steps that each type has to itself, so that the number of names alone exhausts nothing.
const FREE_STEPS: u64 = 500;

impl Solver {
    /// The positions of the empty types among `types`, in ascending order.
    pub fn empty(
        &mut self,
        terms: &mut Terms,
        types: &[Term],
        logic: Logic,
    ) -> Result<Vec<u32>, Exhausted> {
        let members = Members::new(terms, &self.facts, types);
        self.empty_members(terms, &members, logic)
    }

    /// The parent of a name that no other type mentions, and whose only bound is that parent.
    pub(crate) fn sole_parent(&self, terms: &Terms, name: Term) -> Option<Term> {
        self.facts
            .sole_parent(terms, name)
            .filter(|_| terms.uses(name) == 0)
    }

    pub(super) fn empty_members(
        &mut self,
        terms: &mut Terms,
        members: &Members<'_>,
        logic: Logic,
    ) -> Result<Vec<u32>, Exhausted> {
        let count = members.types.len();
        let steps = EMPTINESS_STEPS + FREE_STEPS * count as u64;
        let budget = &mut Budget::new(steps, Exhausted::Emptiness);
        let mut inhabited = vec![false; count];
        let mut search = Search {
            members,
            checkpoints: Vec::new(),
            checkpoint_of: vec![u32::MAX; count],
            seen: None,
        };
        for member in members.leading() {
            if inhabited[member as usize] {
                continue;
            }
            let seen = self.ask_within(terms, budget, |strategy, question| {
                search.visit(question, &mut strategy.witness, member)
            })?;
            let Some(seen) = seen else {
                let is_empty = (members.types[member as usize], Term::NEVER);
                inhabited[member as usize] = !self.holds_within(terms, is_empty, logic, budget)?;
                continue;
            };
            for &inside in &self.strategy.witness.trail()[seen..] {
                if let Some(position) = members.position(inside) {
                    inhabited[position as usize] = true;
                }
            }
        }
        let all = 0..count as u32;
        Ok(all
            .filter(|&member| !inhabited[members.representatives[member as usize] as usize])
            .collect())
    }
}

/// The state of the value just after it entered a member.
#[derive(Clone, Copy)]
struct Checkpoint {
    member: u32,
    mark: Mark,
}

struct Search<'a> {
    members: &'a Members<'a>,
    checkpoints: Vec<Checkpoint>,
    /// By member: its place in `checkpoints`, unless the value has gone back past that since.
    checkpoint_of: Vec<u32>,
    /// How much of the witness's trail is accounted for, if it holds a value.
    seen: Option<usize>,
}

impl Search<'_> {
    /// Puts a value into a member, and gives where the new part of the witness's trail starts.
    fn visit(
        &mut self,
        question: &mut Question<'_>,
        witness: &mut Witness,
        member: u32,
    ) -> Result<Option<usize>, Exhausted> {
        let mut start = self.seen.take();
        if start.is_some() {
            let (path, above) = self.path(question, member);
            let checkpoints = self.checkpoints.len();
            if !self.descend(question, witness, &path)? {
                start = None;
                self.checkpoints.truncate(checkpoints);
                if let Some(checkpoint) = above {
                    self.checkpoints
                        .truncate(self.checkpoint_of[checkpoint.member as usize] as usize + 1);
                    witness.backtrack(checkpoint.mark);
                    let kept = witness.trail().len();
                    start = self.descend(question, witness, &path)?.then_some(kept);
                }
            }
        }
        if start.is_none() {
            self.checkpoints.clear();
            let (path, _) = self.path(question, member);
            let found = witness.inhabit(question, Term::ANY)? == Verdict::Found
                && self.descend(question, witness, &path)?;
            start = found.then_some(0);
        }
        self.seen = start.map(|_| witness.trail().len());
        Ok(start)
    }

    /// A member and its ancestors up to the first that has a checkpoint, and that checkpoint.
    fn path(&mut self, question: &Question<'_>, member: u32) -> (Vec<u32>, Option<Checkpoint>) {
        let mut path = vec![member];
        // Parents can go round in a circle, which shows when the path meets its own middle.
        while let Some(parent) =
            (self.members).parent(question.terms, question.facts, path[path.len() - 1])
            && parent != path[path.len() / 2]
        {
            match self
                .checkpoints
                .get(self.checkpoint_of[parent as usize] as usize)
            {
                Some(&checkpoint) if checkpoint.member == parent => {
                    return (path, Some(checkpoint));
                }
                _ => path.push(parent),
            }
        }
        (path, None)
    }

    /// Enters a path from the top, and then makes the decisions.
    fn descend(
        &mut self,
        question: &mut Question<'_>,
        witness: &mut Witness,
        path: &[u32],
    ) -> Result<bool, Exhausted> {
        question.effort.walked += path.len() as u64;
        for &member in path.iter().rev() {
            if !witness.enter(question, self.members.types[member as usize])? {
                return Ok(false);
            }
            self.checkpoint_of[member as usize] = self.checkpoints.len() as u32;
            self.checkpoints.push(Checkpoint {
                member,
                mark: witness.mark(question),
            });
        }
        witness.extend(question, Term::ANY)
    }
}
