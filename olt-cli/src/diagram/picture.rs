//! The geometry of a drawn diagram, in pixels from the top left.

use unicode_width::UnicodeWidthStr;

use super::hasse::NodeId;

pub const FONT_SIZE: i64 = 14;
/// The height of a box that holds just a label.
pub const BOX_HEIGHT: i64 = 28;
/// The space between a box's side and its text.
pub const PADDING: i64 = 11;
/// The space around the picture.
pub const MARGIN: i64 = 20;

/// What a layout gives, and what is written as SVG.
#[derive(Debug)]
pub struct Picture {
    pub size: Size,
    /// How to read it.
    pub title: &'static str,
    /// A line of text above the boxes, for a reader who would not guess their meaning.
    pub caption: Option<(Point, &'static str)>,
    /// Each comes before those inside it.
    pub boxes: Vec<NodeBox>,
    pub lines: Vec<Line>,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Point {
    pub x: i64,
    pub y: i64,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Size {
    pub width: i64,
    pub height: i64,
}

/// The points that an edge passes, from the supertype down.
pub type Line = Vec<Point>;

/// A rectangle with the label of a node at its top left.
#[derive(Clone, Copy, Debug)]
pub struct NodeBox {
    pub node: NodeId,
    /// Its top left.
    pub corner: Point,
    pub size: Size,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It holds just the label.
    Label,
    /// It also holds the boxes of the node's subtypes, and lies inside `depth` other such boxes.
    Container { depth: usize },
    /// It repeats the label of a node that is drawn in full elsewhere.
    Repeat,
}

/// The size of a box that holds a label. Its width is even, and a wide character counts twice.
pub fn label_size(label: &str) -> Size {
    let half_of_text = label.width() as i64 * FONT_SIZE * 3 / 10;
    Size {
        width: 2 * (half_of_text + PADDING),
        height: BOX_HEIGHT,
    }
}
