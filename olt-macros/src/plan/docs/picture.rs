//! Draws a small hierarchy as SVG in Markdown, from left to right, since a page has little width.
//!
//! Each box stands in the column of its depth. A line that passes a column gets a node of its own
//! there, so it runs through no box. Rows are those of the tree.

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

/// A box, or the passage of a line through a column. A box comes after its parents.
#[derive(Clone, Default)]
pub(super) struct Node {
    /// Empty for a passage.
    pub(super) markdown: String,
    /// The width of its text.
    pub(super) characters: usize,
    pub(super) is_alias: bool,
    pub(super) parents: Vec<usize>,
    /// Its children in the tree, where each node is under its first deepest parent.
    pub(super) children: Vec<usize>,
    pub(super) depth: usize,
    /// The height of its middle.
    pub(super) y: usize,
}

/// The picture, as one line, unless it would be too large.
pub(super) fn draw(boxes: &[Node], roots: &[usize]) -> Option<String> {
    let (mut nodes, mut height) = ((boxes.len() <= BOXES).then(|| boxes.to_vec())?, 0);
    for (position, node) in boxes.iter().enumerate() {
        for (line, mut end) in node.parents.iter().copied().enumerate() {
            while nodes[end].depth + 1 < node.depth {
                end = passage_after(&mut nodes, end);
            }
            nodes[position].parents[line] = end;
        }
    }
    for &root in roots {
        place(&mut nodes, root, &mut height);
    }
    let mut widths = vec![0; 1 + boxes.iter().map(|node| node.depth).max()?];
    for node in boxes {
        widths[node.depth] = widths[node.depth].max(node.characters * CHARACTER + 2 * PADDING);
    }
    let left = |column: usize| 1 + column * GAP + widths[..column].iter().sum::<usize>();
    let width = left(widths.len()) - GAP + 1;
    if width > WIDTH || height > ROWS * ROW {
        return None;
    }

    let (mut lines, mut boxes) = (String::new(), String::new());
    for node in &nodes {
        let (x, y, width) = (left(node.depth), node.y, widths[node.depth]);
        for &parent in &node.parents {
            let (start, middle, from) = (x - GAP, x - GAP / 2, nodes[parent].y);
            lines += &format!("M{start} {from}C{middle} {from} {middle} {y} {x} {y}");
        }
        if node.markdown.is_empty() {
            lines += &format!("h{width}");
            continue;
        }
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

/// The node in the next column that all long lines from a node share.
fn passage_after(nodes: &mut Vec<Node>, from: usize) -> usize {
    let last = nodes[from].children.last().copied();
    last.filter(|&it| nodes[it].markdown.is_empty())
        .unwrap_or_else(|| {
            let passage = nodes.len();
            nodes[from].children.push(passage);
            nodes.push(Node {
                depth: nodes[from].depth + 1,
                parents: vec![from],
                ..Node::default()
            });
            passage
        })
}

/// Gives each leaf of a subtree the next row, and each other node the middle of its children.
fn place(nodes: &mut [Node], position: usize, height: &mut usize) -> usize {
    let children = nodes[position].children.clone().into_iter();
    nodes[position].y = match Vec::from_iter(children.map(|it| place(nodes, it, height)))[..] {
        [] => {
            *height += ROW;
            *height - ROW / 2
        }
        ref rows => rows[0].midpoint(rows[rows.len() - 1]),
    };
    nodes[position].y
}
