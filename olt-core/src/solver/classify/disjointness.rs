//! Disjointness among many types at once, without asking about every pair.
//!
//! Each type gets one value. Two values merge into a value of both types, unless they *conflict*: they
//! are on different sides of a name or a constructor, or in different members of a `disjoint` list. Where
//! both sides are forced, the types are disjoint for a reason that is easy to list. So only the pairs that
//! conflict in a decision are asked about, and of those not the ones that also have a forced conflict.

use super::members::Members;
use super::order::Order;
use crate::graph::Lists;
use crate::limits::{Budget, Exhausted, ORDER_STEPS};
use crate::solver::engine::Solver;
use crate::solver::question::{QUESTION_STEPS, Question, TERM_STEPS};
use crate::solver::witness::{Verdict, Witness};
use crate::terms::{Term, Terms};
use crate::theory::Logic;
use crate::util::hash::FastSet;

/// The steps that an assignment counts for, with its sorting, and a candidate that is met again.
const ASSIGNMENT_STEPS: u64 = 10;

/// The side of an atom, or the member of a list, that the value of a type is in.
#[derive(Clone, Copy)]
struct Assignment {
    /// The index of the atom's node, or of the list after all nodes.
    variable: u32,
    side: Term,
    member: u32,
    /// Whether the member is a subtype of `side`, and the atom of that is a member too.
    is_forced: bool,
}

/// One value for each member.
struct Values {
    /// By member.
    assignments: Vec<Vec<Assignment>>,
    /// By member: its forced places in lists from the top down, each as a list and then a name.
    paths: Vec<Vec<u32>>,
    /// The members for which none turned up.
    missing: Vec<u32>,
    /// Each member with a name that it is forced out of.
    exclusions: Vec<Vec<u32>>,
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
        let mut groups = Vec::new();
        for list in &self.facts.theory().disjoint {
            groups.push(members.positions(&list.members));
        }
        if members.are_plain(terms, &self.facts) {
            for link in self.facts.links() {
                if terms.is_name(!link.sup) {
                    groups.push(members.positions(&[link.sub, !link.sup]));
                }
            }
        } else {
            let budget = &mut Budget::new(ORDER_STEPS, Exhausted::Order);
            let pairs = self.candidate_pairs(terms, &members, order, &mut groups, budget)?;
            for &(first, second) in pairs.iter() {
                let pair = (types[first as usize], !types[second as usize]);
                if self.holds_within(terms, pair, logic, budget)? {
                    groups.push(vec![first, second]);
                }
            }
        }
        groups.retain(|group| group.len() > 1);
        Ok(groups)
    }

    /// The pairs that have to be asked about. Forced exclusions are added to `groups`.
    fn candidate_pairs(
        &mut self,
        terms: &mut Terms,
        members: &Members<'_>,
        order: &Order,
        groups: &mut Vec<Vec<u32>>,
        budget: &mut Budget,
    ) -> Result<FastSet<(u32, u32)>, Exhausted> {
        let inhabited: Vec<u32> = members
            .leading()
            .filter(|&it| !order.is_empty(it))
            .collect();
        let shared = self.shared_values(terms, members, &inhabited, budget)?;
        if inhabited
            .iter()
            .all(|&member| shared[member as usize] & 1 == 1)
        {
            return Ok(FastSet::default());
        }
        let mut values = self.values(terms, members, &inhabited, budget)?;
        groups.append(&mut values.exclusions);
        let mut candidates = Candidates {
            shared,
            paths: &values.paths,
            pairs: FastSet::default(),
            budget,
        };
        for &member in &values.missing {
            for &other in &inhabited {
                candidates.add(member, other)?;
            }
        }
        candidates.add_conflicting(&values.assignments)?;
        Ok(candidates.pairs)
    }

    fn values(
        &mut self,
        terms: &mut Terms,
        members: &Members<'_>,
        wanted: &[u32],
        budget: &mut Budget,
    ) -> Result<Values, Exhausted> {
        let mut values = Values {
            assignments: vec![Vec::new(); members.types.len()],
            paths: vec![Vec::new(); members.types.len()],
            missing: Vec::new(),
            exclusions: Vec::new(),
        };
        // Values bring new applications, but no new names or constructors.
        let first_list = terms.node_count() as u32;
        for &member in wanted {
            let term = members.types[member as usize];
            let verdict = self.ask_within(terms, budget, |strategy, question| {
                strategy.witness.inhabit(question, term)
            })?;
            let witness = &self.strategy.witness;
            if verdict != Verdict::Found {
                values.missing.push(member);
                continue;
            }
            let mut sides = witness.trail().to_vec();
            for atom in witness.avoided(terms) {
                sides.push(!atom);
            }
            budget.spend((ASSIGNMENT_STEPS - TERM_STEPS) * sides.len() as u64)?;
            let assignments = &mut values.assignments[member as usize];
            for (found_at, &side) in sides.iter().enumerate().rev() {
                let atom = side.positive();
                if terms.is_compound(atom) || terms.atom(atom) != atom {
                    continue;
                }
                let forced = members.position(atom);
                let forced = forced.filter(|_| found_at < witness.certain());
                let assignment = |variable| Assignment {
                    variable,
                    side,
                    member,
                    is_forced: forced.is_some(),
                };
                assignments.push(assignment(atom.node_index() as u32));
                if terms.is_name(side) {
                    for list in self.facts.disjoint_lists_of(side) {
                        assignments.push(assignment(first_list + list.0));
                        if forced.is_some() {
                            values.paths[member as usize].extend_from_slice(&[list.0, side.0]);
                        }
                    }
                }
                if let (Some(excluded), true) = (forced, side.is_negated()) {
                    values.exclusions.push(vec![member, excluded]);
                }
            }
        }
        Ok(values)
    }

    /// A few values, each in as many of `wanted` as it will go. By member: those that lie in it, a bit
    /// each. Each value starts with the members that have none yet.
    fn shared_values(
        &mut self,
        terms: &mut Terms,
        members: &Members<'_>,
        wanted: &[u32],
        budget: &mut Budget,
    ) -> Result<Vec<u8>, Exhausted> {
        let (mut shared, mut wanted) = (vec![0; members.types.len()], wanted.to_vec());
        for bit in 0..u8::BITS {
            wanted.sort_by_key(|&member| shared[member as usize] != 0);
            if wanted
                .first()
                .is_none_or(|&member| shared[member as usize] != 0)
            {
                break;
            }
            let inside = self.ask_within(terms, budget, |strategy, question| {
                // An early decision can shut out later members, but without any, one member can spoil all.
                match fill(
                    question,
                    &mut strategy.witness,
                    members,
                    &wanted,
                    Witness::enter,
                )? {
                    Some(inside) => Ok(Some(inside)),
                    None => fill(
                        question,
                        &mut strategy.witness,
                        members,
                        &wanted,
                        Witness::extend,
                    ),
                }
            })?;
            for member in inside.unwrap_or_default() {
                shared[member as usize] |= 1 << bit;
            }
        }
        Ok(shared)
    }
}

/// Puts one value into each of `wanted` in turn, by `put`, and gives those that took it.
fn fill(
    question: &mut Question<'_>,
    witness: &mut Witness,
    members: &Members<'_>,
    wanted: &[u32],
    put: fn(&mut Witness, &mut Question<'_>, Term) -> Result<bool, Exhausted>,
) -> Result<Option<Vec<u32>>, Exhausted> {
    if witness.inhabit(question, Term::ANY)? != Verdict::Found {
        return Ok(None);
    }
    let mut inside = Vec::new();
    for &member in wanted {
        let before = witness.mark(question);
        if put(witness, question, members.types[member as usize])? {
            inside.push(member);
        } else {
            witness.backtrack(before);
        }
        if question.effort.spent() > ORDER_STEPS {
            return Err(Exhausted::Order);
        }
    }
    Ok(witness
        .complete(question, 1 + inside.len() / 16)?
        .then_some(inside))
}

/// The pairs that have to be asked about, and what spares others.
struct Candidates<'a> {
    shared: Vec<u8>,
    paths: &'a [Vec<u32>],
    pairs: FastSet<(u32, u32)>,
    budget: &'a mut Budget,
}

impl Candidates<'_> {
    fn add(&mut self, first: u32, second: u32) -> Result<(), Exhausted> {
        if first == second || self.shared[first as usize] & self.shared[second as usize] != 0 {
            return self.budget.spend(1);
        }
        let is_new = self.pairs.insert((first.min(second), first.max(second)));
        self.budget.spend(if is_new {
            QUESTION_STEPS
        } else {
            ASSIGNMENT_STEPS
        })
    }

    /// Pairs each decision with the other sides of its variable.
    fn add_conflicting(&mut self, by_member: &[Vec<Assignment>]) -> Result<(), Exhausted> {
        let mut by_path: Vec<u32> = (0..self.paths.len() as u32).collect();
        by_path.sort_by(|&one, &other| self.paths[one as usize].cmp(&self.paths[other as usize]));
        let mut assignments = Vec::new();
        for member in by_path {
            assignments.extend_from_slice(&by_member[member as usize]);
        }
        let by_side = grouped(&assignments, |it| it.side.0);
        let by_variable = grouped(by_side.parts().1, |it| it.variable);
        for variable in 0..by_variable.count() {
            let (all, mut start) = (by_variable.get(variable), 0);
            for side in all.chunk_by(|one, other| one.side.0 == other.side.0) {
                for decided in side.iter().filter(|it| !it.is_forced) {
                    self.add_all(decided.member, &all[..start])?;
                    self.add_all(decided.member, &all[start + side.len()..])?;
                }
                start += side.len();
            }
        }
        Ok(())
    }

    /// The `others` of one side are sorted by path. Where a path takes another member of a list than
    /// this member's does, all that share it so far are skipped at once.
    fn add_all(&mut self, member: u32, mut others: &[Assignment]) -> Result<(), Exhausted> {
        let paths = self.paths;
        while let [other, rest @ ..] = others {
            let (own, path) = (&paths[member as usize], &paths[other.member as usize]);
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
            let is_alike = |next: &Assignment| {
                next.side == other.side && paths[next.member as usize].starts_with(&path[..=shared])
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

/// A stable counting sort.
fn grouped(assignments: &[Assignment], key: fn(&Assignment) -> u32) -> Lists<Assignment> {
    let (mut pairs, mut count) = (Vec::with_capacity(assignments.len()), 0);
    for assignment in assignments {
        pairs.push((key(assignment), *assignment));
        count = count.max(key(assignment) as usize + 1);
    }
    Lists::grouped(count, &pairs)
}
