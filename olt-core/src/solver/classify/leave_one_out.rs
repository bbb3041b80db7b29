//! For each member of a union, looks for a value that lies outside all the others, in `n log n` steps.
//!
//! The value is kept out of one half while the other is worked on, and then the other way round.

use std::ops::Range;

use crate::limits::Exhausted;
use crate::solver::question::Question;
use crate::solver::witness::Witness;
use crate::terms::Term;
use crate::util::hash::FxHashMap;

/// Which other members of a union were seen to share a value with one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Overlap {
    /// It has a value that no other has, so the union needs it.
    None,
    /// The one at this position, which may well be a supertype.
    Member(usize),
    Unknown,
}

pub(super) struct LeaveOneOut<'a, 'q> {
    pub question: &'a mut Question<'q>,
    pub witness: &'a mut Witness,
    pub members: &'a [Term],
    pub overlaps: &'a mut [Overlap],
    /// For a term that the value lies in, the member whose avoidance put it there.
    pub causes: FxHashMap<Term, usize>,
}

impl LeaveOneOut<'_, '_> {
    /// Fills in what it can of the overlaps in `range`. The witness has a value outside all other members.
    pub fn visit(&mut self, range: Range<usize>) -> Result<(), Exhausted> {
        if range.len() == 1 {
            let member = self.members[range.start];
            if self.witness.holds(!member) {
                if let Some(&other) = self.causes.get(&!member) {
                    self.overlaps[range.start] = Overlap::Member(other);
                }
            } else if self.extend(member)? {
                self.overlaps[range.start] = Overlap::None;
            }
            return Ok(());
        }
        let middle = range.start.midpoint(range.end);
        let (left, right) = (range.start..middle, middle..range.end);
        let before = self.witness.mark(self.question);
        for (avoided, rest) in [(left.clone(), right.clone()), (right, left)] {
            if self.avoid(avoided)? {
                self.visit(rest)?;
            }
            self.witness.backtrack(before);
        }
        Ok(())
    }

    fn avoid(&mut self, range: Range<usize>) -> Result<bool, Exhausted> {
        for position in range {
            let known = self.witness.trail().len();
            if !self.extend(!self.members[position])? {
                return Ok(false);
            }
            let entered = self.witness.trail()[known..].iter();
            self.causes.extend(entered.map(|&term| (term, position)));
        }
        Ok(true)
    }

    fn extend(&mut self, term: Term) -> Result<bool, Exhausted> {
        let walked = self.question.effort.walked;
        let extended = self.witness.extend(self.question, term)?;
        self.question.charge_walk_since(walked).map(|()| extended)
    }
}
