//! The clauses that a value must satisfy and that unit propagation leaves open, and their agenda.

use std::cmp::Ordering;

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
pub(super) struct Clause {
    /// A union stands for its members. For a link this is the negation of its `sub`.
    pub first: Term,
    /// A link, and its `sup` as the last literal.
    pub link: Option<(LinkId, Term)>,
}

impl Clause {
    pub fn of(first: Term) -> Self {
        Self { first, link: None }
    }

    /// The literal at `position`, or `None` past the last.
    pub fn literal(self, terms: &Terms, position: usize) -> Option<Term> {
        match position.cmp(&self.width(terms)) {
            Ordering::Less if terms.is_join(self.first) => {
                Some(!terms.operands(self.first)[position])
            }
            Ordering::Less => Some(self.first),
            Ordering::Equal => self.link.map(|(_, sup)| sup),
            Ordering::Greater => None,
        }
    }

    /// The number of literals in `first`.
    fn width(self, terms: &Terms) -> usize {
        match terms.is_join(self.first) {
            true => terms.operands(self.first).len(),
            false => 1,
        }
    }

    /// The position of the literal to try first.
    pub fn preferred(self, terms: &Terms, preference: Preference) -> usize {
        match (self.link, preference) {
            (None, Preference::Rare) if terms.is_join(self.first) => {
                let members = terms.operands(self.first);
                let rarest =
                    (0..members.len().min(NARROW)).min_by_key(|&at| terms.uses(members[at]));
                rarest.unwrap_or(0)
            }
            (Some(_), Preference::Large) => self.width(terms),
            _ => 0,
        }
    }

    pub fn is_satisfied(self, question: &mut Question<'_>, value: &Assignment) -> bool {
        let union = self.first;
        if matches!(self.link, Some((_, sup)) if value.holds(union) || value.holds(sup)) {
            return true;
        } else if !question.terms.is_join(union) {
            return value.holds(union);
        }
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
        let queue = match clause.link {
            None if clause.width(terms) <= NARROW => 0,
            Some(_) => 1,
            None => 2,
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
        let [narrow, links, wide] = &self.queues;
        let (lengths, satisfied) = ([narrow.len(), links.len(), wide.len()], self.satisfied);
        AgendaMark { lengths, satisfied }
    }

    pub fn backtrack(&mut self, mark: AgendaMark) {
        self.queues[0].truncate(mark.lengths[0]);
        self.queues[1].truncate(mark.lengths[1]);
        self.queues[2].truncate(mark.lengths[2]);
        self.satisfied = mark.satisfied;
    }
}
