//! Finds the cycles of a directed graph, and a topological order of the rest.

use std::collections::VecDeque;

use crate::graph::{Lists, components};
use crate::util::hash::{FastMap, FastSet};

/// A step from one node to another.
pub(crate) type Edge = (u32, u32);

/// A directed graph with its strongly connected components.
pub(crate) struct Cycles {
    successors: Lists<u32>,
    rank: Vec<u32>,
}

impl Cycles {
    pub(crate) fn new(node_count: usize, edges: &[Edge]) -> Self {
        let successors = Lists::grouped(node_count, edges);
        let components = components(&successors);
        let mut rank = vec![0; node_count];
        for component in 0..components.count() {
            for &node in components.get(component) {
                rank[node as usize] = component as u32;
            }
        }
        Self { successors, rank }
    }

    pub(crate) fn successors(&self, node: u32) -> &[u32] {
        self.successors.get(node as usize)
    }

    /// The number of a node's component. No edge leads to a higher one.
    pub(super) fn rank(&self, node: u32) -> u32 {
        self.rank[node as usize]
    }

    /// The positions in a list of nodes, each after those of the nodes that it leads to, apart from
    /// those on a cycle with it.
    pub(crate) fn successors_first(&self, nodes: impl Iterator<Item = u32>) -> Vec<u32> {
        let mut ranked = Vec::from_iter(nodes.map(|node| self.rank(node)).zip(0..));
        ranked.sort_unstable();
        ranked.into_iter().map(|(_, position)| position).collect()
    }

    /// Whether an edge of the graph lies on a cycle.
    pub(crate) fn on_cycle(&self, (from, to): Edge) -> bool {
        self.rank(from) == self.rank(to)
    }

    /// For each component, the first of `candidates` whose edge lies in it, with the nodes of a
    /// shortest cycle that starts with that edge.
    pub(crate) fn cycles<T>(
        &self,
        candidates: impl IntoIterator<Item = (Edge, T)>,
    ) -> Vec<(T, Vec<u32>)> {
        let mut reported = FastSet::default();
        let mut cycles = Vec::new();
        for (edge, candidate) in candidates {
            if self.on_cycle(edge) && reported.insert(self.rank(edge.0)) {
                cycles.push((candidate, self.cycle(edge)));
            }
        }
        cycles
    }

    fn cycle(&self, (from, to): Edge) -> Vec<u32> {
        let mut came_from = FastMap::from_iter([(to, None)]);
        let mut pending = VecDeque::from([to]);
        while let Some(node) = pending.pop_front() {
            for &next in self.successors(node) {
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
