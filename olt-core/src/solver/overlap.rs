//! Disjointness among many types at once, without asking about every pair.
//!
//! Two values that the witness found merge into one, unless they take different stands on some atom or
//! `disjoint` list. Where both stands are certain, the types are disjoint for a reason that is easy
//! to list. Only the pairs that differ in a guess are asked.

use super::facts::is_name;
use super::members::Members;
use super::order::Order;
use super::witness::Verdict;
use super::{QUESTION_STEPS, Question, Solver, TERM_STEPS};
use crate::hash::FastSet;
use crate::limits::{Budget, Exhausted, ORDER_STEPS};
use crate::sort::sort_by;
use crate::terms::{Term, Terms};
use crate::theory::Logic;

/// The steps that a stand counts for, with its sorting, and a pair that is in doubt once more.
const STAND_STEPS: u64 = 10;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Issue {
    Atom(Term),
    List(u32),
}

/// The side of an issue that a member's value takes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Stand {
    issue: Issue,
    side: Term,
    member: u32,
    /// Whether the member is a subtype of `side`, and the atom of that is a member too.
    certain: bool,
}

impl Solver {
    /// Lists of positions in `types`. Two types that are not empty are disjoint exactly if they lie
    /// below different entries of one list.
    pub fn disjoint_groups(
        &mut self,
        terms: &mut Terms,
        types: &[Term],
        order: &Order,
        logic: Logic,
    ) -> Result<Vec<Vec<u32>>, Exhausted> {
        let members = Members::new(terms, &self.facts, types);
        let positions = |terms: &[Term]| {
            terms
                .iter()
                .filter_map(|&term| members.position(term))
                .collect::<Vec<_>>()
        };
        let lists = self.facts.theory.disjoint.iter();
        let mut groups: Vec<Vec<u32>> = lists.map(|list| positions(&list.members)).collect();
        if members.plain {
            let exclusions = self.facts.links.iter().filter(|link| link.sup.is_negated());
            groups.extend(exclusions.map(|link| positions(&[link.sub, !link.sup])));
        } else {
            let inhabited = |member: &u32| order.empty.binary_search(member).is_err();
            let leading: Vec<u32> = members.leading().filter(inhabited).collect();
            let budget = &mut Budget::new(ORDER_STEPS, Exhausted::Order);
            let pairs = self.doubtful_pairs(terms, &members, &leading, &mut groups, budget)?;
            for (first, second) in pairs {
                let pair = (types[first as usize], !types[second as usize]);
                if self.holds_within(terms, pair, logic, budget)? {
                    groups.push(vec![first, second]);
                }
            }
        }
        groups.retain(|group| group.len() > 1);
        Ok(groups)
    }

    /// The pairs of `leading` that have to be asked. Certain exclusions are added to `groups`.
    fn doubtful_pairs(
        &mut self,
        terms: &mut Terms,
        members: &Members<'_>,
        leading: &[u32],
        groups: &mut Vec<Vec<u32>>,
        budget: &mut Budget,
    ) -> Result<Vec<(u32, u32)>, Exhausted> {
        let (mut stands, mut without_value) = (Vec::new(), Vec::new());
        for &member in leading {
            let (question, witness) = (
                &mut Question::new(terms, &mut self.facts),
                &mut self.layers.witness,
            );
            let term = members.types[member as usize];
            let found = witness.inhabit(question, term)? == Verdict::Found
                || witness.refute_finely(question, term, Term::NEVER)?;
            budget.spend(question.effort.spent())?;
            if !found {
                without_value.push(member);
                continue;
            }
            let mut sides = witness.trail().to_vec();
            for atom in witness.avoided(terms) {
                sides.push(!atom);
            }
            budget.spend((STAND_STEPS - TERM_STEPS) * sides.len() as u64)?;
            for (found_at, &side) in sides.iter().enumerate() {
                let atom = side.positive();
                if terms.is_compound(atom) || terms.atom(atom) != atom {
                    continue;
                }
                let listed = members
                    .position(atom)
                    .filter(|_| found_at < witness.certain());
                let stand = |issue| Stand {
                    issue,
                    side,
                    member,
                    certain: listed.is_some(),
                };
                stands.push(stand(Issue::Atom(atom)));
                if is_name(terms, side) {
                    stands.extend(self.facts.groups_of(side).map(Issue::List).map(stand));
                }
                if let (Some(excluded), true) = (listed, side.is_negated()) {
                    groups.push(vec![member, excluded]);
                }
            }
        }

        let together = self.in_one_value(terms, members, leading, budget)?;
        if leading.iter().all(|&member| together[member as usize]) {
            return Ok(Vec::new());
        }
        let mut pairs = FastSet::default();
        let mut doubt = |first: u32, second: u32| {
            if together[first as usize] && together[second as usize] {
                return budget.spend(1);
            }
            let is_new = first != second && pairs.insert((first.min(second), first.max(second)));
            budget.spend(if is_new { QUESTION_STEPS } else { STAND_STEPS })
        };
        for &member in &without_value {
            leading.iter().try_for_each(|&other| doubt(member, other))?;
        }
        sort_by(&mut stands, Ord::cmp);
        for issue in stands.chunk_by(|one, other| one.issue == other.issue) {
            let mut start = 0;
            for side in issue.chunk_by(|one, other| one.side == other.side) {
                let (before, after) = (&issue[..start], &issue[start + side.len()..]);
                for guess in side.iter().filter(|stand| !stand.certain) {
                    before
                        .iter()
                        .chain(after)
                        .try_for_each(|other| doubt(guess.member, other.member))?;
                }
                start += side.len();
            }
        }
        Ok(pairs.iter().copied().collect())
    }

    /// By member: whether it holds one value that was put into as many of `leading` as it would go.
    fn in_one_value(
        &mut self,
        terms: &mut Terms,
        members: &Members<'_>,
        leading: &[u32],
        budget: &mut Budget,
    ) -> Result<Vec<bool>, Exhausted> {
        let mut inside = vec![false; members.types.len()];
        let witness = &mut self.layers.witness;
        let question = &mut Question::new(terms, &mut self.facts);
        if witness.inhabit(question, Term::ANY)? != Verdict::Found {
            return Ok(inside);
        }
        for &member in leading {
            let question = &mut Question::new(terms, &mut self.facts);
            let before = witness.mark(question);
            inside[member as usize] = witness.extend(question, members.types[member as usize])?;
            if !inside[member as usize] {
                witness.rewind(before);
            }
            budget.spend(question.effort.spent())?;
        }
        Ok(inside)
    }
}
