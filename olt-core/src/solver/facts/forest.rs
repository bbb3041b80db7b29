//! Constant-time answers for names that lie along single inheritance, however deep.

use crate::solver::facts::{END, Facts, is_name};
use crate::terms::{Term, Terms};

#[derive(Clone, Copy, Debug, Default)]
struct Place {
    /// The depth-first numbers of the name's subtree. Empty for a name on or below a cycle.
    start: u32,
    end: u32,
    /// Whether the path to the root is all that the facts say about the name and its ancestors.
    alone: bool,
}

/// The declared names, each under its first declared parent.
#[derive(Clone, Debug)]
pub(crate) struct Forest {
    /// By node. Node 0 is `Any`, the root.
    places: Vec<Place>,
}

impl Forest {
    pub fn new(terms: &Terms, facts: &Facts) -> Self {
        let count = terms.decl_count() + 1;
        let mut places = vec![Place::default(); count];
        let (mut first_child, mut next_sibling) = (vec![0; count], vec![0; count]);
        for node in 1..count {
            let lists = facts.lists(Term::of_node(node));
            let mut parent = 0;
            places[node].alone = lists.seat == END;
            if lists.link != END {
                let link = facts.links[lists.link as usize];
                let declared = |term: Term| is_name(terms, term) && term.node_index() < count;
                if declared(link.sub) && declared(link.sup) {
                    parent = link.sup.node_index();
                }
                places[node].alone &= parent != 0 && link.next == END;
            }
            next_sibling[node] = std::mem::replace(&mut first_child[parent], node);
        }

        places[0].alone = !facts.has_unguarded_links();
        let (mut path, mut next_number) = (vec![0], 1);
        while let Some(&node) = path.last() {
            let child = first_child[node];
            if child == 0 {
                places[node].end = next_number;
                path.pop();
            } else {
                first_child[node] = next_sibling[child];
                places[child].start = next_number;
                places[child].alone &= places[node].alone;
                next_number += 1;
                path.push(child);
            }
        }
        Self { places }
    }

    /// Whether `sub <: sup` in either logic, if the forest can tell.
    pub fn answer(&self, sub: Term, sup: Term) -> Option<bool> {
        let count = self.places.len();
        if sub.is_negated()
            || sup.is_negated()
            || sub.node_index() >= count
            || sup.node_index() >= count
        {
            return None;
        }
        let (low, high) = (self.places[sub.node_index()], self.places[sup.node_index()]);
        if low.end == 0 {
            None
        } else if high.start <= low.start && low.start < high.end {
            Some(true)
        } else if low.alone {
            Some(false)
        } else {
            None
        }
    }
}
