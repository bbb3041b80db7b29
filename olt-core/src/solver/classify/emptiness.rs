//! Which of many types are empty, without a question for each.
//!
//! One value is put into as many of them as it will go, so a hierarchy without disjointness takes one
//! value in all. It enters a name's ancestors from the top down. After a conflict it backtracks to the
//! nearest ancestor of the next name, so that a deep hierarchy is not walked again for each leaf.

use super::members::Members;
use crate::limits::{Budget, EMPTINESS_STEPS, Exhausted};
use crate::solver::engine::Solver;
use crate::solver::facts::Link;
use crate::solver::question::Question;
use crate::solver::witness::{Mark, Preference, Verdict, Witness};
use crate::terms::{Term, Terms};
use crate::theory::Logic;
use crate::util::hash::FastMap;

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
        // In a mere hierarchy, one value can lie in all names.
        let is_edge = |link: &Link| terms.is_name(link.sub) && terms.is_name(link.sup);
        if self.facts.memberships.count() == 0
            && self.facts.links.iter().all(is_edge)
            && types.iter().all(|&ty| terms.is_name(ty))
        {
            return Ok(Vec::new());
        }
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
        let mut entered = FastMap::default();
        for member in members.leading() {
            if inhabited[member as usize] {
                continue;
            }
            let is_found = self.ask_within(terms, budget, |strategy, question| {
                let witness = strategy.witness_in(logic);
                let job = |it: &mut _| visit(question, it, members, &mut entered, member);
                let Some(start) = witness.preferring(Preference::Large, job)? else {
                    return Ok(false);
                };
                for position in members.positions(&witness.trail()[start..]) {
                    inhabited[position as usize] = true;
                }
                Ok(true)
            })?;
            let is_empty = (members.types[member as usize], Term::NEVER);
            inhabited[member as usize] =
                is_found || !self.holds_within(terms, is_empty, logic, budget)?;
        }
        let is_empty =
            |&member: &u32| !inhabited[members.representatives[member as usize] as usize];
        Ok((0..count as u32).filter(is_empty).collect())
    }
}

/// Puts a value into a member, and gives where the new part of the witness's trail starts. `entered` has
/// the members that the value was put into so far, each with its state just after that.
///
/// It tries the value as it is, then as it was in the member's nearest ancestor, and then a new one.
fn visit(
    question: &mut Question<'_>,
    witness: &mut Witness,
    members: &Members<'_>,
    entered: &mut FastMap<u32, Mark>,
    member: u32,
) -> Result<Option<usize>, Exhausted> {
    let mut keeps_all = !entered.is_empty();
    loop {
        let (mut path, mut ancestor) = (vec![member], None);
        // Parents can go round in a circle, which shows when the path meets its own middle.
        while ancestor.is_none()
            && let Some(parent) = members.parent(question, path[path.len() - 1])
            && parent != path[path.len() / 2]
        {
            ancestor = entered.get_index_of(&parent);
            path.extend(ancestor.is_none().then_some(parent));
        }
        question.effort.walked += path.len() as u64;
        let (mut start, mut is_consistent) = (0, true);
        if keeps_all {
            start = witness.trail().len();
        } else if let Some(position) = ancestor {
            entered.truncate(position + 1);
            witness.backtrack(entered[position]);
            start = witness.trail().len();
        } else {
            entered.clear();
            is_consistent = witness.inhabit(question, Term::ANY)? == Verdict::Found;
        }
        let kept = entered.len();
        while is_consistent && let Some(next) = path.pop() {
            is_consistent = witness.enter(question, members.types[next as usize])?;
            entered.entry(next).or_insert(witness.mark(question));
        }
        if is_consistent && witness.extend(question, Term::ANY)? {
            return Ok(Some(start));
        }
        entered.truncate(if keeps_all { kept } else { 0 });
        if !std::mem::take(&mut keeps_all) && ancestor.is_none() {
            return Ok(None);
        }
    }
}
