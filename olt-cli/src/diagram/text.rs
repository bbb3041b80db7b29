//! Diagrams in the languages of other tools, which lay them out.

use std::io::{self, Write};

use super::{Diagram, Look};

/// Writes a diagram for Graphviz.
///
/// Identifiers hold no quotes or backslashes, so between quotes a name is always text.
pub fn dot(diagram: &Diagram, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "digraph lattice {{")?;
    writeln!(out, "    rankdir=BT;")?;
    writeln!(
        out,
        "    node [shape=box, style=rounded, fontname=Helvetica];"
    )?;
    for node in &diagram.nodes {
        let label = (node.label != node.name).then(|| format!("label=\"{}\"", node.label));
        let style = match node.look {
            Look::Plain => None,
            Look::Alias => Some("style=\"rounded,dashed\""),
            Look::Centre => Some("style=\"rounded,bold\""),
        };
        let attributes: Vec<_> = label.as_deref().into_iter().chain(style).collect();
        if attributes.is_empty() {
            writeln!(out, "    \"{}\";", node.name)?;
        } else {
            writeln!(out, "    \"{}\" [{}];", node.name, attributes.join(", "))?;
        }
    }
    for (sub, sup) in diagram.edges() {
        let (sub, sup) = (&diagram.nodes[sub].name, &diagram.nodes[sup].name);
        writeln!(out, "    \"{sub}\" -> \"{sup}\";")?;
    }
    writeln!(out, "}}")
}

/// Writes a diagram as a Mermaid flowchart. Nodes go by numbers, since a name such as `end` would be
/// a keyword.
pub fn mermaid(diagram: &Diagram, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "flowchart BT")?;
    for (id, node) in diagram.nodes.iter().enumerate() {
        writeln!(out, "    n{id}(\"{}\")", mermaid_text(&node.label))?;
        match node.look {
            Look::Plain => {}
            Look::Alias => writeln!(out, "    style n{id} stroke-dasharray: 4 3")?,
            Look::Centre => writeln!(out, "    style n{id} stroke-width: 3px")?,
        }
    }
    for (sub, sup) in diagram.edges() {
        writeln!(out, "    n{sub} --> n{sup}")?;
    }
    Ok(())
}

/// Mermaid reads a label as Markdown with HTML, where `<T>` is a tag and `_a_` is emphasis.
fn mermaid_text(label: &str) -> String {
    let mut text = String::new();
    let mut in_word = false;
    for c in label.chars() {
        match c {
            '<' => text.push_str("#lt;"),
            '>' => text.push_str("#gt;"),
            // Within a word an underscore cannot open emphasis.
            '_' if !in_word => text.push_str("#95;"),
            _ => text.push(c),
        }
        in_word = c.is_alphanumeric() || (in_word && c == '_');
    }
    text
}
