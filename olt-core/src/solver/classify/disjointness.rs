//! Disjointness among many types at once, without asking about every pair.
//!
//! Each type gets one value. Two values merge into a value of both types, unless they *conflict*: they
//! are on different sides of a name or a constructor, or in different members of a `disjoint` list. Where
//! both sides are forced, the types are disjoint for a reason that is easy to list. So only the pairs that
//! conflict in a decision are in doubt, and a few large values show most of those to overlap.

use super::members::Members;
use super::order::Order;
use crate::limits::{Budget, Exhausted, ORDER_STEPS};
use crate::solver::engine::Solver;
use crate::solver::question::{QUESTION_STEPS, Question, STORED_STEPS};
use crate::solver::witness::{Verdict, Witness};
use crate::terms::{Term, Terms};
use crate::theory::{ListId, Logic};
use crate::util::hash::FastSet;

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

/// What the values of the members say.
#[derive(Default)]
struct Values {
    assignments: Vec<Assignment>,
    /// By member: the `disjoint` lists in which it is forced into a name, and that name, in order.
    places: Vec<Vec<(ListId, Term)>>,
    /// The members for which no value turned up.
    missing: Vec<u32>,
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
        let lists = self.facts.theory.disjoint.iter();
        let mut groups: Vec<_> = lists.map(|list| members.positions(&list.members)).collect();
        if members.are_plain(terms, &self.facts) {
            let exclusions = self
                .facts
                .links
                .iter()
                .filter(|link| terms.is_name(!link.sup));
            groups.extend(exclusions.map(|link| members.positions(&[link.sub, !link.sup])));
        } else {
            let budget = &mut Budget::new(ORDER_STEPS, Exhausted::Order);
            let inhabited = Vec::from_iter(members.leading().filter(|&it| !order.is_empty(it)));
            let values = self.values(terms, &members, &inhabited, &mut groups, budget)?;
            for (first, second) in self.pairs_in_doubt(terms, types, &inhabited, values, budget)? {
                let pair = (types[first as usize], !types[second as usize]);
                if self.holds_within(terms, pair, logic, budget)? {
                    groups.push(vec![first, second]);
                }
            }
        }
        groups.retain(|group| group.len() > 1);
        Ok(groups)
    }

    /// One value for each of `wanted`. A member and a name that it is forced out of join the `groups`.
    fn values(
        &mut self,
        terms: &mut Terms,
        members: &Members<'_>,
        wanted: &[u32],
        groups: &mut Vec<Vec<u32>>,
        budget: &mut Budget,
    ) -> Result<Values, Exhausted> {
        let mut values = Values::default();
        values.places.resize(members.types.len(), Vec::new());
        // Values bring new applications, but no new names or constructors.
        let first_list = terms.node_count() as u32;
        for &member in wanted {
            let term = members.types[member as usize];
            let verdict = self.ask_within(terms, budget, |strategy, question| {
                strategy.witness.inhabit(question, term)
            })?;
            if verdict != Verdict::Found {
                values.missing.push(member);
                continue;
            }
            let witness = &self.strategy.witness;
            let sides = [witness.trail(), &witness.avoided()].concat();
            budget.spend(STORED_STEPS * sides.len() as u64)?;
            for (found_at, &side) in sides.iter().enumerate() {
                let atom = side.positive();
                if terms.is_compound(atom) || terms.atom(atom) != atom {
                    continue;
                }
                let forced = members
                    .position(atom)
                    .filter(|_| found_at < witness.certain());
                let assignment = |variable| Assignment {
                    variable,
                    side,
                    member,
                    is_forced: forced.is_some(),
                };
                values
                    .assignments
                    .push(assignment(atom.node_index() as u32));
                if side.is_negated() {
                    groups.extend(forced.map(|excluded| vec![member, excluded]));
                    continue;
                }
                for list in self.facts.lists_of(side) {
                    values.assignments.push(assignment(first_list + list.0));
                    values.places[member as usize].extend(forced.map(|_| (list, side)));
                }
            }
            values.places[member as usize].sort_unstable();
        }
        Ok(values)
    }

    /// Pairs each decision with the other sides of its variable, and each member without a value with all.
    fn pairs_in_doubt(
        &mut self,
        terms: &mut Terms,
        types: &[Term],
        inhabited: &[u32],
        mut values: Values,
        budget: &mut Budget,
    ) -> Result<FastSet<(u32, u32)>, Exhausted> {
        let (mut pairs, mut shared) = (FastSet::default(), Vec::new());
        let mut add = |first: u32, second: u32| {
            if shared.is_empty() {
                shared = self.shared_values(terms, types, inhabited, budget)?;
            }
            let (one, other) = (first as usize, second as usize);
            if first == second || shared[one] & shared[other] != 0 {
                return budget.spend(1);
            }
            let (own, others) = (&values.places[one], &values.places[other]);
            let clashes = |&(list, name): &(ListId, Term)| {
                let place = others.binary_search_by_key(&list, |place| place.0);
                place.is_ok_and(|place| others[place].1 != name)
            };
            let is_new =
                !own.iter().any(clashes) && pairs.insert((first.min(second), first.max(second)));
            budget.spend(if is_new {
                QUESTION_STEPS
            } else {
                1 + own.len() as u64
            })
        };
        for &member in &values.missing {
            inhabited.iter().try_for_each(|&other| add(member, other))?;
        }
        values.assignments.sort_by_key(|it| (it.variable, it.side));
        for all in values
            .assignments
            .chunk_by(|one, other| one.variable == other.variable)
        {
            let mut start = 0;
            for side in all.chunk_by(|one, other| one.side == other.side) {
                let end = start + side.len();
                for decided in side.iter().filter(|it| !it.is_forced) {
                    let mut others = all[..start].iter().chain(&all[end..]);
                    others.try_for_each(|other| add(decided.member, other.member))?;
                }
                start = end;
            }
        }
        Ok(pairs)
    }

    /// A few values, each in as many of `wanted` as it will go. By member: those that lie in it, a bit
    /// each. Each value starts with the members that have none yet.
    fn shared_values(
        &mut self,
        terms: &mut Terms,
        types: &[Term],
        wanted: &[u32],
        budget: &mut Budget,
    ) -> Result<Vec<u8>, Exhausted> {
        let (mut shared, mut wanted) = (vec![0; types.len()], wanted.to_vec());
        for bit in 0..u8::BITS {
            wanted.sort_by_key(|&member| shared[member as usize] != 0);
            if shared[wanted[0] as usize] != 0 {
                break;
            }
            // Deciding as it goes can shut out later members, but is the only way if one spoils the end.
            for decides in [false, true] {
                let inside = self.ask_within(terms, budget, |strategy, question| {
                    fill(question, &mut strategy.witness, types, &wanted, decides)
                })?;
                inside
                    .iter()
                    .for_each(|&member| shared[member as usize] |= 1 << bit);
                if !inside.is_empty() {
                    break;
                }
            }
        }
        Ok(shared)
    }
}

/// Puts one value into each of `wanted` in turn, and gives those that took it. It `decides` its clauses
/// after each, or else only at the end, where failing gives none.
fn fill(
    question: &mut Question<'_>,
    witness: &mut Witness,
    types: &[Term],
    wanted: &[u32],
    decides: bool,
) -> Result<Vec<u32>, Exhausted> {
    let mut inside = Vec::new();
    if witness.inhabit(question, Term::ANY)? != Verdict::Found {
        return Ok(inside);
    }
    for &member in wanted {
        let before = witness.mark(question);
        if witness.enter(question, types[member as usize])?
            && (!decides || witness.complete(question, 0)?)
        {
            inside.push(member);
        } else {
            witness.backtrack(before);
        }
        if question.effort.spent() > ORDER_STEPS {
            return Err(Exhausted::Order);
        }
    }
    if !witness.complete(question, QUESTION_STEPS * inside.len() as u64)? {
        inside.clear();
    }
    Ok(inside)
}
