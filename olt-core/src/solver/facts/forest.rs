//! A spanning forest of the hierarchy, which answers along single inheritance in logarithmic time.
//!
//! Each name hangs under its first declared parent, and has a jump pointer to a further ancestor
//! (Myers's skew-binary scheme). Names are placed when first asked about, so a new one costs the others
//! nothing.
//!
//! "Yes" is sound since every edge is an axiom. "No" is given only if the edges from a name to the root
//! are all that the facts say of those names. Then a value that lies in them alone is a model.

use super::index::Facts;
use crate::terms::{Term, Terms};

/// The depth of a name on or below a cycle, about which the forest says nothing.
const CYCLIC: u32 = u32::MAX;

#[derive(Clone, Copy, Debug)]
struct Place {
    /// The [`Forest::generation`] in which it is valid.
    generation: u64,
    parent: Term,
    jump: Term,
    depth: u32,
    /// Whether the path to the root is all that the facts say about the name and its ancestors.
    is_complete: bool,
}

/// The place of `Any`, and the filler for a node that has none.
const ROOT: Place = Place {
    generation: u64::MAX,
    parent: Term::ANY,
    jump: Term::ANY,
    depth: 0,
    is_complete: true,
};

#[derive(Clone, Debug, Default)]
pub(crate) struct Forest {
    /// By node.
    places: Vec<Place>,
    generation: u64,
}

impl Forest {
    /// Whether `sub <: sup` in either logic, if the forest can tell.
    pub fn answer(&mut self, terms: &Terms, facts: &Facts, sub: Term, sup: Term) -> Option<bool> {
        if !terms.is_name(sub) || !(terms.is_name(sup) || sup == Term::NEVER) {
            return None;
        }
        self.insert(terms, facts, sub);
        let Place {
            depth, is_complete, ..
        } = *self.place(sub);
        if depth == CYCLIC {
            None
        } else if self.contains(sup) && self.ancestor(sub, self.place(sup).depth) == sup {
            Some(true)
        } else {
            (is_complete && !facts.has_unguarded_links()).then_some(false)
        }
    }

    /// To be called when the facts about an atom change. If it has a place, all places are dropped.
    pub fn invalidate(&mut self, atom: Term) {
        self.generation += u64::from(self.contains(atom));
    }

    /// Forgets the nodes that were removed.
    pub fn truncate(&mut self, terms: &Terms) {
        self.places.truncate(terms.node_count());
    }

    #[inline(always)]
    fn place(&self, name: Term) -> &Place {
        &self.places[name.node_index()]
    }

    fn contains(&self, name: Term) -> bool {
        name.node_index() < self.places.len() && self.place(name).generation == self.generation
    }

    /// The lowest of a name and its ancestors that is no deeper than `depth`.
    fn ancestor(&self, mut name: Term, depth: u32) -> Term {
        while self.place(name).depth > depth {
            let Place { parent, jump, .. } = *self.place(name);
            let overshoots = self.place(jump).depth < depth;
            name = if overshoots { parent } else { jump };
        }
        name
    }

    /// Gives a place to a name and to those of its ancestors that have none.
    fn insert(&mut self, terms: &Terms, facts: &Facts, mut name: Term) {
        let mut path = Vec::new();
        while name != Term::ANY && !self.contains(name) {
            let heads = facts.heads(name);
            let (parent, is_only_link) = match heads.link.map(|link| facts.link(link)) {
                None => (Term::ANY, true),
                Some(link) if link.direct && terms.is_name(link.sup) => {
                    (link.sup, link.next.is_none())
                }
                Some(_) => (Term::ANY, false),
            };
            if name.node_index() >= self.places.len() {
                self.places.resize(terms.node_count(), ROOT);
            }
            self.places[name.node_index()] = Place {
                generation: self.generation,
                parent,
                jump: parent,
                depth: CYCLIC,
                is_complete: is_only_link && heads.membership.is_none(),
            };
            path.push(name);
            name = parent;
        }
        while self.place(name).depth != CYCLIC
            && let Some(child) = path.pop()
        {
            let parent = *self.place(name);
            let jumped = *self.place(parent.jump);
            // Two jumps of equal length merge into one.
            let merges =
                parent.depth - jumped.depth == jumped.depth - self.place(jumped.jump).depth;
            let place = &mut self.places[child.node_index()];
            place.jump = if merges { jumped.jump } else { name };
            place.depth = parent.depth + 1;
            place.is_complete &= parent.is_complete;
            name = child;
        }
    }
}
