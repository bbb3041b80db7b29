//! A partial assignment: the terms that one value is known to lie in, with an undo trail.

use crate::terms::Term;

#[derive(Clone, Debug, Default)]
pub(super) struct Assignment {
    /// By term: whether the value lies in it.
    inside: Vec<bool>,
    /// The terms that it lies in, in the order assigned.
    pub trail: Vec<Term>,
}

impl Assignment {
    #[inline(always)]
    pub fn holds(&self, term: Term) -> bool {
        let inside = &*self.inside;
        term.index() < inside.len() && inside[term.index()]
    }

    /// Puts the value into a term. Gives `false` if it lies in the negation, which is a conflict.
    pub fn assign(&mut self, term: Term) -> bool {
        if term.index() | 1 >= self.inside.len() {
            self.inside.resize((term.index() | 1) + 1, false);
        }
        // Unoptimised, a slice is indexed without the two calls that a vector takes.
        let inside = &mut *self.inside;
        if inside[term.index() ^ 1] {
            return false;
        }
        if !inside[term.index()] {
            inside[term.index()] = true;
            self.trail.push(term);
        }
        true
    }

    /// Keeps only the first `length` terms of the trail.
    pub fn undo_to(&mut self, length: usize) {
        let inside = &mut *self.inside;
        for term in &self.trail[length..] {
            inside[term.index()] = false;
        }
        self.trail.truncate(length);
    }
}
