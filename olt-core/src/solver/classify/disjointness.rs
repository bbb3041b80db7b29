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
use crate::solver::question::{Question, STORED_STEPS};
use crate::solver::witness::{Preference, Verdict, Witness};
use crate::terms::{Term, Terms};
use crate::theory::{ListId, Logic};
use crate::util::hash::FxHashSet;

/// The side of an atom, or the member of a list, that the value of a type is in.
#[derive(Clone, Copy)]
struct Assignment {
    /// The index of the atom, which is even, or an odd number for the list.
    variable: u32,
    side: Term,
    member: u32,
    /// Whether the member is a subtype of `side`, and the atom of that is a member too.
    is_forced: bool,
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
            let exclusions = (self.facts.links.iter()).filter(|link| terms.is_name(!link.sup));
            groups.extend(exclusions.map(|link| members.positions(&[link.sub, !link.sup])));
        } else {
            let mut search = Search {
                solver: self,
                terms,
                budget: Budget::new(ORDER_STEPS, Exhausted::Order),
                logic,
                inhabited: members
                    .leading()
                    .filter(|&it| !order.is_empty(it))
                    .collect(),
                members,
                groups: &mut groups,
                places: vec![Vec::new(); types.len()],
                shared: Vec::new(),
                asked: FxHashSet::default(),
            };
            search.run()?;
        }
        groups.retain(|group| group.len() > 1);
        Ok(groups)
    }
}

struct Search<'a> {
    solver: &'a mut Solver,
    terms: &'a mut Terms,
    budget: Budget,
    logic: Logic,
    members: Members<'a>,
    /// The members that represent themselves and are not empty.
    inhabited: Vec<u32>,
    groups: &'a mut Vec<Vec<u32>>,
    /// By member: the `disjoint` lists in which it is forced into a name, and that name, in order.
    places: Vec<Vec<(ListId, Term)>>,
    /// By member: a bit for each of a few large values that lies in it. They are built on demand.
    shared: Vec<u8>,
    asked: FxHashSet<(u32, u32)>,
}

impl Search<'_> {
    /// Compares each decision with the other sides of its variable, and each member without a value with all.
    fn run(&mut self) -> Result<(), Exhausted> {
        let (inhabited, mut assignments) = (self.inhabited.clone(), Vec::new());
        for &member in &inhabited {
            if !self.add_value(member, &mut assignments)? {
                (inhabited.iter()).try_for_each(|&other| self.compare(member, other))?;
            }
        }
        assignments.sort_by_key(|it| (it.variable, it.side));
        for all in assignments.chunk_by(|one, other| one.variable == other.variable) {
            let mut start = 0;
            for side in all.chunk_by(|one, other| one.side == other.side) {
                let end = start + side.len();
                for decided in side.iter().filter(|it| !it.is_forced) {
                    let mut others = all[..start].iter().chain(&all[end..]);
                    others.try_for_each(|other| self.compare(decided.member, other.member))?;
                }
                start = end;
            }
        }
        Ok(())
    }

    /// Lists what one value of a member assigns, if one turns up. Each name that it is forced out of makes
    /// a group with it.
    fn add_value(&mut self, member: u32, all: &mut Vec<Assignment>) -> Result<bool, Exhausted> {
        let (term, budget) = (self.members.types[member as usize], &mut self.budget);
        let verdict = (self.solver).ask_within(self.terms, budget, |strategy, question| {
            strategy.witness.inhabit(question, term)
        })?;
        if verdict != Verdict::Found {
            return Ok(false);
        }
        let (witness, places) = (
            &self.solver.strategy.witness,
            &mut self.places[member as usize],
        );
        let sides = [witness.trail(), &witness.avoided()].concat();
        budget.spend(STORED_STEPS * sides.len() as u64)?;
        for (found_at, &side) in sides.iter().enumerate() {
            let atom = side.positive();
            if self.terms.is_compound(atom) || self.terms.atom(atom) != atom {
                continue;
            }
            let forced = (self.members.position(atom)).filter(|_| found_at < witness.certain());
            let assignment = |variable| Assignment {
                variable,
                side,
                member,
                is_forced: forced.is_some(),
            };
            all.push(assignment(atom.0));
            if side.is_negated() {
                (self.groups).extend(forced.map(|excluded| vec![member, excluded]));
            }
            for list in self.solver.facts.lists_of(side) {
                all.push(assignment(2 * list.0 + 1));
                places.extend(forced.map(|_| (list, side)));
            }
        }
        places.sort_unstable();
        Ok(true)
    }

    /// Makes a group of two members if they are disjoint, unless a list already says so.
    fn compare(&mut self, first: u32, second: u32) -> Result<(), Exhausted> {
        if self.shared.is_empty() {
            self.share_values()?;
        }
        let (low, high) = (first.min(second), first.max(second));
        let (one, other) = (low as usize, high as usize);
        if one == other || self.shared[one] & self.shared[other] != 0 {
            return self.budget.spend(1);
        }
        let (own, others) = (&self.places[one], &self.places[other]);
        let clashes = |&(list, name): &(ListId, Term)| {
            let place = others.binary_search_by_key(&list, |place| place.0);
            place.is_ok_and(|place| others[place].1 != name)
        };
        self.budget.spend(1 + own.len() as u64)?;
        let pair = (self.members.types[one], !self.members.types[other]);
        if !own.iter().any(clashes)
            && self.asked.insert((low, high))
            && (self.solver).holds_within(self.terms, pair, self.logic, &mut self.budget)?
        {
            self.groups.push(vec![low, high]);
        }
        Ok(())
    }

    /// Puts each large value into as many members as it will go, first into those that have none yet.
    fn share_values(&mut self) -> Result<(), Exhausted> {
        self.shared = vec![0; self.places.len()];
        for bit in 0..u8::BITS {
            (self.inhabited).sort_by_key(|&member| self.shared[member as usize] != 0);
            if self.shared[self.inhabited[0] as usize] != 0 {
                break;
            }
            let mut fill = |witness: &mut Witness, question: &mut Question<'_>| {
                let is_found = witness.inhabit(question, Term::ANY)? == Verdict::Found;
                for &member in self.inhabited.iter().filter(|_| is_found) {
                    let is_inside =
                        witness.try_extend(question, self.members.types[member as usize])?;
                    self.shared[member as usize] |= u8::from(is_inside) << bit;
                    if question.effort.spent() > ORDER_STEPS {
                        return Err(Exhausted::Order);
                    }
                }
                Ok(())
            };
            (self.solver).ask_within(self.terms, &mut self.budget, |strategy, question| {
                (strategy.witness).preferring(Preference::Large, |witness| fill(witness, question))
            })?;
        }
        Ok(())
    }
}
