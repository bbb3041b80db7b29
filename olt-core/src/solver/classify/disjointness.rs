//! Disjointness among many types at once, without asking about every pair.
//!
//! Two values that the witness found merge into one, unless they take different stands on some atom or
//! `disjoint` list. Where both stands are certain, the types are disjoint for a reason that is easy
//! to list. Only the pairs that differ in a guess are asked, unless they are certainly apart elsewhere.

use super::members::Members;
use super::order::Order;
use crate::limits::{Budget, Exhausted, ORDER_STEPS};
use crate::solver::engine::Solver;
use crate::solver::model::witness::Verdict;
use crate::solver::question::{QUESTION_STEPS, Question, TERM_STEPS};
use crate::terms::{Term, Terms};
use crate::theory::{ListId, Logic};
use crate::util::hash::FastSet;
use crate::util::sort::sort_by;

/// The steps that a stand counts for, with its sorting, and a pair that is in doubt once more.
const STAND_STEPS: u64 = 10;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Issue {
    Atom(Term),
    List(ListId),
}

/// The side of an issue that a member's value takes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Stand {
    issue: Issue,
    side: Term,
    /// The place of the member in the order of their paths.
    rank: u32,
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
        let lists = self.facts.theory().disjoint.iter();
        let mut groups: Vec<Vec<u32>> = lists.map(|list| positions(&list.members)).collect();
        if members.plain {
            let exclusions = self
                .facts
                .links()
                .iter()
                .filter(|link| link.sup.is_negated());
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
        // By member: its certain seats from the top down, each as a list and then a name.
        let mut paths = vec![Vec::new(); members.types.len()];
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
            for (found_at, &side) in sides.iter().enumerate().rev() {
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
                    rank: 0,
                    member,
                    certain: listed.is_some(),
                };
                stands.push(stand(Issue::Atom(atom)));
                if terms.is_name(side) {
                    for list in self.facts.disjoint_lists_of(side) {
                        stands.push(stand(Issue::List(list)));
                        if listed.is_some() {
                            paths[member as usize].extend([list.0, side.0]);
                        }
                    }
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
        let mut doubts = Doubts {
            together,
            paths,
            pairs: FastSet::default(),
            budget,
        };
        for &member in &without_value {
            for &other in leading {
                doubts.add(member, other)?;
            }
        }
        doubts.add_opposed(stands)?;
        Ok(doubts.pairs.iter().copied().collect())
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

/// The pairs that have to be asked, and what spares others.
struct Doubts<'a> {
    together: Vec<bool>,
    paths: Vec<Vec<u32>>,
    pairs: FastSet<(u32, u32)>,
    budget: &'a mut Budget,
}

impl Doubts<'_> {
    fn add(&mut self, first: u32, second: u32) -> Result<(), Exhausted> {
        if first == second || self.together[first as usize] && self.together[second as usize] {
            return self.budget.spend(1);
        }
        let is_new = self.pairs.insert((first.min(second), first.max(second)));
        self.budget
            .spend(if is_new { QUESTION_STEPS } else { STAND_STEPS })
    }

    /// Adds each guess with the other sides of its issue.
    fn add_opposed(&mut self, mut stands: Vec<Stand>) -> Result<(), Exhausted> {
        let mut sorted: Vec<u32> = (0..self.paths.len() as u32).collect();
        sort_by(&mut sorted, |&one, &other| {
            self.paths[one as usize].cmp(&self.paths[other as usize])
        });
        let mut ranks = vec![0; sorted.len()];
        for (rank, &member) in (0..).zip(&sorted) {
            ranks[member as usize] = rank;
        }
        for stand in &mut stands {
            stand.rank = ranks[stand.member as usize];
        }
        sort_by(&mut stands, Ord::cmp);
        for issue in stands.chunk_by(|one, other| one.issue == other.issue) {
            let mut start = 0;
            for side in issue.chunk_by(|one, other| one.side == other.side) {
                for guess in side.iter().filter(|stand| !stand.certain) {
                    self.add_all(guess.member, &issue[..start])?;
                    self.add_all(guess.member, &issue[start + side.len()..])?;
                }
                start += side.len();
            }
        }
        Ok(())
    }

    /// Where a path takes another seat than the member's, all that share it so far are skipped at once.
    fn add_all(&mut self, member: u32, mut others: &[Stand]) -> Result<(), Exhausted> {
        while let [other, rest @ ..] = others {
            let (own, path) = (
                &self.paths[member as usize],
                &self.paths[other.member as usize],
            );
            let (mut shared, most) = (0, own.len().min(path.len()));
            while shared < most && own[shared] == path[shared] {
                shared += 1;
            }
            self.budget.spend(shared as u64 / 4)?;
            if shared % 2 == 0 {
                self.add(member, other.member)?;
                others = rest;
                continue;
            }
            let is_alike = |next: &Stand| {
                next.side == other.side
                    && self.paths[next.member as usize].starts_with(&path[..=shared])
            };
            let mut reach = 1;
            while reach <= rest.len() && is_alike(&rest[reach - 1]) {
                reach *= 2;
            }
            others = &rest[rest[..rest.len().min(reach - 1)].partition_point(is_alike)..];
            self.budget
                .spend(TERM_STEPS * u64::from(1 + reach.ilog2()))?;
        }
        Ok(())
    }
}
