//! Shows that a union needs its members, without a search for each.
//!
//! A member is needed if some value lies in it alone. A value is outside every name that it is not
//! put into, so it has to be kept out of only those members whose names it reaches.
//!
//! A witness cannot tell `List<A>` from `List<B>`. But a constructor that no fact speaks of may be
//! read as any monotone function, so here it is read as the intersection of its arguments, with the
//! contravariant ones negated. That gives a type's *shadow*.

use super::leave_one_out::halve;
use crate::limits::{Budget, Exhausted};
use crate::solver::Solver;
use crate::solver::facts::{Lists, is_name};
use crate::solver::model::witness::{Verdict, Witness};
use crate::solver::question::{Question, TERM_STEPS};
use crate::terms::{Node, Term, Terms, Variance};
use crate::util::hash::{FastMap, FastSet};

/// Below this depth a type is its own shadow.
const SHADOW_DEPTH: usize = 4;

/// The most parts of a member that are looked at for a name above it.
const WATCHED_PARTS: usize = 32;

/// Up to this many members or operands, it is cheap to go through all of them for each.
pub(crate) const FEW: usize = 64;

/// Which other members of a union were seen to share a value with one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Overlap {
    /// It has a value that no other has, so the union needs it.
    None,
    /// The one at this position, which may well be a supertype.
    Member(usize),
    Unknown,
}

impl Solver {
    /// For each member of a union, looks for a value of `within` that lies in it and in no other.
    pub(crate) fn overlaps(
        &mut self,
        terms: &mut Terms,
        members: &[Term],
        within: Term,
        budget: &mut Budget,
    ) -> Result<Vec<Overlap>, Exhausted> {
        let question = &mut Question::new(terms, &mut self.facts);
        let mut shadows = Shadows::default();
        let shadow_within = shadows.of(question, within, SHADOW_DEPTH);
        let mut cast = Vec::new();
        for &member in members {
            cast.push(shadows.of(question, member, SHADOW_DEPTH));
        }
        budget.spend(TERM_STEPS * shadows.operands_read)?;
        let union = Union::new(question.terms, cast, shadows.heads);

        let witness = &mut self.layers.witness;
        let mut overlaps = vec![Overlap::Unknown; members.len()];
        if union.unwatched.len() > FEW && witness.inhabit(question, within)? == Verdict::Found {
            halve(question, witness, members, &mut overlaps, budget)?;
        }
        for (position, overlaps) in overlaps.iter_mut().enumerate() {
            if *overlaps == Overlap::Unknown {
                let question = &mut Question::new(terms, &mut self.facts);
                *overlaps = union.isolate(question, witness, position, shadow_within)?;
                budget.spend(question.effort.spent())?;
            }
        }
        Ok(overlaps)
    }
}

#[derive(Default)]
struct Shadows {
    /// By positive term.
    known: FastMap<Term, Term>,
    /// The constructors that are read as intersections.
    heads: FastSet<Term>,
    operands_read: u64,
}

impl Shadows {
    fn of(&mut self, question: &mut Question<'_>, term: Term, depth: usize) -> Term {
        let atom = question.terms.atom(term);
        if depth == 0
            || question.terms.operands(term).is_empty()
            || question.facts.lists(atom) != Lists::EMPTY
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
        let shadow = question.terms.meet(&operands);
        self.known.insert(term.positive(), shadow);
        shadow.negated_if(term.is_negated())
    }
}

/// The shadows of a union's members, indexed by a name above each.
struct Union {
    members: Vec<Term>,
    /// The positions of the members that a value can lie in only if it lies in the name.
    watchers: FastMap<Term, Vec<usize>>,
    /// Those of the members with no such name.
    unwatched: Vec<usize>,
    shadowed_heads: FastSet<Term>,
}

impl Union {
    fn new(terms: &Terms, members: Vec<Term>, shadowed_heads: FastSet<Term>) -> Self {
        let (mut watchers, mut unwatched) = (FastMap::<Term, Vec<usize>>::default(), Vec::new());
        for (position, &member) in members.iter().enumerate() {
            let names = conjuncts(terms, member).into_iter();
            let names = names.filter(|&part| is_name(terms, part));
            match names.min_by_key(|name| watchers.get(name).map_or(0, Vec::len)) {
                Some(name) => watchers.get_or(name, Vec::new).push(position),
                None => unwatched.push(position),
            }
        }
        Self {
            members,
            watchers,
            unwatched,
            shadowed_heads,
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
                Some(term) if self.shadowed_heads.contains(&term.positive()) => {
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
