//! Shows that a union needs its members, without a search for each.
//!
//! A member is needed if some value lies in it alone. A value is outside every name that it is not
//! put into, so it has to be kept out of only those members whose names it reaches.
//!
//! A witness cannot tell `List<A>` from `List<B>`. But a constructor that no fact speaks of may be
//! read as any monotone function, so here it is read as the intersection of its arguments, with the
//! contravariant ones negated. That gives a type's *abstraction*, and
//! a value of that is a value of the type in some model.

use super::leave_one_out::{Overlap, leave_one_out};
use crate::limits::{Budget, Exhausted};
use crate::solver::engine::Solver;
use crate::solver::model::witness::{Verdict, Witness};
use crate::solver::question::{Question, TERM_STEPS};
use crate::terms::{Node, Term, Terms, Variance};
use crate::util::hash::{FastMap, FastSet};

/// Below this depth a type is its own abstraction.
const ABSTRACTION_DEPTH: usize = 4;

/// The most parts of a member that are looked at for a name above it.
const WATCHED_PARTS: usize = 32;

/// Up to this many members or operands, it is cheap to go through all of them for each.
pub(crate) const FEW: usize = 64;

impl Solver {
    /// For each member of a union, looks for a value of `within` that lies in it and in no other.
    pub(crate) fn overlaps(
        &mut self,
        terms: &mut Terms,
        members: &[Term],
        within: Term,
        budget: &mut Budget,
    ) -> Result<Vec<Overlap>, Exhausted> {
        let question = &mut Question::new(terms, &mut self.facts, &self.limits);
        let mut abstractions = Abstractions::default();
        let abstract_within = abstractions.of(question, within, ABSTRACTION_DEPTH);
        let mut abstracted = Vec::new();
        for &member in members {
            abstracted.push(abstractions.of(question, member, ABSTRACTION_DEPTH));
        }
        budget.spend(TERM_STEPS * abstractions.operands_read)?;
        let union = Union::new(question.terms, abstracted, abstractions.heads);

        let witness = &mut self.strategy.witness;
        let mut overlaps = vec![Overlap::Unknown; members.len()];
        if union.unwatched.len() > FEW && witness.inhabit(question, within)? == Verdict::Found {
            leave_one_out(question, witness, members, &mut overlaps, budget)?;
        }
        for (position, overlaps) in overlaps.iter_mut().enumerate() {
            if *overlaps == Overlap::Unknown {
                let question = &mut Question::new(terms, &mut self.facts, &self.limits);
                *overlaps = union.isolate(question, witness, position, abstract_within)?;
                budget.spend(question.effort.spent())?;
            }
        }
        Ok(overlaps)
    }
}

#[derive(Default)]
struct Abstractions {
    /// By positive term.
    known: FastMap<Term, Term>,
    /// The constructors that are read as intersections.
    heads: FastSet<Term>,
    operands_read: u64,
}

impl Abstractions {
    fn of(&mut self, question: &mut Question<'_>, term: Term, depth: usize) -> Term {
        let atom = question.terms.atom(term);
        if depth == 0
            || question.terms.operands(term).is_empty()
            || question.facts.has_facts_about(atom)
        {
            return term;
        }
        if let Some(known) = self.known.get(&term.positive()) {
            return known.negated_if(term.is_negated());
        }
        let mut operands = question.terms.operands(term).to_vec();
        self.operands_read += operands.len() as u64;
        for operand in &mut operands {
            *operand = self.of(question, *operand, depth - 1);
        }
        if let Node::Apply(head) = question.terms.node(term) {
            self.heads.insert(atom);
            for (position, operand) in operands.iter_mut().enumerate() {
                let variance = question.terms.variance(head, position);
                *operand = operand.negated_if(variance == Variance::Contravariant);
            }
        }
        let abstraction = question.terms.meet(&operands);
        self.known.insert(term.positive(), abstraction);
        abstraction.negated_if(term.is_negated())
    }
}

/// The abstractions of a union's members, indexed by a name above each.
struct Union {
    members: Vec<Term>,
    /// The positions of the members that a value can lie in only if it lies in the name.
    watchers: FastMap<Term, Vec<usize>>,
    /// Those of the members with no such name.
    unwatched: Vec<usize>,
    abstracted_heads: FastSet<Term>,
}

impl Union {
    fn new(terms: &Terms, members: Vec<Term>, abstracted_heads: FastSet<Term>) -> Self {
        let (mut watchers, mut unwatched) = (FastMap::<Term, Vec<usize>>::default(), Vec::new());
        for (position, &member) in members.iter().enumerate() {
            let names = conjuncts(terms, member).into_iter();
            let names = names.filter(|&part| terms.is_name(part));
            match names.min_by_key(|name| watchers.get(name).map_or(0, Vec::len)) {
                Some(name) => watchers.entry(name).or_default().push(position),
                None => unwatched.push(position),
            }
        }
        Self {
            members,
            watchers,
            unwatched,
            abstracted_heads,
        }
    }

    /// Puts a value into one member and `within`, and then out of the other members.
    fn isolate(
        &self,
        question: &mut Question<'_>,
        witness: &mut Witness,
        own: usize,
        within: Term,
    ) -> Result<Overlap, Exhausted> {
        if witness.refute(question, self.members[own], !within)? != Verdict::Found {
            return Ok(Overlap::Unknown);
        }
        let (mut others, mut seen) = (&self.unwatched[..], 0);
        loop {
            for &other in others {
                if other != own && !witness.extend(question, !self.members[other])? {
                    return Ok(Overlap::Member(other));
                }
            }
            match witness.trail().get(seen) {
                None => return Ok(Overlap::None),
                // The witness has read this constructor in its own way.
                Some(term) if self.abstracted_heads.contains(&term.positive()) => {
                    return Ok(Overlap::Unknown);
                }
                Some(term) => others = self.watchers.get(term).map_or(&[], Vec::as_slice),
            }
            seen += 1;
        }
    }
}

/// A term and some of the operands of the intersections that it is made of.
fn conjuncts(terms: &Terms, term: Term) -> Vec<Term> {
    let mut parts = vec![term];
    let mut next = 0;
    while let Some(&part) = parts.get(next) {
        if terms.is_meet(part) {
            parts.extend(
                terms
                    .operands(part)
                    .iter()
                    .take(WATCHED_PARTS - parts.len()),
            );
        }
        next += 1;
    }
    parts
}
