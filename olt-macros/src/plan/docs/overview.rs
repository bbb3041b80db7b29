//! The hierarchy on the page of a lattice's module: a picture, or the top of it as a list.

use olt_core::lattice::{Class, Poset};

use super::markdown::{escaped, link};
use super::picture::{self, Node};
use crate::input::{Module, Name};

/// The most entries in the list.
const ENTRIES: usize = 100;

/// The most levels in the list.
const LEVELS: usize = 6;

/// The section, unless no name has a supertype.
pub(super) fn of_module(module: &Module<'_>, order: &Poset) -> Option<String> {
    let (mut nodes, mut positions) = (Vec::new(), vec![0; order.class_count()]);
    for class in order.classes() {
        let is_empty = |class: &Class| order.empty_class() == Some(*class);
        let has_lines =
            !order.parents(class).is_empty() || !order.children(class).iter().all(is_empty);
        if has_lines && !is_empty(&class) {
            positions[class.index()] = nodes.len();
            nodes.push(node(module, order, class, &positions));
        }
    }
    if nodes.is_empty() {
        return None;
    }
    let section = match picture::draw(&nodes) {
        Some(picture) => format!("Each type is to the right of its supertypes.\n\n {picture}"),
        None => format!(
            "Each type is under one of its supertypes.\n\n{}",
            list(&nodes)
        ),
    };
    Some(format!("\n\n # Hierarchy\n\n {section}"))
}

/// One box for the names of a class, which leads to the first.
fn node(module: &Module<'_>, order: &Poset, class: Class, positions: &[usize]) -> Node {
    let name = |member: u32| &module.names[member as usize];
    let first = name(order.first_member(class));
    let label = match *order.members(class) {
        [_, second] => format!("{} = {}", label(first), label(name(second))),
        [_] => label(first),
        _ => format!("{} = …", label(first)),
    };
    // Links in the docs of a module start outside it.
    let path = format!("self::{}::", module.header.name);
    let text = escaped(&label);
    let parents = order.parents(class).iter().map(|it| positions[it.index()]);
    let width = |it: char| if it < '\u{1100}' { 1 } else { 2 };
    Node {
        columns: label.chars().map(width).sum(),
        markdown: match module.layer.parts.markers {
            true => link(&text, &path, first),
            false => text,
        },
        is_alias: first.kind.is_alias(),
        parents: parents.collect(),
    }
}

fn label(name: &Name) -> String {
    match name.has_params() {
        true => format!("{}<{}>", name.text(), name.params.join(", ")),
        false => name.text().to_owned(),
    }
}

/// As many levels as fit, of the tree in which each node has only its first parent.
fn list(nodes: &[Node]) -> String {
    let (mut children, mut roots) = (vec![Vec::new(); nodes.len()], Vec::new());
    let (mut depths, mut widths) = (Vec::<usize>::new(), [0; LEVELS + 1]);
    for (position, node) in nodes.iter().enumerate() {
        let parent = node.parents.first();
        parent
            .map_or(&mut roots, |&it| &mut children[it])
            .push(position);
        depths.push(parent.map_or(0, |&it| LEVELS.min(depths[it] + 1)));
        widths[depths[position]] += 1;
    }
    let fits = |levels: &usize| widths[..*levels].iter().sum::<usize>() <= ENTRIES;
    let levels = (1..=LEVELS).rfind(fits).unwrap_or(1);

    let mut text = String::new();
    let mut pending = roots[..roots.len().min(ENTRIES)].to_vec();
    pending.reverse();
    while let Some(position) = pending.pop() {
        let (indent, below) = ("  ".repeat(depths[position]), &children[position]);
        text += &format!(" {indent}- <code>{}</code>", nodes[position].markdown);
        if depths[position] + 1 < levels {
            pending.extend(below.iter().rev());
        } else if !below.is_empty() {
            text += &format!(", and {} directly under it", below.len());
        }
        text.push('\n');
    }
    if roots.len() > ENTRIES {
        text += &format!(" - and {} more\n", roots.len() - ENTRIES);
    }
    text
}
