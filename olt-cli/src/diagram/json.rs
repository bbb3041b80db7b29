//! Writes a diagram as JSON, with a line for each node and each edge.

use std::io::{self, Write};

use super::hasse::{Diagram, Name, Node};
use crate::escape::is_active;

pub fn write(diagram: &Diagram, out: &mut impl Write) -> io::Result<()> {
    let edges = diagram.edges().map(|(sub, sup)| {
        let [sub, sup] = [sub, sup].map(|end| string(diagram.nodes[end].name()));
        format!(r#"{{"sub": {sub}, "sup": {sup}}}"#)
    });
    write!(out, "{{\n  \"nodes\": ")?;
    write_array(diagram.nodes.iter().map(node), out)?;
    write!(out, ",\n  \"edges\": ")?;
    write_array(edges, out)?;
    writeln!(out, "\n}}")
}

fn write_array(elements: impl Iterator<Item = String>, out: &mut impl Write) -> io::Result<()> {
    write!(out, "[")?;
    for (position, element) in elements.enumerate() {
        let comma = if position == 0 { "" } else { "," };
        write!(out, "{comma}\n    {element}")?;
    }
    write!(out, "\n  ]")
}

fn node(node: &Node) -> String {
    let others = node.names[1..].iter();
    let others: Vec<_> = others.map(|name| format!("{{{}}}", fields(name))).collect();
    format!(
        r#"{{{}, "empty": {}, "equivalent": [{}]}}"#,
        fields(&node.names[0]),
        node.is_empty,
        others.join(", ")
    )
}

fn fields(name: &Name) -> String {
    let params: Vec<_> = name.params.iter().map(|param| string(param)).collect();
    format!(
        r#""name": {}, "params": [{}], "alias": {}"#,
        string(&name.text),
        params.join(", "),
        name.is_alias
    )
}

/// JSON lets some characters stand that a terminal would obey. Those are escaped too.
fn string(text: &str) -> String {
    let mut escaped = String::new();
    for c in serde_json::Value::from(text).to_string().chars() {
        if is_active(c) {
            escaped.push_str(&format!("\\u{:04x}", u32::from(c)));
        } else {
            escaped.push(c);
        }
    }
    escaped
}
