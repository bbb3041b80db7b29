//! Directed graphs over dense indices, walked without recursion.

use std::collections::VecDeque;

use crate::hash::FastMap;

const UNSET: u32 = u32::MAX;

/// A directed graph that does not change.
#[derive(Clone, Debug)]
pub struct Graph {
    /// Where the successors of each node start in `targets`, and where those of the last end.
    starts: Box<[u32]>,
    targets: Box<[u32]>,
}

/// The strongly connected components of a [`Graph`].
#[derive(Clone, Debug)]
pub struct Components {
    /// The component of each node. No edge leads to a component with a higher number.
    pub of: Vec<u32>,
    /// How many there are.
    pub count: usize,
}

impl Graph {
    /// The graph with these `(from, to)` edges. Successors keep their order.
    pub fn new(node_count: usize, edges: &[(u32, u32)]) -> Self {
        let mut starts = vec![0_u32; node_count + 1].into_boxed_slice();
        for &(from, _) in edges {
            starts[from as usize] += 1;
        }
        let mut node = 0;
        while node < node_count {
            starts[node + 1] += starts[node];
            node += 1;
        }
        let mut targets = vec![0; edges.len()].into_boxed_slice();
        let mut rest = edges;
        while let [earlier @ .., (from, to)] = rest {
            starts[*from as usize] -= 1;
            targets[starts[*from as usize] as usize] = *to;
            rest = earlier;
        }
        Self { starts, targets }
    }

    /// The ends of the edges that leave a node.
    pub fn successors(&self, node: u32) -> &[u32] {
        let node = node as usize;
        &self.targets[self.starts[node] as usize..self.starts[node + 1] as usize]
    }

    /// Finds the components, by Tarjan's algorithm.
    pub fn components(&self) -> Components {
        let node_count = self.starts.len() - 1;
        let mut components = vec![UNSET; node_count];
        let of = &mut components[..];
        // For a node that has been visited: its place in `open`, and the lowest place it reaches.
        let place = &mut vec![UNSET; node_count][..];
        let low = &mut vec![UNSET; node_count][..];
        let parent = &mut vec![UNSET; node_count][..];
        let next_edge = &mut self.starts.to_vec()[..];
        let open = &mut vec![0; node_count][..];
        let (mut open_count, mut count, mut root) = (0, 0, 0);
        while root < node_count {
            let mut current = if place[root] == UNSET {
                root as u32
            } else {
                UNSET
            };
            while current != UNSET {
                let node = current as usize;
                if place[node] == UNSET {
                    (place[node], low[node]) = (open_count, open_count);
                    open[open_count as usize] = current;
                    open_count += 1;
                }
                if next_edge[node] == self.starts[node + 1] {
                    if low[node] == place[node] {
                        while open_count > place[node] {
                            open_count -= 1;
                            of[open[open_count as usize] as usize] = count;
                        }
                        count += 1;
                    }
                    current = parent[node];
                    continue;
                }
                // An edge to a new node is looked at again on the way back from it.
                let target = self.targets[next_edge[node] as usize] as usize;
                if place[target] == UNSET {
                    parent[target] = current;
                    current = target as u32;
                } else {
                    next_edge[node] += 1;
                    if of[target] == UNSET && low[target] < low[node] {
                        low[node] = low[target];
                    }
                }
            }
            root += 1;
        }
        Components {
            of: components,
            count: count as usize,
        }
    }

    /// A shortest cycle that starts with the edge `(from, to)`, as its nodes from `from` on. The
    /// edge must lie within one component.
    pub fn cycle(&self, components: &Components, (from, to): (u32, u32)) -> Vec<u32> {
        let mut came_from = FastMap::from_iter([(to, UNSET)]);
        let mut pending = VecDeque::from([to]);
        while let Some(node) = pending.pop_front() {
            for &next in self.successors(node) {
                if components.joins((node, next)) && !came_from.contains_key(&next) {
                    came_from.insert(next, node);
                    pending.push_back(next);
                }
            }
        }
        let mut cycle = Vec::new();
        let mut node = came_from[&from];
        while node != UNSET {
            cycle.push(node);
            node = came_from[&node];
        }
        cycle.push(from);
        cycle.reverse();
        cycle
    }
}

impl Components {
    /// Whether the ends of an edge share a component, so that the edge lies on a cycle.
    #[inline(always)]
    pub fn joins(&self, (from, to): (u32, u32)) -> bool {
        let of = self.of.as_slice();
        of[from as usize] == of[to as usize]
    }
}
