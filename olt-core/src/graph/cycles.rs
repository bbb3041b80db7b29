//! Finds the cycles of a directed graph, and a topological order of the rest.

use std::collections::VecDeque;

use super::components::components_from;
use super::lists::Lists;
use crate::util::hash::{FxHashMap, FxHashSet};

/// A step from one node to another.
pub(crate) type Edge = (u32, u32);

/// A directed graph with its strongly connected components.
pub(crate) struct Cycles {
    first: u32,
    /// These two are indexed from `first`.
    successors: Lists<u32>,
    rank: Vec<u32>,
}

impl Cycles {
    /// Leaves out the nodes before `first`, so that the check of an addition to a lattice takes no
    /// time for what was there before.
    pub(crate) fn new(first: u32, edges: &[Edge]) -> Self {
        let (mut node_count, mut later) = (0, Vec::with_capacity(edges.len()));
        for &(from, to) in edges {
            if from >= first && to >= first {
                node_count = node_count.max((from.max(to) - first) as usize + 1);
                later.push((from - first, to - first));
            }
        }
        let successors = Lists::grouped(node_count, &later);
        let components = components_from(&successors, later.iter().map(|edge| edge.0));
        let mut rank = vec![0; node_count];
        for component in 0..components.count() {
            for &node in components.get(component) {
                rank[node as usize] = component as u32;
            }
        }
        Self {
            first,
            successors,
            rank,
        }
    }

    /// The number of the component of a node that has an edge. No edge leads to a higher one.
    pub(crate) fn rank(&self, node: u32) -> Option<u32> {
        self.rank
            .get(node.checked_sub(self.first)? as usize)
            .copied()
    }

    /// Whether an edge lies on a cycle.
    pub(crate) fn on_cycle(&self, (from, to): Edge) -> bool {
        matches!((self.rank(from), self.rank(to)), (Some(from), Some(to)) if from == to)
    }

    /// For each component, the first of `candidates` whose edge lies in it, with the nodes of a
    /// shortest cycle that starts with that edge.
    pub(crate) fn cycles<T>(
        &self,
        candidates: impl IntoIterator<Item = (Edge, T)>,
    ) -> Vec<(T, Vec<u32>)> {
        let mut reported = FxHashSet::default();
        let mut cycles = Vec::new();
        for (edge, candidate) in candidates {
            if self.on_cycle(edge) && reported.insert(self.rank(edge.0)) {
                cycles.push((candidate, self.cycle(edge)));
            }
        }
        cycles
    }

    fn cycle(&self, (from, to): Edge) -> Vec<u32> {
        let mut came_from = FxHashMap::from_iter([(to, None)]);
        let mut pending = VecDeque::from([to]);
        while let Some(node) = pending.pop_front() {
            for next in self.successors.get((node - self.first) as usize) {
                let next = self.first + next;
                if self.on_cycle((node, next)) && !came_from.contains_key(&next) {
                    came_from.insert(next, Some(node));
                    pending.push_back(next);
                }
            }
        }
        let backwards = std::iter::successors(came_from[&from], |node| came_from[node]);
        let mut cycle: Vec<u32> = backwards.chain([from]).collect();
        cycle.reverse();
        cycle
    }
}
