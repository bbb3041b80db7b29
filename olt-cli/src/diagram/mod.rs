//! The Hasse diagram of a lattice's names, and the formats that it is written in.

mod layout;
mod svg;
mod text;

use olt_core::lattice::{DeclKind, Lattice, Outline};
use olt_core::limits::Exhausted;
use olt_core::poset::{Class, Poset};
use olt_core::terms::{DeclId, Term};

pub use layout::Layout;
pub use svg::svg;
pub use text::{dot, mermaid};

/// The most equivalent names that one box lists.
const NAMES_IN_A_BOX: usize = 8;

/// Boxes, and a line from each to its direct supertypes.
#[derive(Debug)]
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

/// Which names a diagram shows.
#[derive(Clone, Copy, Debug)]
pub struct Selection {
    /// If there is one, only this name and those above or below it.
    pub centre: Option<DeclId>,
    /// The most lines between the centre and another box.
    pub depth: usize,
    /// Whether to leave out aliases and generic names, other than the centre.
    pub only_nominal: bool,
}

impl Selection {
    fn candidates(self, outline: &Outline) -> Vec<DeclId> {
        let is_nominal = |name| outline.declaration(name).kind == DeclKind::Nominal;
        let is_wanted =
            |&name: &_| !self.only_nominal || is_nominal(name) || Some(name) == self.centre;
        outline.ids().filter(is_wanted).collect()
    }
}

impl Diagram {
    pub fn new(lattice: &mut Lattice, selection: Selection) -> Result<Self, Exhausted> {
        let names = selection.candidates(lattice.outline());
        let members: Vec<_> = names.iter().map(|&name| term(lattice, name)).collect();
        let poset = lattice.poset(&members)?;

        let centre = names
            .iter()
            .position(|&name| Some(name) == selection.centre);
        let centre = centre.map(|member| poset.class_of(member as u32));
        let drawn = match centre {
            Some(centre) => neighbourhood(&poset, centre, selection.depth),
            None => poset.classes().collect(),
        };
        let nodes = drawn.iter().map(|&class| {
            let members = poset.members(class).iter();
            let names: Vec<_> = members.map(|&member| names[member as usize]).collect();
            let mut node = Node::new(lattice.outline(), &names);
            if centre == Some(class) {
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
    fn new(outline: &Outline, names: &[DeclId]) -> Self {
        let shown = names.iter().take(NAMES_IN_A_BOX);
        let mut labels: Vec<_> = shown.map(|&name| label(outline, name)).collect();
        if names.len() > NAMES_IN_A_BOX {
            labels.push(format!("{} more", names.len() - NAMES_IN_A_BOX));
        }
        let only_aliases = names
            .iter()
            .all(|&name| outline.declaration(name).kind.is_alias());
        Self {
            name: outline.name(names[0]).to_owned(),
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

/// A generic name is applied to variables, which all such names share by position.
fn term(lattice: &mut Lattice, name: DeclId) -> Term {
    let declaration = lattice.outline().declaration(name);
    let (generic, arity) = (declaration.term, declaration.params.len());
    let terms = lattice.terms_mut();
    let variable = |position: usize| {
        let symbol = terms.symbol(&position.to_string());
        terms.var(symbol)
    };
    let arguments: Vec<_> = (0..arity).map(variable).collect();
    terms.substitute(generic, &arguments)
}

fn label(outline: &Outline, name: DeclId) -> String {
    let params = outline.declaration(name).params.iter();
    let params: Vec<_> = params.map(|&param| outline.sources.name(param)).collect();
    match outline.name(name) {
        name if params.is_empty() => name.to_owned(),
        name => format!("{name}<{}>", params.join(", ")),
    }
}

/// The classes that are at most `depth` steps above or below `centre`, in ascending order.
fn neighbourhood(poset: &Poset, centre: Class, depth: usize) -> Vec<Class> {
    if poset.empty_class() == Some(centre) {
        return vec![centre];
    }
    let mut found = vec![false; poset.class_count()];
    found[centre.index()] = true;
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
