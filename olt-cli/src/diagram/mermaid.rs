//! Writes a diagram as a Mermaid flowchart.

use super::hasse::{Diagram, Style};

/// Nodes go by numbers, since a name such as `end` would be a keyword.
pub fn text(diagram: &Diagram) -> String {
    let mut text = "flowchart BT".to_owned();
    for (id, node) in diagram.nodes.iter().enumerate() {
        text += &format!("\n    n{id}(\"{}\")", plain_text(&node.label()));
        match node.style {
            Style::Plain => {}
            Style::Alias => text += &format!("\n    style n{id} stroke-dasharray: 4 3"),
            Style::Centre => text += &format!("\n    style n{id} stroke-width: 3px"),
        }
    }
    for (sub, sup) in diagram.edges() {
        text += &format!("\n    n{sub} --> n{sup}");
    }
    text
}

/// Mermaid reads a label as Markdown with HTML, where `<T>` is a tag and `_a_` is emphasis. So
/// punctuation is written as character codes.
fn plain_text(label: &str) -> String {
    let (mut text, mut in_word) = (String::new(), false);
    for c in label.chars() {
        // Mermaid takes any line with `direction LR` for that statement, even if the words are in quotes.
        let ends_keyword = text.ends_with("direction") && !c.is_alphanumeric();
        match c {
            '<' => text += "#lt;",
            '>' => text += "#gt;",
            '=' | ',' => text.push(c),
            // Within a word an underscore cannot open emphasis.
            '_' if in_word => text.push(c),
            _ if c.is_ascii_punctuation() || ends_keyword => text += &format!("#{};", c as u32),
            _ => text.push(c),
        }
        in_word = c.is_alphanumeric() || (in_word && c == '_');
    }
    text
}
