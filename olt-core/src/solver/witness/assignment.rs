//! A partial assignment: the terms that one value is known to lie in, with an undo trail.

use crate::terms::Term;
use crate::theory::ListId;

#[derive(Clone, Debug, Default)]
pub(super) struct Assignment {
    /// By term: whether the value lies in it.
    inside: Vec<bool>,
    /// The terms that it lies in, in the order assigned.
    pub trail: Vec<Term>,
    /// By `disjoint` list: whether the value lies in one of its names.
    occupied: Vec<bool>,
    /// The lists that are occupied, each with the position of the name on the trail.
    occupations: Vec<(ListId, usize)>,
}

impl Assignment {
    #[inline(always)]
    pub fn holds(&self, term: Term) -> bool {
        term.index() < self.inside.len() && self.inside[term.index()]
    }

    /// Puts the value into a term. Gives `false` if it lies in the negation, which is a conflict.
    pub fn assign(&mut self, term: Term) -> bool {
        if term.index() | 1 >= self.inside.len() {
            self.inside.resize((term.index() | 1) + 1, false);
        }
        if self.inside[term.index() ^ 1] {
            return false;
        }
        if !self.inside[term.index()] {
            self.inside[term.index()] = true;
            self.trail.push(term);
        }
        true
    }

    /// Notes that the name at `position` on the trail is in a list. Gives `false` if another one is.
    pub fn occupy(&mut self, list: ListId, position: usize) -> bool {
        if list.index() >= self.occupied.len() {
            self.occupied.resize(list.index() + 1, false);
        }
        if std::mem::replace(&mut self.occupied[list.index()], true) {
            return false;
        }
        self.occupations.push((list, position));
        true
    }

    /// Keeps only the first `length` terms of the trail.
    pub fn undo_to(&mut self, length: usize) {
        for term in &self.trail[length..] {
            self.inside[term.index()] = false;
        }
        self.trail.truncate(length);
        while let Some((list, _)) = self.occupations.pop_if(|(_, position)| *position >= length) {
            self.occupied[list.index()] = false;
        }
    }
}
