//! Writes a diagram in DOT, the language of Graphviz.

use std::io::{self, Write};

use super::hasse::{Diagram, Node, Style};
use crate::escape;

pub fn write(diagram: &Diagram, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "digraph lattice {{")?;
    writeln!(out, "    rankdir=BT;")?;
    writeln!(
        out,
        "    node [shape=box, style=rounded, fontname=Helvetica];"
    )?;
    let ids: Vec<_> = diagram.nodes.iter().map(id).collect();
    for (node, id) in diagram.nodes.iter().zip(&ids) {
        let mut attributes = Vec::new();
        let label = label(node);
        // Graphviz takes an id that starts with `%` for one of its own, and would not show it.
        if label != *id || id.starts_with('%') {
            attributes.push(format!("label=\"{label}\""));
        }
        match node.style() {
            Style::Plain => {}
            Style::Alias => attributes.push("style=\"rounded,dashed\"".to_owned()),
            Style::Centre => attributes.push("style=\"rounded,bold\"".to_owned()),
        }
        if attributes.is_empty() {
            writeln!(out, "    \"{id}\";")?;
        } else {
            writeln!(out, "    \"{id}\" [{}];", attributes.join(", "))?;
        }
    }
    for (sub, sup) in diagram.edges() {
        writeln!(out, "    \"{}\" -> \"{}\";", ids[sub], ids[sup])?;
    }
    writeln!(out, "}}")
}

/// Backslashes are doubled before any are added, so that different names keep different ids.
fn id(node: &Node) -> String {
    escape::line(&node.name().replace('\\', "\\\\")).replace('"', "\\\"")
}

/// In a label, Graphviz expands both `\N` and `&amp;`.
fn label(node: &Node) -> String {
    let label = node.label().replace('\\', "\\\\");
    label.replace('"', "\\\"").replace('&', "&amp;")
}
