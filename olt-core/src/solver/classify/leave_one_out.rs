//! For each member of a union, looks for a value that lies outside all the others, in `n log n` steps.
//!
//! The value is kept out of one half while the other is worked on, and then the other way round.

use std::ops::Range;

use crate::limits::Exhausted;
use crate::solver::question::Question;
use crate::solver::witness::{Verdict, Witness};
use crate::terms::Term;
use crate::util::hash::FastMap;

/// Which other members of a union were seen to share a value with one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Overlap {
    /// It has a value that no other has, so the union needs it.
    None,
    /// The one at this position, which may well be a supertype.
    Member(usize),
    Unknown,
}

/// Fills in what it can of the `overlaps` of each member, among the values of `within`.
pub(crate) fn leave_one_out(
    question: &mut Question<'_>,
    witness: &mut Witness,
    members: &[Term],
    within: Term,
    overlaps: &mut [Overlap],
) -> Result<(), Exhausted> {
    if witness.inhabit(question, within)? != Verdict::Found {
        return Ok(());
    }
    let mut bisection = Bisection {
        members,
        overlaps,
        causes: FastMap::default(),
        witness,
    };
    bisection.visit(question, 0..members.len())
}

struct Bisection<'a> {
    members: &'a [Term],
    overlaps: &'a mut [Overlap],
    /// For a term that the value lies in, the member whose avoidance put it there.
    causes: FastMap<Term, usize>,
    witness: &'a mut Witness,
}

impl Bisection<'_> {
    /// The value is outside all members but those in `range`.
    fn visit(&mut self, question: &mut Question<'_>, range: Range<usize>) -> Result<(), Exhausted> {
        if range.len() == 1 {
            let member = self.members[range.start];
            if self.witness.holds(!member) {
                if let Some(&other) = self.causes.get(&!member) {
                    self.overlaps[range.start] = Overlap::Member(other);
                }
            } else if self.extend(question, member)? {
                self.overlaps[range.start] = Overlap::None;
            }
            return Ok(());
        }
        let middle = range.start.midpoint(range.end);
        let (left, right) = (range.start..middle, middle..range.end);
        let before = self.witness.mark(question);
        for (avoided, rest) in [(left.clone(), right.clone()), (right, left)] {
            if self.avoid(question, avoided)? {
                self.visit(question, rest)?;
            }
            self.witness.backtrack(before);
        }
        Ok(())
    }

    fn avoid(
        &mut self,
        question: &mut Question<'_>,
        range: Range<usize>,
    ) -> Result<bool, Exhausted> {
        for position in range {
            let known = self.witness.trail().len();
            if !self.extend(question, !self.members[position])? {
                return Ok(false);
            }
            for term in &self.witness.trail()[known..] {
                self.causes.insert(*term, position);
            }
        }
        Ok(true)
    }

    fn extend(&mut self, question: &mut Question<'_>, term: Term) -> Result<bool, Exhausted> {
        let walked = question.effort.walked;
        let extended = self.witness.extend(question, term)?;
        question.charge_walk_since(walked)?;
        Ok(extended)
    }
}
