//! Writes a diagram in DOT, the language of Graphviz.

use super::hasse::{Diagram, Node, Style};
use crate::escape;

const HEADER: &str = "digraph lattice {
    rankdir=BT;
    node [shape=box, style=rounded, fontname=Helvetica];
";

pub fn text(diagram: &Diagram) -> String {
    let (mut text, ids) = (
        HEADER.to_owned(),
        Vec::from_iter(diagram.nodes.iter().map(id)),
    );
    for (node, id) in diagram.nodes.iter().zip(&ids) {
        let (label, mut attributes) = (label(node), Vec::new());
        // Graphviz takes an id that starts with `%` for one of its own, and would not show it.
        if label != *id || id.starts_with('%') {
            attributes.push(format!("label=\"{label}\""));
        }
        match node.style {
            Style::Plain => {}
            Style::Alias => attributes.push("style=\"rounded,dashed\"".to_owned()),
            Style::Centre => attributes.push("style=\"rounded,bold\"".to_owned()),
        }
        text += &match attributes.is_empty() {
            true => format!("    \"{id}\";\n"),
            false => format!("    \"{id}\" [{}];\n", attributes.join(", ")),
        };
    }
    for (sub, sup) in diagram.edges() {
        text += &format!("    \"{}\" -> \"{}\";\n", ids[sub], ids[sup]);
    }
    text + "}"
}

/// Backslashes are doubled before any are added, so that different names keep different ids.
fn id(node: &Node) -> String {
    escape::line(&node.first.name.replace('\\', "\\\\")).replace('"', "\\\"")
}

/// In a label, Graphviz expands both `\N` and `&amp;`.
fn label(node: &Node) -> String {
    let label = node.label().replace('\\', "\\\\");
    label.replace('"', "\\\"").replace('&', "&amp;")
}
