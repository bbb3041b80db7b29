//! Draws a small hierarchy as SVG in Markdown, from left to right, since a page has little width.
//!
//! Each box stands in a column after all its parents. A line that passes a column gets a slot there,
//! so it runs through no box. Rows are those of the tree in which each slot has only one parent.

/// The most boxes, rows and pixels of width in a picture that can still be read.
const BOXES: usize = 60;
const ROWS: usize = 40;
const WIDTH: usize = 1100;

/// Sizes in pixels. A character of rustdoc's font for code is 0.6 of its size wide.
const FONT: usize = 15;
const CHARACTER: usize = 9;
const PADDING: usize = 10;
const BOX_HEIGHT: usize = 26;
const ROW: usize = 34;
const GAP: usize = 50;

/// A box. Its parents come before it.
pub(super) struct Node {
    pub(super) markdown: String,
    /// The width of its text, in characters.
    pub(super) columns: usize,
    pub(super) is_alias: bool,
    pub(super) parents: Vec<usize>,
}

/// A box, or the passage of a line through a column. The boxes come first.
#[derive(Clone, Default)]
struct Slot {
    column: usize,
    /// The slots in the column before that it has lines to.
    parents: Vec<usize>,
    /// Its children in the tree.
    children: Vec<usize>,
    /// The height of its middle.
    y: usize,
}

/// The picture, as one line, unless it would be too large.
pub(super) fn draw(nodes: &[Node]) -> Option<String> {
    if nodes.len() > BOXES {
        return None;
    }
    let (mut slots, mut height) = (slots(nodes), 0);
    for (position, node) in nodes.iter().enumerate() {
        if node.parents.is_empty() {
            place(&mut slots, position, &mut height);
        }
    }
    let mut widths = vec![0; 1 + slots.iter().map(|slot| slot.column).max()?];
    for (node, slot) in nodes.iter().zip(&slots) {
        widths[slot.column] = widths[slot.column].max(node.columns * CHARACTER + 2 * PADDING);
    }
    let left = |column: usize| 1 + column * GAP + widths[..column].iter().sum::<usize>();
    let width = left(widths.len()) - GAP + 1;
    if width > WIDTH || height > ROWS * ROW {
        return None;
    }

    let (mut lines, mut boxes) = (String::new(), String::new());
    for (position, slot) in slots.iter().enumerate() {
        let (x, y, width) = (left(slot.column), slot.y, widths[slot.column]);
        for &parent in &slot.parents {
            let (start, middle, from) = (x - GAP, x - GAP / 2, slots[parent].y);
            lines += &format!("M{start} {from}C{middle} {from} {middle} {y} {x} {y}");
        }
        let Some(node) = nodes.get(position) else {
            lines += &format!("h{width}");
            continue;
        };
        let (top, middle, text) = (y - BOX_HEIGHT / 2, x + width / 2, &node.markdown);
        let dashes = if node.is_alias { "4 3" } else { "none" };
        boxes += &format!(
            "<rect x='{x}' y='{top}' width='{width}' height='{BOX_HEIGHT}' rx='6' stroke='gray' \
             stroke-dasharray='{dashes}' style='fill:var(--code-block-background-color)'></rect>\
             <text x='{middle}' y='{y}' dy='0.35em'>{text}</text>"
        );
    }
    Some(format!(
        "<svg width='{width}' viewBox='0 0 {width} {height}' style='max-width:100%' \
         font-family='Source Code Pro,monospace' font-size='{FONT}' text-anchor='middle' \
         fill='var(--link-color)'><path d='{lines}' fill='none' stroke='gray'></path>{boxes}</svg>"
    ))
}

fn slots(nodes: &[Node]) -> Vec<Slot> {
    let mut slots = vec![Slot::default(); nodes.len()];
    for (position, node) in nodes.iter().enumerate() {
        let after_parents = node.parents.iter().map(|&parent| slots[parent].column + 1);
        let column = after_parents.max().unwrap_or(0);
        slots[position].column = column;
        let mut tree_parent = None;
        for &parent in &node.parents {
            let mut end = parent;
            while slots[end].column + 1 < column {
                end = passage_after(&mut slots, end, nodes.len());
            }
            slots[position].parents.push(end);
            if end == parent {
                tree_parent.get_or_insert(parent);
            }
        }
        if let Some(parent) = tree_parent {
            slots[parent].children.push(position);
        }
    }
    slots
}

/// The slot in the next column that all long lines from a slot share.
fn passage_after(slots: &mut Vec<Slot>, from: usize, boxes: usize) -> usize {
    if let Some(&passage) = slots[from].children.iter().find(|&&child| child >= boxes) {
        return passage;
    }
    let passage = slots.len();
    slots[from].children.push(passage);
    slots.push(Slot {
        column: slots[from].column + 1,
        parents: vec![from],
        ..Slot::default()
    });
    passage
}

/// Gives each leaf of a subtree the next row, and each other slot the middle of its children.
fn place(slots: &mut [Slot], position: usize, height: &mut usize) {
    let children = slots[position].children.clone();
    for &child in &children {
        place(slots, child, height);
    }
    slots[position].y = match (children.first(), children.last()) {
        (Some(&first), Some(&last)) => slots[first].y.midpoint(slots[last].y),
        _ => {
            *height += ROW;
            *height - ROW / 2
        }
    };
}
