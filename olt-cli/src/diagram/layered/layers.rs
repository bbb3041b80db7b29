//! Layer assignment: puts each node of a diagram in a layer below its supertypes. An edge gets a
//! dummy vertex in each layer that it passes, so that no line runs through a box.

use std::fmt;

use crate::diagram::hasse::{Diagram, NodeId};
use crate::diagram::picture::label_size;
use crate::index::index_type;

/// The most vertices, dummies included.
const VERTICES: usize = 1_000_000;

index_type! {
    /// A position in [`LayeredGraph::vertices`].
    VertexId
}

impl From<NodeId> for VertexId {
    fn from(node: NodeId) -> Self {
        Self(node.0)
    }
}

/// The box of a node, or a dummy: the point where an edge passes a layer.
#[derive(Debug, Default)]
pub struct Vertex {
    pub layer: usize,
    /// Zero for a dummy.
    pub width: i64,
    /// Its neighbours in the layer above.
    pub above: Vec<VertexId>,
    /// Its neighbours in the layer below.
    pub below: Vec<VertexId>,
}

impl Vertex {
    pub fn is_dummy(&self) -> bool {
        self.width == 0
    }
}

/// A graph whose edges all join adjacent layers.
#[derive(Debug)]
pub struct LayeredGraph {
    /// Those of the diagram's nodes come first, in the same order.
    pub vertices: Vec<Vertex>,
    /// From the top down, each from left to right.
    pub layers: Vec<Vec<VertexId>>,
}

/// A drawing would need more than [`VERTICES`] vertices.
#[derive(Debug)]
pub struct TooLarge;

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "the picture is over the limit of {VERTICES} boxes and pieces of lines"
        )
    }
}

impl LayeredGraph {
    pub fn new(diagram: &Diagram) -> Result<Self, TooLarge> {
        let layer_of = assign_layers(diagram);
        let dummies = diagram
            .edges()
            .map(|(sub, sup)| layer_of[sub] - layer_of[sup] - 1);
        if dummies.fold(layer_of.len(), usize::saturating_add) > VERTICES {
            return Err(TooLarge);
        }
        let boxes = diagram.ids().map(|node| Vertex {
            layer: layer_of[node],
            width: label_size(&diagram.nodes[node].label()).width,
            ..Vertex::default()
        });
        let mut graph = Self {
            vertices: boxes.collect(),
            layers: vec![Vec::new(); layer_of.iter().max().map_or(0, |last| last + 1)],
        };
        for (sub, sup) in diagram.edges() {
            let mut upper = VertexId::from(sup);
            for layer in layer_of[sup] + 1..layer_of[sub] {
                let dummy = VertexId(graph.vertices.len());
                graph.vertices.push(Vertex {
                    layer,
                    ..Vertex::default()
                });
                graph.join(upper, dummy);
                upper = dummy;
            }
            graph.join(upper, sub.into());
        }
        graph.fill_layers(diagram);
        Ok(graph)
    }

    fn join(&mut self, upper: VertexId, lower: VertexId) {
        self.vertices[upper].below.push(lower);
        self.vertices[lower].above.push(upper);
    }

    /// Depth first, so that a tree starts without crossings and unrelated parts stay apart.
    fn fill_layers(&mut self, diagram: &Diagram) {
        let mut seen = vec![false; self.vertices.len()];
        let mut pending: Vec<_> = diagram.ids().rev().map(VertexId::from).collect();
        while let Some(id) = pending.pop() {
            if !std::mem::replace(&mut seen[id], true) {
                let vertex = &self.vertices[id];
                self.layers[vertex.layer].push(id);
                pending.extend(vertex.above.iter().rev().chain(vertex.below.iter().rev()));
            }
        }
    }
}

/// For each of `count` vertices, its position in its layer.
pub fn positions(layers: &[Vec<VertexId>], count: usize) -> Vec<usize> {
    let mut positions = vec![0; count];
    for layer in layers {
        record_positions(layer, &mut positions);
    }
    positions
}

pub fn record_positions(layer: &[VertexId], positions: &mut [usize]) {
    for (position, &vertex) in layer.iter().enumerate() {
        positions[vertex] = position;
    }
}

/// Each node starts as high as it can, and sinks if that shortens its edges.
fn assign_layers(diagram: &Diagram) -> Vec<usize> {
    let (mut layers, children) = (diagram.depths(), diagram.children());
    for node in diagram.ids().rev() {
        if children[node].len() >= diagram.nodes[node].parents.len()
            && let Some(highest) = children[node].iter().map(|&child| layers[child]).min()
        {
            layers[node] = highest - 1;
        }
    }
    layers
}
