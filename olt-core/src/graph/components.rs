//! Strongly connected components, by Tarjan's algorithm with an explicit stack.

use super::lists::Lists;

const UNSEEN: u32 = u32::MAX;
/// The rank of a node whose component is complete. It is above that of any node on the stack.
const DONE: u32 = u32::MAX - 1;

struct Visit {
    node: u32,
    next_edge: usize,
    /// The lowest rank on the stack that the node is known to reach.
    lowest: u32,
}

/// The components of a graph, each after all that it reaches and with its nodes in ascending order.
pub fn components(successors: &Lists<u32>) -> Lists<u32> {
    components_from(successors, 0..successors.count() as u32)
}

/// Those of the [`components`] that some `roots` reach.
pub(super) fn components_from(
    successors: &Lists<u32>,
    roots: impl Iterator<Item = u32>,
) -> Lists<u32> {
    let mut components = Lists::default();
    // The rank of a node is its position in `stack`.
    let mut ranks = vec![UNSEEN; successors.count()];
    let mut stack = Vec::new();
    let mut path = Vec::new();
    let enter = |node: u32, ranks: &mut [u32], stack: &mut Vec<u32>| {
        let lowest = stack.len() as u32;
        ranks[node as usize] = lowest;
        stack.push(node);
        Visit {
            node,
            next_edge: 0,
            lowest,
        }
    };
    for root in roots {
        if ranks[root as usize] == UNSEEN {
            path.push(enter(root, &mut ranks, &mut stack));
        }
        while let Some(visit) = path.last_mut() {
            if let Some(&next) = successors.get(visit.node as usize).get(visit.next_edge) {
                visit.next_edge += 1;
                match ranks[next as usize] {
                    UNSEEN => path.push(enter(next, &mut ranks, &mut stack)),
                    rank => visit.lowest = visit.lowest.min(rank),
                }
                continue;
            }
            let (rank, lowest) = (ranks[visit.node as usize], visit.lowest);
            path.pop();
            if lowest == rank {
                let component = &mut stack[rank as usize..];
                component.sort_unstable();
                for &node in &*component {
                    ranks[node as usize] = DONE;
                }
                components.push(component);
                stack.truncate(rank as usize);
            } else if let Some(caller) = path.last_mut() {
                caller.lowest = caller.lowest.min(lowest);
            }
        }
    }
    components
}
