//! Writes a diagram as JSON.

use std::io::{self, Write};

use serde::Serialize;

use super::hasse::{Diagram, Name};
use crate::escape;

#[derive(Serialize)]
struct Graph<'a> {
    nodes: Vec<Node<'a>>,
    edges: Vec<Edge<'a>>,
}

#[derive(Serialize)]
struct Node<'a> {
    #[serde(flatten)]
    first: &'a Name,
    empty: bool,
    equivalent: &'a [Name],
}

#[derive(Serialize)]
struct Edge<'a> {
    sub: &'a str,
    sup: &'a str,
}

pub fn write(diagram: &Diagram, out: &mut impl Write) -> io::Result<()> {
    let nodes = diagram.nodes.iter().map(|node| Node {
        first: &node.names[0],
        empty: node.is_empty,
        equivalent: &node.names[1..],
    });
    let edges = diagram.edges().map(|(sub, sup)| Edge {
        sub: diagram.nodes[sub].name(),
        sup: diagram.nodes[sup].name(),
    });
    let (nodes, edges) = (nodes.collect(), edges.collect());
    let json = serde_json::to_string(&Graph { nodes, edges })?;
    writeln!(out, "{}", escape::json(&json))
}
