//! Shows that a type needs its parts, without a search for each. Normal forms ask that of every part.
//!
//! A union needs a member if some value lies in that member alone. A value is outside every atom that
//! it is not put into, so it has to be kept out of only those members that a path index finds for it.

use super::leave_one_out::{LeaveOneOut, Overlap};
use crate::limits::{Budget, Exhausted};
use crate::solver::engine::Solver;
use crate::solver::facts::{Branch, PathIndex};
use crate::solver::question::{FEW, QUESTION_STEPS, Question, TERM_STEPS};
use crate::solver::witness::{Verdict, Witness};
use crate::terms::{Term, Terms};
use crate::util::hash::FastSet;

impl Solver {
    /// For each member of a union, looks for a value of `within` that lies in it and in no other.
    pub(crate) fn overlaps(
        &mut self,
        terms: &mut Terms,
        members: &[Term],
        within: Term,
        budget: &mut Budget,
    ) -> Result<Vec<Overlap>, Exhausted> {
        let mut overlaps = vec![Overlap::Unknown; members.len()];
        let index = self.facts.index_of(terms, members, budget)?;
        // The index cannot spare a member without keys, such as each negated field of a record.
        let keyless = index.child(Branch::ROOT, Term::ANY);
        if keyless.is_some_and(|any| index.items(any).len() > FEW) {
            self.ask_within(terms, budget, |strategy, question| {
                if strategy.witness.inhabit(question, within)? != Verdict::Found {
                    return Ok(());
                }
                let mut search = LeaveOneOut {
                    question,
                    witness: &mut strategy.witness,
                    members,
                    overlaps: &mut overlaps,
                    causes: Default::default(),
                };
                search.visit(0..members.len())
            })?;
        }
        let union = Union { members, index };
        for (own, overlap) in overlaps.iter_mut().enumerate() {
            if *overlap == Overlap::Unknown {
                *overlap = self.ask_within(terms, budget, |strategy, question| {
                    let types = [members[own], within];
                    union.escape(question, &mut strategy.witness, types, Some(own))
                })?;
            }
        }
        Ok(overlaps)
    }

    /// Some of the intersections in a wide union that would stick out of it without any one operand.
    /// Each is shown by a value that lies in the other operands and outside the union.
    pub(crate) fn tight_members(
        &mut self,
        terms: &mut Terms,
        members: &[Term],
        budget: &mut Budget,
    ) -> Result<FastSet<Term>, Exhausted> {
        let mut tight = FastSet::default();
        if members.len() <= FEW || !members.iter().any(|&member| terms.is_meet(member)) {
            return Ok(tight);
        }
        let index = self.facts.index_of(terms, members, budget)?;
        let union = Union { members, index };
        'members: for &member in members {
            let width = terms.operands(member).len();
            if !terms.is_meet(member) || width > FEW {
                continue;
            }
            for dropped in 0..width {
                let mut operands = terms.operands(member).to_vec();
                operands.remove(dropped);
                let types = [terms.meet(&operands), Term::ANY];
                let overlap = self.ask_within(terms, budget, |strategy, question| {
                    union.escape(question, &mut strategy.witness, types, None)
                })?;
                if overlap != Overlap::None {
                    continue 'members;
                }
            }
            tight.insert(member);
        }
        Ok(tight)
    }

    /// Whether the facts surely prove nothing new about the names and constructors in a term.
    ///
    /// That is so if they hold whatever those mean, once all their supertypes are read as `Any` and
    /// all other atoms as `Never`.
    pub(crate) fn is_unconstrained(
        &self,
        terms: &Terms,
        term: Term,
        budget: &mut Budget,
    ) -> Result<bool, Exhausted> {
        let nodes = terms.reachable(&[term], |_| true);
        budget.spend(QUESTION_STEPS * nodes.len() as u64)?;
        let own = nodes.iter().filter(|&&node| !terms.is_compound(node));
        let own: FastSet<_> = own.map(|&node| terms.atom(node)).collect();
        let mut pending: Vec<_> = own.iter().copied().chain([Term::ANY]).collect();
        let (mut above, mut groups) = (FastSet::default(), FastSet::default());
        let mut supertypes = Vec::new();
        while let Some(atom) = pending.pop() {
            if self.facts.bounds.has(atom.index())
                || !self.facts.lists_of(atom).all(|group| groups.insert(group))
            {
                return Ok(false);
            }
            let links = self.facts.guarded_by(atom);
            supertypes.extend(links.map(|link| self.facts.link(link).sup));
            while let Some(supertype) = supertypes.pop() {
                budget.spend(TERM_STEPS)?;
                let atom = terms.atom(supertype);
                if supertype.is_negated() || own.contains(&atom) {
                    return Ok(false);
                } else if !above.insert(atom) {
                    continue;
                } else if terms.is_meet(supertype) {
                    supertypes.extend_from_slice(terms.operands(supertype));
                } else {
                    pending.push(atom);
                }
            }
        }
        Ok(true)
    }
}

/// The members of a union, and their positions in a path index.
struct Union<'a> {
    members: &'a [Term],
    index: PathIndex,
}

impl Union<'_> {
    /// Puts a value into both `types`, and then out of all members but its `own`.
    fn escape(
        &self,
        question: &mut Question<'_>,
        witness: &mut Witness,
        types: [Term; 2],
        own: Option<usize>,
    ) -> Result<Overlap, Exhausted> {
        if witness.refute(question, types[0], !types[1])? != Verdict::Found {
            return Ok(Overlap::Unknown);
        }
        let (mut seen, mut met) = (0, Vec::new());
        while let Some(&term) = witness.trail().get(seen) {
            witness.look_up(question, Some(&self.index), term, &mut met)?;
            for other in met.drain(..).map(|other| other as usize) {
                if Some(other) != own && !witness.extend(question, !self.members[other])? {
                    return Ok(Overlap::Member(other));
                }
            }
            seen += 1;
        }
        Ok(Overlap::None)
    }
}
