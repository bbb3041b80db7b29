//! Draws a diagram as nested boxes: the box of a name holds those of its direct subtypes.
//!
//! In layers, a hierarchy is as wide as all its leaves in a row. Here they wrap, so the picture keeps
//! to the width of a screen. A name with several supertypes is drawn in full in the deepest of them,
//! and only its label is repeated in the others.

mod skyline;

use std::cmp::Reverse;

use super::hasse::{Diagram, NodeId};
use super::picture::{BOX_HEIGHT, MARGIN, NodeBox, Picture, Point, Role, Size, label_size};
use skyline::{Packing, pack};

/// The width that the boxes together try to keep to.
const PAGE_WIDTH: i64 = 1_560;
/// The width that the contents of a box may always take, however deep it lies.
const LEAST_WIDTH: i64 = 600;
/// The space between two boxes, and between a box and the side of the one that holds it.
const GAP: i64 = 6;

const CAPTION: &str =
    "A box holds its subtypes. A name in italics is drawn in full in another box.";

/// The boxes directly inside another, or on the page.
#[derive(Clone, Debug, Default)]
struct Contents {
    /// Their corners are relative to the top left of the contents.
    boxes: Vec<NodeBox>,
    size: Size,
}

pub fn draw(diagram: &Diagram) -> Picture {
    let (depths, children) = (diagram.depths(), diagram.children());
    let home = |node: NodeId| {
        let parents = diagram.nodes[node].parents.iter().copied();
        parents.min_by_key(|&parent| Reverse(depths[parent]))
    };
    let homes: Vec<_> = diagram.ids().map(home).collect();

    // A box's size follows from its contents, so subtypes come first.
    let mut contents = vec![Contents::default(); diagram.nodes.len()];
    let box_in = |parent: Option<NodeId>, node: NodeId, contents: &[Contents]| {
        let label = label_size(&diagram.nodes[node].label());
        let (role, size) = if homes[node] != parent {
            (Role::Repeat, label)
        } else if contents[node].boxes.is_empty() {
            (Role::Label, label)
        } else {
            let depth = depths[node];
            (
                Role::Container { depth },
                around(label, contents[node].size),
            )
        };
        NodeBox {
            node,
            corner: Point::default(),
            size,
            role,
        }
    };
    for node in diagram.ids().rev() {
        let inside = children[node].iter();
        let boxes = inside.map(|&child| box_in(Some(node), child, &contents));
        let width = PAGE_WIDTH - 2 * GAP * (depths[node] as i64 + 1);
        contents[node] = arrange(diagram, boxes.collect(), width.max(LEAST_WIDTH));
    }
    let roots = diagram.ids().filter(|&node| homes[node].is_none());
    let roots = roots.map(|root| box_in(None, root, &contents));
    page(&arrange(diagram, roots.collect(), PAGE_WIDTH), &contents)
}

/// The size of a box with a label above its contents.
fn around(label: Size, contents: Size) -> Size {
    Size {
        width: label.width.max(contents.width + 2 * GAP),
        height: label.height + contents.height + GAP,
    }
}

/// Places the labels in alphabetical order, and then the boxes that hold others, widest first.
fn arrange(diagram: &Diagram, mut boxes: Vec<NodeBox>, width: i64) -> Contents {
    boxes.sort_by_key(|inner| {
        let holds_others = matches!(inner.role, Role::Container { .. });
        let width = holds_others.then_some(Reverse(inner.size.width));
        (width, diagram.nodes[inner.node].name())
    });
    let sizes: Vec<_> = boxes.iter().map(|inner| inner.size).collect();
    let Packing { corners, size } = best_packing(&sizes, width);
    for (inner, corner) in boxes.iter_mut().zip(corners) {
        inner.corner = corner;
    }
    Contents { boxes, size }
}

/// Tries widths that let several such boxes stand side by side, and takes the packing of least cost.
fn best_packing(sizes: &[Size], width: i64) -> Packing {
    // Half of the area again for a tall box, as it leaves gaps beside it that its siblings cannot fill.
    let cost = |size: Size| {
        let outer = around(
            Size {
                width: 0,
                height: BOX_HEIGHT,
            },
            size,
        );
        outer.width * outer.height + outer.height * outer.height / 2
    };
    let packings = [1, 2, 3, 4, 6].map(|columns| {
        let share = (width + 3 * GAP) / columns - 3 * GAP;
        pack(sizes, share, GAP)
    });
    let best = packings
        .into_iter()
        .min_by_key(|packing| cost(packing.size));
    best.unwrap_or_default()
}

/// Puts every box at its place on the page.
fn page(roots: &Contents, contents: &[Contents]) -> Picture {
    let (x, y) = (MARGIN, MARGIN + BOX_HEIGHT);
    let mut boxes = Vec::new();
    let mut pending = vec![(Point { x, y }, roots)];
    while let Some((origin, inside)) = pending.pop() {
        for inner in &inside.boxes {
            let (x, y) = (origin.x + inner.corner.x, origin.y + inner.corner.y);
            let corner = Point { x, y };
            boxes.push(NodeBox { corner, ..*inner });
            if let Role::Container { .. } = inner.role {
                let (x, y) = (x + GAP, y + BOX_HEIGHT);
                pending.push((Point { x, y }, &contents[inner.node]));
            }
        }
    }
    Picture {
        size: Size {
            width: roots.size.width.max(label_size(CAPTION).width) + 2 * MARGIN,
            height: y + roots.size.height + MARGIN,
        },
        title: "Types, each inside its supertypes",
        caption: Some((Point { x, y: MARGIN / 2 }, CAPTION)),
        boxes,
        lines: Vec::new(),
    }
}
