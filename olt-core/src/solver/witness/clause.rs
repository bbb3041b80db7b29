//! The clauses that a value must satisfy and that unit propagation leaves open, and their agenda.

use super::assignment::Assignment;
use crate::solver::facts::LinkId;
use crate::solver::question::Question;
use crate::terms::{Term, Terms};

/// A union with more members than this is decided last, and only so many are compared for the rarest.
const NARROW: usize = 8;

/// What kind of value is wanted.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) enum Preference {
    /// One that refutes much. It enters a member of a union that few types mention, and not one like `Null`.
    #[default]
    Rare,
    /// One for people to read. It enters the first member of a union.
    First,
    /// One in many types. It enters the `sup` of a link, which needs no values of arguments.
    Large,
}

/// Terms, its *literals*, of which the value must lie in one.
#[derive(Clone, Copy, Debug)]
pub(super) enum Clause {
    /// One term. It is a clause so that the value enters it only as a decision.
    Only(Term),
    /// A link, with its negated `sub` and its `sup`.
    Link(LinkId, Term, Term),
    /// The members of a union.
    Member(Term),
}

impl Clause {
    /// The literal at `position`, or `None` past the last.
    pub fn literal(self, terms: &Terms, position: usize) -> Option<Term> {
        let (first, last) = match self {
            Self::Only(term) => return (position == 0).then_some(term),
            Self::Link(_, first, second) => (first, Some(second)),
            Self::Member(union) => (union, None),
        };
        let negated = [!first];
        let negations = if terms.is_join(first) {
            terms.operands(first)
        } else {
            &negated
        };
        if position < negations.len() {
            Some(!negations[position])
        } else if position == negations.len() {
            last
        } else {
            None
        }
    }

    /// The position of the literal to try first.
    pub fn preferred(self, terms: &Terms, preference: Preference) -> usize {
        let union = match (self, preference) {
            (Self::Member(union), Preference::Rare) => union,
            (Self::Link(_, first, _), Preference::Large) if terms.is_join(first) => {
                return terms.operands(first).len();
            }
            (Self::Link(..), Preference::Large) => return 1,
            _ => return 0,
        };
        let members = terms.operands(union);
        let mut rarest = 0;
        for position in 1..members.len().min(NARROW) {
            if terms.uses(members[position]) < terms.uses(members[rarest]) {
                rarest = position;
            }
        }
        rarest
    }

    pub fn is_satisfied(self, question: &mut Question<'_>, value: &Assignment) -> bool {
        let union = match self {
            Self::Only(term) => return value.holds(term),
            Self::Link(_, first, second) if value.holds(first) || value.holds(second) => {
                return true;
            }
            Self::Link(_, first, _) if !question.terms.is_join(first) => return false,
            Self::Link(_, union, _) | Self::Member(union) => union,
        };
        // The end of the trail is read first, so that a variant of a huge enum does not pay for its siblings.
        let negations = question.terms.operands(union);
        let skipped = value.trail.len().saturating_sub(negations.len() / 8);
        for &term in value.trail[skipped..].iter().rev() {
            question.effort.walked += 1;
            if negations.binary_search(&!term).is_ok() {
                return true;
            }
        }
        if skipped == 0 {
            return false;
        }
        question.effort.walked += negations.len() as u64 / 8;
        negations.iter().any(|&not| value.holds(!not))
    }
}

/// The clauses of a value, in the order that spares most backtracking. Narrow unions come first, as they
/// bring the applications that links have to reckon with. Wide unions come last: another clause often
/// settles which variant of an enum the value is in, where trying the variants in turn would take long.
#[derive(Clone, Debug, Default)]
pub(super) struct Agenda {
    queues: [Vec<Clause>; 3],
    /// How many clauses of each queue, from the first, are known to be satisfied.
    satisfied: [usize; 3],
}

/// A state of an [`Agenda`] to go back to.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct AgendaMark {
    lengths: [usize; 3],
    satisfied: [usize; 3],
}

impl Agenda {
    pub fn push(&mut self, terms: &Terms, clause: Clause) {
        let queue = match clause {
            Clause::Link(..) => 1,
            Clause::Member(union) if terms.operands(union).len() > NARROW => 2,
            Clause::Member(_) | Clause::Only(_) => 0,
        };
        self.queues[queue].push(clause);
    }

    pub fn links(&self) -> &[Clause] {
        &self.queues[1]
    }

    /// The first clause that `value` does not satisfy.
    pub fn next_open(&mut self, question: &mut Question<'_>, value: &Assignment) -> Option<Clause> {
        for (queue, satisfied) in self.queues.iter().zip(&mut self.satisfied) {
            while let Some(&clause) = queue.get(*satisfied) {
                if !clause.is_satisfied(question, value) {
                    return Some(clause);
                }
                *satisfied += 1;
            }
        }
        None
    }

    pub fn mark(&self) -> AgendaMark {
        AgendaMark {
            lengths: [
                self.queues[0].len(),
                self.queues[1].len(),
                self.queues[2].len(),
            ],
            satisfied: self.satisfied,
        }
    }

    pub fn backtrack(&mut self, mark: AgendaMark) {
        self.queues[0].truncate(mark.lengths[0]);
        self.queues[1].truncate(mark.lengths[1]);
        self.queues[2].truncate(mark.lengths[2]);
        self.satisfied = mark.satisfied;
    }
}
