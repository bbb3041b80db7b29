//! The Hasse diagram of a lattice's names, and the formats that it is written in.

mod layout;
mod svg;
mod text;

use olt_core::lattice::Lattice;
use olt_core::limits::Exhausted;
use olt_core::poset::{Class, Poset};
use olt_core::terms::{DeclId, Term};

pub use layout::Layout;
pub use svg::svg;
pub use text::{dot, mermaid};

/// The most equivalent names that one box lists.
const NAMES_IN_A_BOX: usize = 8;

/// Boxes, and a line from each to its direct supertypes.
#[derive(Debug, Default)]
pub struct Diagram {
    /// Supertypes come before their subtypes.
    nodes: Vec<Node>,
}

/// One name, or several that are equivalent.
#[derive(Debug)]
struct Node {
    /// The first of the names. No other node has it.
    name: String,
    label: String,
    look: Look,
    /// Positions in [`Diagram::nodes`].
    parents: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Look {
    Plain,
    /// It holds only aliases.
    Alias,
    /// The diagram is drawn around it.
    Centre,
}

/// The part of a diagram that is above or below one name.
#[derive(Clone, Copy, Debug)]
pub struct Around {
    /// The position of the name among those drawn.
    pub name: usize,
    /// The most lines between it and another box.
    pub depth: usize,
}

impl Diagram {
    /// The diagram of some names. A generic name is applied to fresh variables, which all such names
    /// share by position.
    pub fn new(
        lattice: &mut Lattice,
        names: &[DeclId],
        around: Option<Around>,
    ) -> Result<Self, Exhausted> {
        let members: Vec<_> = names.iter().map(|&name| term(lattice, name)).collect();
        let logic = lattice.outline.logic;
        let order = lattice.solver.order(&mut lattice.terms, &members, logic)?;
        let poset = Poset::new(names.len(), &order.edges, &order.empty);

        let centre = around.map(|around| (poset.class_of(around.name as u32), around.depth));
        let drawn = match centre {
            Some((centre, depth)) => neighbourhood(&poset, centre, depth),
            None => poset.classes().collect(),
        };
        let nodes = drawn.iter().map(|&class| {
            let members = poset.members(class).iter();
            let names: Vec<_> = members.map(|&member| names[member as usize]).collect();
            let mut node = Node::new(lattice, &names);
            if centre.is_some_and(|(centre, _)| centre == class) {
                node.look = Look::Centre;
            }
            if poset.empty_class() == Some(class) {
                // A line to every leaf would say no more, and hide the rest.
                node.label.push_str(" = Never");
            } else {
                let parents = poset.parents(class).iter();
                node.parents
                    .extend(parents.filter_map(|parent| drawn.binary_search(parent).ok()));
            }
            node
        });
        Ok(Self {
            nodes: nodes.collect(),
        })
    }

    /// Every line, as the positions of its subtype and its supertype.
    fn edges(&self) -> impl Iterator<Item = (usize, usize)> {
        let nodes = self.nodes.iter().enumerate();
        nodes.flat_map(|(sub, node)| node.parents.iter().map(move |&sup| (sub, sup)))
    }
}

impl Node {
    fn new(lattice: &Lattice, names: &[DeclId]) -> Self {
        let shown = names.iter().take(NAMES_IN_A_BOX);
        let mut labels: Vec<_> = shown.map(|&name| label(lattice, name)).collect();
        if names.len() > NAMES_IN_A_BOX {
            labels.push(format!("{} more", names.len() - NAMES_IN_A_BOX));
        }
        let only_aliases = names
            .iter()
            .all(|&name| lattice.outline.declaration(name).kind.is_alias());
        Self {
            name: lattice.terms.name(names[0]).to_owned(),
            label: labels.join(" = "),
            look: if only_aliases {
                Look::Alias
            } else {
                Look::Plain
            },
            parents: Vec::new(),
        }
    }
}

/// The variables that a generic name is applied to.
fn variables(lattice: &Lattice, name: DeclId) -> Vec<String> {
    let variable = |position| match ["T", "U", "V", "W"].get(position) {
        Some(&letter) => String::from(letter),
        None => format!("T{}", position + 1),
    };
    (0..lattice.terms.params(name).len())
        .map(variable)
        .collect()
}

fn term(lattice: &mut Lattice, name: DeclId) -> Term {
    let mut arguments = Vec::new();
    for variable in variables(lattice, name) {
        let symbol = lattice.terms.symbol(&variable);
        arguments.push(lattice.terms.var(symbol));
    }
    let generic = lattice.outline.declaration(name).term;
    lattice.terms.substitute(generic, &arguments)
}

fn label(lattice: &Lattice, name: DeclId) -> String {
    let (variables, name) = (variables(lattice, name), lattice.terms.name(name));
    if variables.is_empty() {
        name.to_owned()
    } else {
        format!("{name}<{}>", variables.join(", "))
    }
}

/// The classes that are at most `depth` steps above or below `centre`, in ascending order.
fn neighbourhood(poset: &Poset, centre: Class, depth: usize) -> Vec<Class> {
    let mut found = vec![false; poset.class_count()];
    found[centre.index()] = true;
    if poset.empty_class() == Some(centre) {
        return vec![centre];
    }
    for neighbours in [Poset::parents, Poset::children] {
        let mut frontier = vec![centre];
        for _ in 0..depth.min(poset.class_count()) {
            let next = frontier.iter().flat_map(|&class| neighbours(poset, class));
            frontier = next
                .copied()
                .filter(|&class| poset.empty_class() != Some(class))
                .filter(|class| !std::mem::replace(&mut found[class.index()], true))
                .collect();
        }
    }
    poset
        .classes()
        .filter(|class| found[class.index()])
        .collect()
}
