//! The hierarchy on the page of a lattice's module: a picture, or the top of it as a list.

use olt_core::lattice::Poset;

use super::markdown::{escaped, link};
use super::picture::{self, Node};
use crate::input::{Module, Name};

/// The most entries in the list.
const ENTRIES: usize = 100;

/// The most levels in the list.
const LEVELS: usize = 6;

/// The section, which is empty unless a name has a supertype.
pub(super) fn of_module(module: &Module<'_>, order: &Poset) -> String {
    let (mut nodes, mut roots) = (Vec::<Node>::new(), Vec::new());
    let mut positions = vec![0; order.class_count()];
    let is_inhabited = |class: &_| order.empty_class() != Some(*class);
    for class in order.classes().filter(is_inhabited) {
        let parents = Vec::from_iter(order.parents(class).iter().map(|it| positions[it.index()]));
        if parents.is_empty() && !order.children(class).iter().any(is_inhabited) {
            continue;
        }
        let (position, mut node) = (nodes.len(), node(module, order.members(class)));
        match parents.iter().rev().max_by_key(|&&it| nodes[it].depth) {
            Some(&deepest) => {
                node.depth = nodes[deepest].depth + 1;
                nodes[deepest].children.push(position);
            }
            None => roots.push(position),
        }
        positions[class.index()] = position;
        nodes.push(Node { parents, ..node });
    }
    let above = |level: usize| nodes.iter().filter(|it| it.depth < level).count();
    let section = match picture::draw(&nodes, &roots) {
        _ if nodes.is_empty() => return String::new(),
        Some(picture) => format!("Each type is to the right of its supertypes.\n\n {picture}"),
        None => {
            let levels = (1..=LEVELS).rfind(|&it| above(it) <= ENTRIES);
            let list = list(&nodes, &roots, levels.unwrap_or(1));
            format!("Each type is under one of its supertypes.\n\n{list}")
        }
    };
    format!("\n\n # Hierarchy\n\n {section}")
}

/// One box for some equivalent names, which leads to the first.
fn node(module: &Module<'_>, members: &[u32]) -> Node {
    let label = |name: &Name| match name.has_params() {
        true => format!("{}<{}>", name.text(), name.params.join(", ")),
        false => name.text().to_owned(),
    };
    let first = &module.names[members[0] as usize];
    let label = match *members {
        [_] => label(first),
        [_, second] => format!(
            "{} = {}",
            label(first),
            label(&module.names[second as usize])
        ),
        _ => format!("{} = …", label(first)),
    };
    // Links in the docs of a module start outside it.
    let path = format!("self::{}::", module.header.name);
    let width = |it: char| if it < '\u{1100}' { 1 } else { 2 };
    Node {
        characters: label.chars().map(width).sum(),
        markdown: match module.layer.parts.markers {
            true => link(&escaped(&label), &path, first),
            false => escaped(&label),
        },
        is_alias: first.kind.is_alias(),
        ..Node::default()
    }
}

/// Some siblings in the tree, with what is under them down to a number of `levels`.
fn list(nodes: &[Node], siblings: &[usize], levels: usize) -> String {
    let mut text = String::new();
    for node in siblings.iter().take(ENTRIES).map(|&it| &nodes[it]) {
        let below = match node.children.len() {
            0 => "\n".to_owned(),
            _ if node.depth + 1 < levels => format!("\n{}", list(nodes, &node.children, levels)),
            count => format!(", and {count} directly under it\n"),
        };
        text += &format!(
            " {}- <code>{}</code>{below}",
            "  ".repeat(node.depth),
            node.markdown
        );
    }
    if siblings.len() > ENTRIES {
        text += &format!(" - and {} more\n", siblings.len() - ENTRIES);
    }
    text
}
