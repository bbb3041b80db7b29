//! Horizontal coordinates: spaces the vertices of each layer of a graph, in their order, so that
//! many edges are vertical.
//!
//! The method is that of Brandes and Köpf. Starting from one corner, each vertex joins the vertical
//! *block* of its median neighbour in the layer before, unless that would cross another block, and
//! the blocks are compacted towards that corner. The results for the four corners are then balanced.

use olt_core::lattice::{Lists, components};

use super::layers::{LayeredGraph, Vertex, VertexId, positions};

/// The space between two vertices in a layer.
const GAP: i64 = 20;

/// The middle of each vertex. The leftmost vertex starts at zero.
pub fn centres(graph: &LayeredGraph) -> Vec<i64> {
    let corners = [(false, false), (false, true), (true, false), (true, true)];
    let drafts = corners.map(|(upwards, leftwards)| from_corner(graph, upwards, leftwards));
    let widths = drafts.each_ref().map(|xs| extent(xs, &graph.vertices).1);
    let narrowest = widths.into_iter().min().unwrap_or(0);
    let balanced = VertexId::all(graph.vertices.len()).map(|id| {
        let mut xs: [i64; 4] = std::array::from_fn(|corner| match corners[corner] {
            (_, false) => drafts[corner][id],
            (_, true) => narrowest - drafts[corner][id],
        });
        xs.sort_unstable();
        (xs[1] + xs[2]).div_euclid(2)
    });
    let balanced: Vec<_> = balanced.collect();
    let (left, _) = extent(&balanced, &graph.vertices);
    balanced.iter().map(|x| x - left).collect()
}

/// A width that no spacing of a graph goes below.
pub fn least_width(graph: &LayeredGraph) -> i64 {
    let width = |layer: &Vec<VertexId>| -> i64 {
        let widths = layer.iter().map(|&id| graph.vertices[id].width + GAP);
        widths.sum::<i64>() - GAP
    };
    graph.layers.iter().map(width).max().unwrap_or(0)
}

/// The left and the right side of all vertices together.
pub fn extent(xs: &[i64], vertices: &[Vertex]) -> (i64, i64) {
    let sides = |sign| {
        xs.iter()
            .zip(vertices)
            .map(move |(x, vertex)| x + sign * vertex.width / 2)
    };
    (sides(-1).min().unwrap_or(0), sides(1).max().unwrap_or(0))
}

/// How far each vertex's middle is from the side that the layers are read from.
fn from_corner(graph: &LayeredGraph, upwards: bool, leftwards: bool) -> Vec<i64> {
    let mut layers = graph.layers.clone();
    if upwards {
        layers.reverse();
    }
    if leftwards {
        layers.iter_mut().for_each(|layer| layer.reverse());
    }
    let roots = align(&layers, &graph.vertices, upwards);
    compact(&layers, &graph.vertices, &roots)
}

/// For each vertex, the first of its block, which is called its root.
fn align(layers: &[Vec<VertexId>], vertices: &[Vertex], upwards: bool) -> Vec<VertexId> {
    let positions = positions(layers, vertices.len());
    let before = |id: VertexId| {
        if upwards {
            &vertices[id].below
        } else {
            &vertices[id].above
        }
    };
    let joins_two_dummies =
        |id: VertexId| vertices[id].is_dummy() && vertices[before(id)[0]].is_dummy();
    let mut roots: Vec<_> = VertexId::all(vertices.len()).collect();
    for layer in layers {
        // Long edges come first: no other edge that crosses one may be vertical.
        let long = layer.iter().filter(|&&id| joins_two_dummies(id));
        let mut reserved = long.map(|&id| positions[before(id)[0]]).peekable();
        let mut free = 0;
        for &id in layer {
            let end = if joins_two_dummies(id) {
                reserved.next().and(None)
            } else {
                reserved.peek().copied()
            };
            let mut neighbours = before(id).clone();
            neighbours.sort_unstable_by_key(|&other| positions[other]);
            let off_middle = neighbours.len().saturating_sub(1) / 2;
            let medians = &neighbours[off_middle..neighbours.len() - off_middle];
            let open = free..end.unwrap_or(usize::MAX);
            let is_open = |&&other: &&VertexId| open.contains(&positions[other]);
            if let Some(&other) = medians.iter().find(is_open) {
                roots[id] = roots[other];
                free = positions[other] + 1;
            }
        }
    }
    roots
}

/// Puts each block as near to the side as it can be, and then back towards those that it is joined to.
fn compact(layers: &[Vec<VertexId>], vertices: &[Vertex], roots: &[VertexId]) -> Vec<i64> {
    // By root: the blocks that share an edge with it, and those that follow it in some layer.
    let mut joined = vec![Vec::new(); vertices.len()];
    let mut followers = vec![Vec::new(); vertices.len()];
    for (vertex, &root) in vertices.iter().zip(roots) {
        let neighbours = vertex.above.iter().chain(&vertex.below);
        joined[root].extend(neighbours.map(|&other| roots[other]));
    }
    for layer in layers {
        for (&first, &second) in layer.iter().zip(layer.iter().skip(1)) {
            let distance = (vertices[first].width + vertices[second].width) / 2 + GAP;
            followers[roots[first]].push((roots[second], distance));
        }
    }
    let order = followers_first(&followers);
    let mut xs = vec![0; vertices.len()];
    for &root in order.iter().rev() {
        for &(follower, distance) in &followers[root] {
            xs[follower] = xs[follower].max(xs[root] + distance);
        }
    }
    for &root in &order {
        let limits = followers[root]
            .iter()
            .map(|&(follower, distance)| xs[follower] - distance);
        let farthest = joined[root]
            .iter()
            .map(|&other| xs[other])
            .fold(xs[root], i64::max);
        xs[root] = limits.fold(farthest, i64::min);
    }
    let xs: Vec<_> = roots.iter().map(|&root| xs[root]).collect();
    let (side, _) = extent(&xs, vertices);
    xs.iter().map(|x| x - side).collect()
}

/// A topological order. Blocks do not cross, so each strongly connected component is one vertex.
fn followers_first(followers: &[Vec<(VertexId, i64)>]) -> Vec<VertexId> {
    let mut edges = Vec::new();
    for (root, followers) in (0..).zip(followers) {
        edges.extend(
            followers
                .iter()
                .map(|(follower, _)| (root, follower.0 as u32)),
        );
    }
    let sorted = components(&Lists::grouped(followers.len(), &edges));
    let vertex = |component| VertexId(sorted.get(component)[0] as usize);
    (0..sorted.count()).map(vertex).collect()
}
