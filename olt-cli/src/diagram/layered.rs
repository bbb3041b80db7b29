//! Draws a diagram in layers, with a line from each box up to its supertypes.
//!
//! This is Sugiyama's method: put the nodes in layers, order each layer, and then space it. Each step makes
//! a fixed number of passes, and none recurses. The crates `dagre` and `layout-rs` are far slower on
//! a class library, and `rust-sugiyama` gives no routes for long edges.

use super::hasse::Diagram;
use super::svg::{BOX_HEIGHT, MARGIN, Picture, Role, label_width};

/// The most vertices of a picture.
pub const VERTICES: usize = 1_000_000;
/// The passes over all layers, down and up in turn, to order them and again to space them.
const SWEEPS: usize = 16;
/// The space between two vertices in a layer.
const GAP: i64 = 20;
/// The least and the most space between two layers. Those whose lines run far sideways get more.
const LAYER_GAP: (i64, i64) = (30, 150);

/// The sides of a vertex, as indices of its `neighbours`.
const ABOVE: usize = 0;
const BELOW: usize = 1;

/// The box of a node, or a dummy: the point where an edge passes a layer, clear of the boxes.
#[derive(Default)]
struct Vertex {
    layer: usize,
    /// Zero for a dummy.
    width: i64,
    neighbours: [Vec<usize>; 2],
    /// While the layers are ordered, its position in its own. After that, its middle.
    x: i64,
}

/// A graph whose edges all join adjacent layers.
struct Graph {
    /// Those of the diagram's nodes come first.
    vertices: Vec<Vertex>,
    /// From the top down, each from left to right.
    layers: Vec<Vec<usize>>,
}

/// The picture, unless it is wider than `max_width` or takes more than [`VERTICES`].
pub fn svg(diagram: &Diagram, max_width: i64) -> Option<String> {
    let mut graph = Graph::new(diagram)?;
    let width = |ids: &Vec<usize>| ids.iter().map(|&id| graph.vertices[id].width + GAP).sum();
    if graph.layers.iter().map(width).max() > Some(max_width) {
        return None;
    }
    graph.order();
    graph.space();
    let picture = graph.draw(diagram);
    (picture.width() <= max_width).then(|| picture.svg("Types, each below its supertypes"))
}

impl Graph {
    fn new(diagram: &Diagram) -> Option<Self> {
        let mut vertices = Vec::from_iter(diagram.nodes.iter().map(|node| Vertex {
            layer: node.depth,
            width: label_width(&node.label()),
            ..Vertex::default()
        }));
        // Each node starts as high as it can, and sinks if that shortens its edges.
        for (id, node) in diagram.nodes.iter().enumerate().rev() {
            let highest = node.children.iter().map(|&it| vertices[it].layer).min();
            if let Some(highest) = highest.filter(|_| node.children.len() >= node.parents.len()) {
                vertices[id].layer = highest - 1;
            }
        }
        for (sub, mut upper) in diagram.edges() {
            for layer in vertices[upper].layer + 1..=vertices[sub].layer {
                let mut lower = sub;
                if layer < vertices[sub].layer {
                    lower = vertices.len();
                    vertices.push(Vertex::default());
                    vertices[lower].layer = layer;
                }
                vertices[upper].neighbours[BELOW].push(lower);
                vertices[lower].neighbours[ABOVE].push(upper);
                upper = lower;
            }
            if vertices.len() > VERTICES {
                return None;
            }
        }
        // Depth first, so that a tree starts without crossings and unrelated parts stay apart.
        let mut layers = vec![Vec::new(); vertices.iter().fold(0, |n, it| n.max(it.layer + 1))];
        let mut seen = vec![false; vertices.len()];
        let mut pending = Vec::from_iter((0..diagram.nodes.len()).rev());
        while let Some(id) = pending.pop() {
            if !std::mem::replace(&mut seen[id], true) {
                layers[vertices[id].layer].push(id);
                pending.extend(
                    vertices[id]
                        .neighbours
                        .iter()
                        .flat_map(|it| it.iter().rev()),
                );
            }
        }
        Some(Self { vertices, layers })
    }

    /// Each layer of a pass, with the side that the pass comes from.
    fn sweep(&self, pass: usize) -> impl Iterator<Item = (usize, usize)> + use<> {
        let (side, count) = (pass % 2, self.layers.len());
        (0..count).map(move |at| (if side == ABOVE { at } else { count - 1 - at }, side))
    }

    /// The mean `x` of the neighbours on one side.
    fn barycentre(&self, id: usize, side: usize) -> Option<f64> {
        let neighbours = &self.vertices[id].neighbours[side];
        let sum: i64 = neighbours.iter().map(|&it| self.vertices[it].x).sum();
        (!neighbours.is_empty()).then(|| sum as f64 / neighbours.len() as f64)
    }

    /// How many pairs cross among the edges on one side of some vertices, if those are in this order.
    fn crossings(&self, ids: &[usize], side: usize) -> usize {
        let (mut ends, mut total) = (Vec::new(), 0);
        for &id in ids {
            let (earlier, mut unsorted) = (ends.len(), ends.len());
            for &end in &self.vertices[id].neighbours[side] {
                let place = ends[..earlier].partition_point(|&x| x <= self.vertices[end].x);
                total += earlier - place;
                unsorted = unsorted.min(place);
                ends.push(self.vertices[end].x);
            }
            ends[unsorted..].sort();
        }
        total
    }

    fn set_order(&mut self, layer: usize, ids: Vec<usize>) {
        (ids.iter().zip(0..)).for_each(|(&id, position)| self.vertices[id].x = position);
        self.layers[layer] = ids;
    }

    /// Sorts each layer by barycentres, swaps neighbours, and keeps the order with the fewest crossings.
    fn order(&mut self) {
        (0..self.layers.len()).for_each(|it| self.set_order(it, self.layers[it].clone()));
        let mut best = (usize::MAX, Vec::new());
        for pass in 0..SWEEPS {
            let crossings = self.layers.iter().map(|it| self.crossings(it, BELOW)).sum();
            if crossings == 0 {
                return;
            } else if crossings < best.0 {
                best = (crossings, self.layers.clone());
            }
            for (layer, side) in self.sweep(pass) {
                // A vertex without neighbours on that side stays where it is.
                let mut ids = self.layers[layer].clone();
                let pull = |id: usize| Some((self.barycentre(id, side)?, id));
                let mut sorted = Vec::from_iter(ids.iter().filter_map(|&id| pull(id)));
                sorted.sort_by(|left, right| left.0.total_cmp(&right.0));
                let places = ids.iter_mut().filter(|id| pull(**id).is_some());
                places.zip(sorted).for_each(|(place, (_, id))| *place = id);
                self.set_order(layer, ids);
            }
            for layer in 0..self.layers.len() {
                let mut ids = self.layers[layer].clone();
                let cost = |pair: &[_]| self.crossings(pair, ABOVE) + self.crossings(pair, BELOW);
                for at in 1..ids.len() {
                    if cost(&[ids[at], ids[at - 1]]) < cost(&ids[at - 1..=at]) {
                        ids.swap(at - 1, at);
                    }
                }
                self.set_order(layer, ids);
            }
        }
        self.layers = best.1;
    }

    /// Moves the vertices of each layer as near to their barycentres as their order allows. That is
    /// isotonic regression: vertices that would overlap are pooled into a run, which moves as one.
    fn space(&mut self) {
        self.vertices.iter_mut().for_each(|vertex| vertex.x = 0);
        for (layer, side) in Vec::from_iter((0..SWEEPS).flat_map(|pass| self.sweep(pass))) {
            // Of each vertex, its middle if there were no spare room. Of each run, its length and the
            // sum of the shifts from there that its vertices want.
            let (mut tight, mut runs, mut left) = (Vec::new(), Vec::<(i64, i64)>::new(), 0);
            for &id in &self.layers[layer] {
                let Vertex { width, x, .. } = self.vertices[id];
                let wanted = self.barycentre(id, side).map_or(x, |x| x.round() as i64);
                tight.push(left + width / 2);
                let mut run = (1, wanted - left - width / 2);
                while let Some(last) = runs.pop_if(|last| last.1 * run.0 > run.1 * last.0) {
                    run = (last.0 + run.0, last.1 + run.1);
                }
                runs.push(run);
                left += width + GAP;
            }
            let shifts =
                (runs.iter()).flat_map(|&(length, sum)| (0..length).map(move |_| sum / length));
            for ((&id, middle), shift) in self.layers[layer].iter().zip(tight).zip(shifts) {
                self.vertices[id].x = middle + shift;
            }
        }
        let left = self.vertices.iter().map(|it| it.x - it.width / 2).min();
        (self.vertices.iter_mut()).for_each(|vertex| vertex.x += MARGIN - left.unwrap_or(0));
    }

    fn draw(&self, diagram: &Diagram) -> Picture {
        let (vertices, mut tops) = (&self.vertices, vec![MARGIN]);
        for (layer, ids) in self.layers.iter().enumerate() {
            let runs = ids.iter().flat_map(|&id| {
                let below = vertices[id].neighbours[BELOW].iter();
                below.map(move |&other| (vertices[id].x - vertices[other].x).abs())
            });
            let gap = (runs.max().unwrap_or(0) / 5).clamp(LAYER_GAP.0, LAYER_GAP.1);
            tops.push(tops[layer] + BOX_HEIGHT + gap);
        }
        let top = |id: usize| (vertices[id].x, tops[vertices[id].layer]);
        let bottom = |id: usize| (top(id).0, top(id).1 + BOX_HEIGHT);
        let mut picture = Picture::default();
        for (start, node) in diagram.nodes.iter().enumerate() {
            let ((x, y), width) = (top(start), vertices[start].width);
            picture.add_box(node, Role::Label, (x - width / 2, y), (width, BOX_HEIGHT));
            for mut id in vertices[start].neighbours[BELOW].iter().copied() {
                let mut line = vec![bottom(start), top(id)];
                while id >= diagram.nodes.len() {
                    line.push(bottom(id));
                    id = vertices[id].neighbours[BELOW][0];
                    line.push(top(id));
                }
                picture.add_line(&line);
            }
        }
        picture
    }
}
