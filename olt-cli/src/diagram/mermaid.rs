//! Writes a diagram as a Mermaid flowchart.

use std::io::{self, Write};

use super::hasse::{Diagram, NodeId, Style};

/// Nodes go by numbers, since a name such as `end` would be a keyword.
pub fn write(diagram: &Diagram, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "flowchart BT")?;
    for (id, node) in diagram.nodes.iter().enumerate() {
        writeln!(out, "    n{id}(\"{}\")", plain_text(&node.label()))?;
        match node.style() {
            Style::Plain => {}
            Style::Alias => writeln!(out, "    style n{id} stroke-dasharray: 4 3")?,
            Style::Centre => writeln!(out, "    style n{id} stroke-width: 3px")?,
        }
    }
    for (NodeId(sub), NodeId(sup)) in diagram.edges() {
        writeln!(out, "    n{sub} --> n{sup}")?;
    }
    Ok(())
}

/// Mermaid reads a label as Markdown with HTML, where `<T>` is a tag and `_a_` is emphasis. So
/// punctuation is written as character codes.
fn plain_text(label: &str) -> String {
    let mut text = String::new();
    let mut in_word = false;
    for c in label.chars() {
        match c {
            '<' => text.push_str("#lt;"),
            '>' => text.push_str("#gt;"),
            '=' | ',' => text.push(c),
            // Within a word an underscore cannot open emphasis.
            '_' if in_word => text.push(c),
            _ if is_syntax(&text, c) => text.push_str(&format!("#{};", u32::from(c))),
            _ => text.push(c),
        }
        in_word = c.is_alphanumeric() || (in_word && c == '_');
    }
    text
}

/// Whether Mermaid could read a character as more than text, after the start of a label.
fn is_syntax(before: &str, c: char) -> bool {
    // It takes any line with `direction LR` for that statement, even if the words are in quotes.
    let ends_keyword = before.ends_with("direction") && !c.is_alphanumeric();
    c.is_ascii_punctuation() || ends_keyword
}
