//! Crossing reduction: orders each layer of a graph so that few edges cross.

use super::layers::{LayeredGraph, Vertex, VertexId, positions, record_positions};

/// Passes over all layers, down and up in turn.
const SWEEPS: usize = 16;

/// Sorts each layer by the barycentre heuristic, swaps neighbours, and keeps the best order seen.
pub fn reduce(graph: &mut LayeredGraph) {
    let mut positions = positions(&graph.layers, graph.vertices.len());
    let (mut fewest, mut best) = (count_crossings(graph, &positions), graph.layers.clone());
    for sweep in 0..SWEEPS {
        if fewest == 0 {
            break;
        }
        let LayeredGraph { vertices, layers } = graph;
        if sweep % 2 == 0 {
            for layer in layers.iter_mut() {
                sort_by_barycentre(layer, &mut positions, |id| &vertices[id].above);
            }
        } else {
            for layer in layers.iter_mut().rev() {
                sort_by_barycentre(layer, &mut positions, |id| &vertices[id].below);
            }
        }
        for layer in layers {
            swap_adjacent(layer, vertices, &mut positions);
        }
        let crossings = count_crossings(graph, &positions);
        if crossings < fewest {
            (fewest, best) = (crossings, graph.layers.clone());
        }
    }
    graph.layers = best;
}

/// Sorts by the mean position of each vertex's neighbours. A vertex without any stays where it is.
fn sort_by_barycentre<'a>(
    layer: &mut [VertexId],
    positions: &mut [usize],
    neighbours: impl Fn(VertexId) -> &'a [VertexId],
) {
    let mean = |id| {
        let sum: usize = neighbours(id).iter().map(|&other| positions[other]).sum();
        sum as f64 / neighbours(id).len() as f64
    };
    let mut movable: Vec<_> = layer
        .iter_mut()
        .filter(|id| !neighbours(**id).is_empty())
        .collect();
    let mut sorted: Vec<_> = movable.iter().map(|id| (mean(**id), **id)).collect();
    sorted.sort_by(|left, right| left.0.total_cmp(&right.0));
    for (place, (_, id)) in movable.iter_mut().zip(sorted) {
        **place = id;
    }
    record_positions(layer, positions);
}

/// Swaps each two adjacent vertices in a layer if fewer of their edges cross afterwards.
fn swap_adjacent(layer: &mut [VertexId], vertices: &[Vertex], positions: &mut [usize]) {
    /// Counting takes the product of two vertices' degrees.
    const MOST_EDGES: usize = 32;
    let crossing = |left: &[VertexId], right: &[VertexId]| -> usize {
        let crossed_by = |&end: &VertexId| {
            right
                .iter()
                .filter(|&&other| positions[other] < positions[end])
                .count()
        };
        left.iter().map(crossed_by).sum()
    };
    let cost = |left: &Vertex, right: &Vertex| {
        crossing(&left.above, &right.above) + crossing(&left.below, &right.below)
    };
    let is_small = |vertex: &Vertex| vertex.above.len() + vertex.below.len() <= MOST_EDGES;
    for position in 1..layer.len() {
        let (left, right) = (&vertices[layer[position - 1]], &vertices[layer[position]]);
        if is_small(left) && is_small(right) && cost(right, left) < cost(left, right) {
            layer.swap(position - 1, position);
        }
    }
    record_positions(layer, positions);
}

/// The pairs of edges that cross.
fn count_crossings(graph: &LayeredGraph, positions: &[usize]) -> usize {
    let mut total = 0;
    for (upper, lower) in graph.layers.iter().zip(graph.layers.iter().skip(1)) {
        // A Fenwick tree of the edges so far, by their lower end's distance from the right.
        let mut ends = vec![0; lower.len() + 1];
        for &id in upper {
            let below = graph.vertices[id].below.iter();
            let from_right = below.map(|&end| lower.len() - positions[end]);
            for mut at in from_right.clone().map(|at| at - 1) {
                while at > 0 {
                    total += ends[at];
                    at &= at - 1;
                }
            }
            for mut at in from_right {
                while at < ends.len() {
                    ends[at] += 1;
                    at += at & at.wrapping_neg();
                }
            }
        }
    }
    total
}
