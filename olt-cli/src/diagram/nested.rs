//! Draws a diagram as nested boxes: the box of a name holds those of its direct subtypes.
//!
//! In layers, a hierarchy is as wide as all its leaves in a row. Here they wrap, so the picture keeps
//! to the width of a screen. A name with several supertypes is drawn in full in the deepest of them,
//! and only its label is repeated in the others.

use std::cmp::Reverse;

use super::hasse::{Diagram, Node};
use super::svg::{BOX_HEIGHT, MARGIN, Picture, Point, Role, label_width};

/// The width that the boxes together try to keep to.
const PAGE_WIDTH: i64 = 1_560;
/// The width that the contents of a box may always take, however deep it lies.
const LEAST_WIDTH: i64 = 600;
/// The space between two boxes, and between a box and the side of the one that holds it.
const GAP: i64 = 6;

/// The box of a node, with its size.
type Tile = (usize, Role, Point);

/// The boxes directly inside another, or on the page.
#[derive(Clone, Default)]
struct Contents {
    /// Each with its top left, from that of the contents.
    tiles: Vec<(Tile, Point)>,
    size: Point,
}

pub fn svg(Diagram { nodes }: &Diagram) -> String {
    let home = |it: &Node| (it.parents.iter().copied()).min_by_key(|&up| Reverse(nodes[up].depth));
    let homes = Vec::from_iter(nodes.iter().map(home));
    let tile = |node: usize, parent: Option<usize>, contents: &Contents| {
        let label = (label_width(&nodes[node].label()), BOX_HEIGHT);
        match contents.tiles.is_empty() {
            _ if homes[node] != parent => (node, Role::Repeat, label),
            true => (node, Role::Label, label),
            false => (node, Role::Container, around(label.0, contents.size)),
        }
    };
    // A box's size follows from its contents, so subtypes come first.
    let mut contents = vec![Contents::default(); nodes.len()];
    for (outer, node) in nodes.iter().enumerate().rev() {
        let tiles = (node.children.iter()).map(|&it| tile(it, Some(outer), &contents[it]));
        let width = PAGE_WIDTH - 2 * GAP * (node.depth as i64 + 1);
        contents[outer] = arrange(nodes, tiles.collect(), width.max(LEAST_WIDTH));
    }
    let roots = (0..nodes.len()).filter(|&node| homes[node].is_none());
    let roots = roots.map(|root| tile(root, None, &contents[root]));
    let page = arrange(nodes, roots.collect(), PAGE_WIDTH);

    let mut picture = Picture::default();
    let caption = "A box holds its subtypes. A name in italics is drawn in full in another box.";
    picture.add_text(caption, (MARGIN, MARGIN / 2), r##" fill="#56627a""##);
    let mut pending = vec![((MARGIN, MARGIN + BOX_HEIGHT), &page)];
    while let Some(((left, top), inside)) = pending.pop() {
        for &((node, role, size), (x, y)) in &inside.tiles {
            picture.add_box(&nodes[node], role, (left + x, top + y), size);
            if role == Role::Container {
                pending.push(((left + x + GAP, top + y + BOX_HEIGHT), &contents[node]));
            }
        }
    }
    picture.svg("Types, each inside its supertypes")
}

/// The size of a box with a label above contents of some size.
fn around(label_width: i64, (width, height): Point) -> Point {
    (label_width.max(width + 2 * GAP), BOX_HEIGHT + height + GAP)
}

/// Places the labels in alphabetical order, and then the containers, widest first. It tries widths that
/// let several such boxes stand side by side, and takes the one that costs least.
fn arrange(nodes: &[Node], mut tiles: Vec<Tile>, width: i64) -> Contents {
    tiles.sort_by_key(|&(node, role, (width, _))| {
        let width = (role == Role::Container).then_some(Reverse(width));
        (width, &nodes[node].first.name)
    });
    // A tall box costs more than its area: it leaves gaps beside it that its siblings cannot fill.
    let cost = |contents: &Contents| {
        let (width, height) = around(0, contents.size);
        width * height + height * height / 2
    };
    let packings = [1, 2, 3, 4, 6].map(|parts| pack(&tiles, (width + 3 * GAP) / parts - 3 * GAP));
    packings.into_iter().min_by_key(cost).unwrap_or_default()
}

/// Packs boxes into a strip by the skyline heuristic: each goes to the leftmost of the highest places
/// below those before it. One that is wider than the strip sticks out of it.
fn pack(tiles: &[Tile], strip_width: i64) -> Contents {
    let mut packed = Contents::default();
    // The lower edge of what is placed, from left to right. Each step reaches to the start of the next.
    let mut skyline: Vec<Point> = vec![(0, 0)];
    for &tile @ (.., (width, height)) in tiles {
        let fits = |&first: &usize| first == 0 || skyline[first].0 + width <= strip_width;
        let places = (0..skyline.len()).take_while(fits).map(|first| {
            let x = skyline[first].0;
            let covered = (skyline[first..].iter()).take_while(|step| step.0 < x + width + GAP);
            (covered.map(|step| step.1).max().unwrap_or(0), x, first)
        });
        let (y, x, first) = places.min().unwrap_or_default();
        let (right, bottom) = (x + width, y + height);
        let end = skyline.partition_point(|step| step.0 <= right + GAP);
        let steps = [(x, bottom + GAP), (right + GAP, skyline[end - 1].1)];
        skyline.splice(first..end, steps);
        skyline.dedup_by_key(|step| step.1);
        packed.tiles.push((tile, (x, y)));
        packed.size = (packed.size.0.max(right), packed.size.1.max(bottom));
    }
    packed
}
