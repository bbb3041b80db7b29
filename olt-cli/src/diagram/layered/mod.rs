//! Draws a diagram in layers, with a line from each box up to its supertypes.
//!
//! This is Sugiyama's method, in its usual three steps: `layers`, `crossings` and `coordinates`. Each
//! makes a fixed number of passes over the graph. The crate layout-rs is far slower and draws wider
//! pictures, as the benchmark `command-layout` shows.

mod coordinates;
mod crossings;
mod layers;

use super::hasse::Diagram;
use super::picture::{BOX_HEIGHT, MARGIN, NodeBox, Picture, Point, Role, Size};
use layers::{LayeredGraph, TooLarge, VertexId};

/// The least and the most space between two layers. Those whose lines run far sideways get more.
const LAYER_GAP: (i64, i64) = (30, 150);

pub fn draw(diagram: &Diagram) -> Result<Picture, TooLarge> {
    Ok(draw_graph(diagram, LayeredGraph::new(diagram)?))
}

/// The picture, if it is at most `width` pixels wide.
pub fn draw_within(diagram: &Diagram, width: i64) -> Option<Picture> {
    let graph = LayeredGraph::new(diagram).ok()?;
    if coordinates::least_width(&graph) > width {
        return None;
    }
    Some(draw_graph(diagram, graph)).filter(|picture| picture.size.width <= width)
}

fn draw_graph(diagram: &Diagram, mut graph: LayeredGraph) -> Picture {
    crossings::reduce(&mut graph);
    let xs = coordinates::centres(&graph);
    let xs: Vec<_> = xs.iter().map(|x| x + MARGIN).collect();
    let ys = layer_tops(&graph, &xs);
    let vertices = &graph.vertices;
    let top = |id: VertexId| Point {
        x: xs[id],
        y: ys[vertices[id].layer],
    };
    let bottom = |id| Point {
        y: top(id).y + BOX_HEIGHT,
        ..top(id)
    };

    let (mut boxes, mut lines) = (Vec::new(), Vec::new());
    for node in diagram.ids() {
        let start = VertexId::from(node);
        let (width, height) = (vertices[start].width, BOX_HEIGHT);
        boxes.push(NodeBox {
            node,
            corner: Point {
                x: xs[start] - width / 2,
                ..top(start)
            },
            size: Size { width, height },
            role: Role::Label,
        });
        for mut id in vertices[start].below.iter().copied() {
            let mut line = vec![bottom(start), top(id)];
            while vertices[id].is_dummy() {
                let next = vertices[id].below[0];
                line.extend([bottom(id), top(next)]);
                id = next;
            }
            lines.push(line);
        }
    }
    Picture {
        size: Size {
            width: coordinates::extent(&xs, vertices).1.max(MARGIN) + MARGIN,
            height: ys.last().map_or(MARGIN, |y| y + BOX_HEIGHT) + MARGIN,
        },
        title: "Types, each below its supertypes",
        caption: None,
        boxes,
        lines,
    }
}

fn layer_tops(graph: &LayeredGraph, xs: &[i64]) -> Vec<i64> {
    let mut tops = Vec::new();
    let mut top = MARGIN;
    for layer in &graph.layers {
        tops.push(top);
        let runs = layer.iter().flat_map(|&id| {
            let below = graph.vertices[id].below.iter();
            below.map(move |&other| (xs[id] - xs[other]).abs())
        });
        top += BOX_HEIGHT + (runs.max().unwrap_or(0) / 5).clamp(LAYER_GAP.0, LAYER_GAP.1);
    }
    tops
}
