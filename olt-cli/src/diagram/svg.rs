//! Writes a picture as SVG. It has its own background, so that it reads on dark pages too, and no
//! style sheet, which some sites would strip.

use std::io::{self, Write};

use super::hasse::{Diagram, Node, Style};
use super::picture::{
    BOX_HEIGHT, FONT_SIZE, Line, NodeBox, Picture, Point, Role, Size, label_size,
};

/// Fonts whose characters are all 0.6 of their size wide, as [`label_size`] assumes.
const FONTS: &str = "Menlo, 'DejaVu Sans Mono', 'Liberation Mono', 'Courier New', monospace";

/// The backgrounds of boxes that hold others, by their depth.
const CONTAINER_FILLS: [&str; 4] = ["#f6f7f9", "#e3f1e4", "#fdf0dd", "#ece6f7"];

pub fn write(diagram: &Diagram, picture: &Picture, out: &mut impl Write) -> io::Result<()> {
    let Size { width, height } = picture.size;
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img">"#
    )?;
    writeln!(out, "<title>{}</title>", picture.title)?;
    writeln!(
        out,
        r##"<rect width="{width}" height="{height}" rx="8" fill="#ffffff"/>"##
    )?;

    writeln!(
        out,
        r##"<g fill="none" stroke="#7d8ba1" stroke-width="1.3">"##
    )?;
    for line in &picture.lines {
        write_line(line, out)?;
    }
    writeln!(out, "</g>")?;

    writeln!(
        out,
        r##"<g font-family="{FONTS}" font-size="{FONT_SIZE}" text-anchor="middle" fill="#17233a">"##
    )?;
    if let Some((corner, caption)) = picture.caption {
        write_text(caption, corner, r##" fill="#56627a""##, out)?;
    }
    for node_box in &picture.boxes {
        write_box(&diagram.nodes[node_box.node], node_box, out)?;
    }
    writeln!(out, "</g>\n</svg>")
}

fn write_box(node: &Node, node_box: &NodeBox, out: &mut impl Write) -> io::Result<()> {
    let fill = match (node_box.role, node.style()) {
        (_, Style::Centre) => "#fff1c9",
        (Role::Container { depth }, _) => CONTAINER_FILLS[depth % CONTAINER_FILLS.len()],
        (Role::Repeat, _) => "none",
        (Role::Label, Style::Alias) => "#ffffff",
        (Role::Label, Style::Plain) => "#edf3fc",
    };
    let stroke = match (node_box.role, node.style()) {
        (_, Style::Centre) => r##"stroke="#b07d0a" stroke-width="2""##,
        (_, Style::Alias) => r##"stroke="#4a6fa5" stroke-dasharray="4 3""##,
        (Role::Repeat, Style::Plain) => r##"stroke="#aab4c4""##,
        (_, Style::Plain) => r##"stroke="#4a6fa5""##,
    };
    let (Point { x, y }, Size { width, height }) = (node_box.corner, node_box.size);
    writeln!(
        out,
        r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="7" fill="{fill}" {stroke}/>"#
    )?;
    let font = match node_box.role {
        Role::Label => "",
        Role::Container { .. } => r#" font-weight="bold""#,
        Role::Repeat => r##" font-style="italic" fill="#56627a""##,
    };
    write_text(&node.label(), node_box.corner, font, out)
}

/// Writes the text of a label whose box has its top left at `corner`.
fn write_text(text: &str, corner: Point, font: &str, out: &mut impl Write) -> io::Result<()> {
    let middle = corner.x + label_size(text).width / 2;
    let baseline = corner.y + BOX_HEIGHT / 2 + FONT_SIZE / 3;
    let text = text.replace('&', "&amp;");
    let text = text.replace('<', "&lt;").replace('>', "&gt;");
    writeln!(
        out,
        r#"<text x="{middle}" y="{baseline}"{font}>{text}</text>"#
    )
}

/// A line is upright at each of its points, and bends between them.
fn write_line(line: &Line, out: &mut impl Write) -> io::Result<()> {
    write!(out, r#"<path d="M{} {}"#, line[0].x, line[0].y)?;
    for (from, to) in line.iter().zip(&line[1..]) {
        if from.x == to.x {
            write!(out, "V{}", to.y)?;
        } else {
            let middle = (from.y + to.y) / 2;
            write!(
                out,
                "C{} {middle} {x} {middle} {x} {}",
                from.x,
                to.y,
                x = to.x
            )?;
        }
    }
    writeln!(out, r#""/>"#)
}
