//! Which of many types are empty, without a question for each.
//!
//! One value is put into as many of them as it will go, so a hierarchy without disjointness takes one
//! value in all. It enters a name's ancestors from the top down. When it will not go further, the next
//! value starts from where this one stood at an ancestor, so that depth is not paid for again.

use super::members::Members;
use crate::limits::{Budget, EMPTINESS_STEPS, Exhausted};
use crate::solver::engine::Solver;
use crate::solver::model::witness::{Mark, Verdict, Witness};
use crate::solver::question::Question;
use crate::terms::{Term, Terms};
use crate::theory::Logic;

/// The steps that each type has to itself, so that the number of names alone exhausts nothing.
const FREE_STEPS: u64 = 400;

/// With fewer ancestors than this, a value starts afresh, rid of all that the last one picked up.
const SHALLOW: usize = 16;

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

    pub(crate) fn empty_members(
        &mut self,
        terms: &mut Terms,
        members: &Members<'_>,
        logic: Logic,
    ) -> Result<Vec<u32>, Exhausted> {
        let budget = &mut Budget::new(EMPTINESS_STEPS, Exhausted::Emptiness);
        let count = members.types.len();
        let mut inhabited = vec![false; count];
        let mut tour = Tour {
            members,
            stops: Vec::new(),
            stop_of: vec![u32::MAX; count],
            seen: None,
        };
        for member in members.leading() {
            if inhabited[member as usize] {
                continue;
            }
            let question = &mut Question::new(terms, &mut self.facts);
            let witness = &mut self.layers.witness;
            if let Some(seen) = tour.visit(question, witness, member)? {
                for &inside in &witness.trail()[seen..] {
                    if let Some(position) = members.position(inside) {
                        inhabited[position as usize] = true;
                    }
                }
            } else {
                let term = members.types[member as usize];
                inhabited[member as usize] =
                    !self.layers.holds(question, term, Term::NEVER, logic)?;
            }
            budget.spend(question.effort.spent().saturating_sub(FREE_STEPS))?;
        }
        let all = 0..count as u32;
        Ok(all
            .filter(|&member| !inhabited[members.principals[member as usize] as usize])
            .collect())
    }
}

/// The state of the value just after it entered a member.
#[derive(Clone, Copy)]
struct Stop {
    member: u32,
    ancestors: usize,
    mark: Mark,
}

struct Tour<'a> {
    members: &'a Members<'a>,
    stops: Vec<Stop>,
    /// By member: its place in `stops`, unless the value has gone back past that since.
    stop_of: Vec<u32>,
    /// How much of the witness's trail is accounted for, if it holds a value.
    seen: Option<usize>,
}

impl Tour<'_> {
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
            let stops = self.stops.len();
            if !self.descend(question, witness, &path, above)? {
                start = None;
                self.stops.truncate(stops);
                if let Some(stop) = above.filter(|stop| stop.ancestors >= SHALLOW) {
                    self.stops
                        .truncate(self.stop_of[stop.member as usize] as usize + 1);
                    witness.rewind(stop.mark);
                    let kept = witness.trail().len();
                    start = self
                        .descend(question, witness, &path, above)?
                        .then_some(kept);
                }
            }
        }
        if start.is_none() {
            self.stops.clear();
            let (path, _) = self.path(question, member);
            let found = witness.inhabit(question, Term::ANY)? == Verdict::Found
                && self.descend(question, witness, &path, None)?;
            start = found.then_some(0);
        }
        self.seen = start.map(|_| witness.trail().len());
        Ok(start)
    }

    /// A member and its ancestors up to the first that has a stop, and that stop.
    fn path(&mut self, question: &Question<'_>, member: u32) -> (Vec<u32>, Option<Stop>) {
        let mut path = vec![member];
        // Parents can go round in a circle, which shows when the path meets its own middle.
        while let Some(parent) =
            (self.members).parent(question.terms, question.facts, path[path.len() - 1])
            && parent != path[path.len() / 2]
        {
            match self.stops.get(self.stop_of[parent as usize] as usize) {
                Some(&stop) if stop.member == parent => return (path, Some(stop)),
                _ => path.push(parent),
            }
        }
        (path, None)
    }

    /// Enters a path from the top, and then settles the choices.
    fn descend(
        &mut self,
        question: &mut Question<'_>,
        witness: &mut Witness,
        path: &[u32],
        above: Option<Stop>,
    ) -> Result<bool, Exhausted> {
        question.effort.walked += path.len() as u64;
        let first = above.map_or(0, |stop| stop.ancestors + 1);
        for (ancestors, &member) in (first..).zip(path.iter().rev()) {
            if !witness.enter(question, self.members.types[member as usize])? {
                return Ok(false);
            }
            self.stop_of[member as usize] = self.stops.len() as u32;
            self.stops.push(Stop {
                member,
                ancestors,
                mark: witness.mark(question),
            });
        }
        witness.extend(question, Term::ANY)
    }
}
