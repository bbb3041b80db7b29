//! Diagrams as pictures.

use std::io::{self, Write};

use super::layout::{BOX_HEIGHT, FONT_SIZE, Layout, Line};
use super::{Diagram, Look};

/// Fonts whose characters are all 0.6 of their size wide, as the layout assumes.
const FONTS: &str = "Menlo, 'DejaVu Sans Mono', 'Liberation Mono', 'Courier New', monospace";

/// Writes a diagram as SVG. It has its own background, so that it reads on dark pages too, and no
/// style sheet, which some sites would strip.
pub fn svg(diagram: &Diagram, layout: &Layout, out: &mut impl Write) -> io::Result<()> {
    let Layout { width, height, .. } = layout;
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img">"#
    )?;
    writeln!(out, "<title>Types, each below its supertypes</title>")?;
    writeln!(
        out,
        r##"<rect width="{width}" height="{height}" rx="8" fill="#ffffff"/>"##
    )?;

    writeln!(
        out,
        r##"<g fill="none" stroke="#7d8ba1" stroke-width="1.3">"##
    )?;
    for line in &layout.lines {
        path(line, out)?;
    }
    writeln!(out, "</g>")?;

    writeln!(
        out,
        r##"<g font-family="{FONTS}" font-size="{FONT_SIZE}" text-anchor="middle" fill="#17233a">"##
    )?;
    for (node, frame) in diagram.nodes.iter().zip(&layout.boxes) {
        let paint = match node.look {
            Look::Plain => r##"fill="#edf3fc" stroke="#4a6fa5""##,
            Look::Alias => r##"fill="#ffffff" stroke="#4a6fa5" stroke-dasharray="4 3""##,
            Look::Centre => r##"fill="#fff1c9" stroke="#b07d0a" stroke-width="2""##,
        };
        let (x, y, width) = (frame.top.x, frame.top.y, frame.width);
        let left = x - width / 2;
        writeln!(
            out,
            r#"<rect x="{left}" y="{y}" width="{width}" height="{BOX_HEIGHT}" rx="7" {paint}/>"#
        )?;
        let baseline = y + BOX_HEIGHT / 2 + FONT_SIZE / 3;
        let text = node.label.replace('<', "&lt;").replace('>', "&gt;");
        writeln!(out, r#"<text x="{x}" y="{baseline}">{text}</text>"#)?;
    }
    writeln!(out, "</g>\n</svg>")
}

/// A line bends only between rows, and is upright where it enters or leaves one.
fn path(line: &Line, out: &mut impl Write) -> io::Result<()> {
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
