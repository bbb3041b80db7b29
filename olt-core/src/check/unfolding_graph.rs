//! The graph in which recursive declarations are cycles.
//!
//! Its nodes are those of the terms. A name leads to its generic bounds or its recursive body, an
//! application to its constructor, and any term to the operands that it does not hide.

use super::since::Since;
use crate::resolve::{Cycles, Edge, Unfolding};
use crate::terms::{DeclId, Head, Node, Term, Terms};

pub(super) struct UnfoldingGraph<'t> {
    terms: &'t Terms,
    since: Since,
    graph: Cycles,
}

impl<'t> UnfoldingGraph<'t> {
    /// `shows` tells whether a term leads to the operand at an index.
    pub(super) fn new(
        terms: &'t Terms,
        since: Since,
        unfoldings: &[&Unfolding<'_>],
        shows: impl Fn(Term, usize) -> bool,
    ) -> Self {
        let (mut edges, mut roots) = (Vec::new(), Vec::new());
        for unfolding in unfoldings {
            edges.extend(edge(
                since,
                terms.named(unfolding.owner),
                unfolding.written.term,
            ));
            roots.push(unfolding.written.term);
        }
        for term in terms.reachable(&roots, |node| since.node(node).is_some()) {
            if let Node::Apply(Head::Declared(_)) = terms.node(term) {
                edges.extend(edge(since, term, terms.atom(term)));
            }
            for (index, &operand) in terms.operands(term).iter().enumerate() {
                if shows(term, index) {
                    edges.extend(edge(since, term, operand));
                }
            }
        }
        let graph = Cycles::new(terms.node_count() - since.nodes, &edges);
        Self {
            terms,
            since,
            graph,
        }
    }

    /// For each group of terms that lead to each other, the first of `unfoldings` that lies in it,
    /// and a shortest cycle through that.
    pub(super) fn cycles<'u, 'a>(
        &self,
        unfoldings: &[&'u Unfolding<'a>],
    ) -> Vec<(&'u Unfolding<'a>, Vec<Term>)> {
        let since = self.since;
        let start = |&u: &&'u Unfolding<'a>| {
            Some((edge(since, self.terms.named(u.owner), u.written.term)?, u))
        };
        let mut found = Vec::new();
        for (unfolding, nodes) in self.graph.cycles(unfoldings.iter().filter_map(start)) {
            found.push((
                unfolding,
                nodes.iter().map(|&node| since.term(node)).collect(),
            ));
        }
        found
    }

    /// The positions in a list of new names, each after those of the names that it leads to.
    pub(super) fn successors_first(&self, names: impl Iterator<Item = Term>) -> Vec<u32> {
        self.graph
            .successors_first(names.filter_map(|name| self.since.node(name)))
    }
}

fn edge(since: Since, from: Term, to: Term) -> Option<Edge> {
    since.node(from).zip(since.node(to))
}

/// The names on a cycle.
pub(super) fn names_on(terms: &Terms, cycle: &[Term]) -> Vec<DeclId> {
    let name = |&term: &Term| match terms.node(term) {
        Node::Name(decl) => Some(decl),
        _ => None,
    };
    cycle.iter().filter_map(name).collect()
}
