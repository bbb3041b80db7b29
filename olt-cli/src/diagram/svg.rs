//! A picture of boxes and lines, as SVG. It has its own background, so that it reads on dark pages too,
//! and no style sheet, which some sites would strip. Lengths are in pixels.

use unicode_width::UnicodeWidthStr;

use super::hasse::{Node, Style};

const FONT_SIZE: i64 = 14;
/// Fonts whose characters are all 0.6 of their size wide, as [`label_width`] assumes.
const FONTS: &str = "Menlo, 'DejaVu Sans Mono', 'Liberation Mono', 'Courier New', monospace";
/// The backgrounds of boxes that hold others, by their depth.
const CONTAINER_FILLS: [&str; 4] = ["#f6f7f9", "#e3f1e4", "#fdf0dd", "#ece6f7"];
/// The height of a box that holds just a label.
pub const BOX_HEIGHT: i64 = 28;
/// The space between a box's side and its text.
const PADDING: i64 = 11;
/// The space around the picture.
pub const MARGIN: i64 = 20;

/// `(x, y)` from the top left, or `(width, height)`.
pub type Point = (i64, i64);

/// What a box holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// The label of a node.
    Label,
    /// The label, and below that the boxes of the node's subtypes.
    Container,
    /// The label of a node that is drawn in full elsewhere.
    Repeat,
}

#[derive(Default)]
pub struct Picture {
    /// The bottom right of all that is drawn.
    end: Point,
    lines: String,
    boxes: String,
}

impl Picture {
    pub fn width(&self) -> i64 {
        self.end.0.max(MARGIN) + MARGIN
    }

    /// Draws a box with its top left at `(x, y)`, over those so far.
    pub fn add_box(&mut self, node: &Node, role: Role, (x, y): Point, (width, height): Point) {
        let fill = match (role, node.style) {
            (_, Style::Centre) => "#fff1c9",
            (Role::Container, _) => CONTAINER_FILLS[node.depth % CONTAINER_FILLS.len()],
            (Role::Repeat, _) => "none",
            (Role::Label, Style::Alias) => "#ffffff",
            (Role::Label, Style::Plain) => "#edf3fc",
        };
        let stroke = match (role, node.style) {
            (_, Style::Centre) => r##"stroke="#b07d0a" stroke-width="2""##,
            (_, Style::Alias) => r##"stroke="#4a6fa5" stroke-dasharray="4 3""##,
            (Role::Repeat, Style::Plain) => r##"stroke="#aab4c4""##,
            (_, Style::Plain) => r##"stroke="#4a6fa5""##,
        };
        let font = match role {
            Role::Label => "",
            Role::Container => r#" font-weight="bold""#,
            Role::Repeat => r##" font-style="italic" fill="#56627a""##,
        };
        let frame = format!(r#"x="{x}" y="{y}" width="{width}" height="{height}" rx="7""#);
        self.boxes += &format!("<rect {frame} fill=\"{fill}\" {stroke}/>\n");
        self.add_text(&node.label(), (x, y), font);
        self.reach((x + width, y + height));
    }

    /// Writes a text as the label of a box with its top left at `(x, y)`.
    pub fn add_text(&mut self, text: &str, (x, y): Point, attributes: &str) {
        self.reach((x + label_width(text), y));
        let (x, y) = (
            x + label_width(text) / 2,
            y + BOX_HEIGHT / 2 + FONT_SIZE / 3,
        );
        let text = text.replace('&', "&amp;");
        let text = text.replace('<', "&lt;").replace('>', "&gt;");
        self.boxes += &format!("<text x=\"{x}\" y=\"{y}\"{attributes}>{text}</text>\n");
    }

    /// Draws a line that is upright at each of its points, and bends between them.
    pub fn add_line(&mut self, points: &[Point]) {
        self.lines += &format!("<path d=\"M{} {}", points[0].0, points[0].1);
        for (&(from, top), &(x, y)) in points.iter().zip(&points[1..]) {
            let middle = (top + y) / 2;
            self.lines += &match from == x {
                true => format!("V{y}"),
                false => format!("C{from} {middle} {x} {middle} {x} {y}"),
            };
            self.reach((x, y));
        }
        self.lines += "\"/>\n";
    }

    fn reach(&mut self, (x, y): Point) {
        self.end = (self.end.0.max(x), self.end.1.max(y));
    }

    /// The document. The title says how to read the picture.
    pub fn svg(&self, title: &str) -> String {
        let (width, height) = (self.width(), self.end.1.max(MARGIN) + MARGIN);
        let Self { lines, boxes, .. } = self;
        format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img">
<title>{title}</title>
<rect width="{width}" height="{height}" rx="8" fill="#ffffff"/>
<g fill="none" stroke="#7d8ba1" stroke-width="1.3">
{lines}</g>
<g font-family="{FONTS}" font-size="{FONT_SIZE}" text-anchor="middle" fill="#17233a">
{boxes}</g>
</svg>"##
        )
    }
}

/// The width of a box that holds a label. It is even, and a wide character counts twice.
pub fn label_width(label: &str) -> i64 {
    2 * (label.width() as i64 * FONT_SIZE * 3 / 10 + PADDING)
}
