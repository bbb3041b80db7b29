//! Which of many types are empty, without a question for each.
//!
//! One value is put into as many of them as it will go, and after a conflict a new one starts. So a
//! hierarchy without disjointness takes one value in all.

use super::members::Members;
use crate::limits::{Budget, EMPTINESS_STEPS, Exhausted};
use crate::solver::engine::Solver;
use crate::solver::witness::Verdict;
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
        // How much of the witness's trail is accounted for, while it holds a value.
        let mut seen = None;
        // Subtypes tend to be declared last, and a value of one serves all its supertypes.
        for member in members.leading().rev() {
            if inhabited[member as usize] {
                continue;
            }
            let term = members.types[member as usize];
            seen = self.ask_within(terms, budget, |strategy, question| {
                if seen.is_some() && strategy.witness.extend(question, term)? {
                    return Ok(seen);
                }
                Ok((strategy.witness.inhabit(question, term)? == Verdict::Found).then_some(0))
            })?;
            let Some(seen) = &mut seen else {
                inhabited[member as usize] =
                    !self.holds_within(terms, (term, Term::NEVER), logic, budget)?;
                continue;
            };
            let trail = self.strategy.witness.trail();
            for position in members.positions(&trail[*seen..]) {
                inhabited[position as usize] = true;
            }
            *seen = trail.len();
        }
        let is_empty =
            |&member: &u32| !inhabited[members.representatives[member as usize] as usize];
        Ok((0..count as u32).filter(is_empty).collect())
    }
}
