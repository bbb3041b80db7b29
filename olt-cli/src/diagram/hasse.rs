//! The Hasse diagram of a lattice: a node for each set of equivalent names, and an edge from each
//! node to its direct supertypes.

use olt_core::lattice::{Class, DeclId, DeclKind, Lattice, Outline, Poset, Term};
use olt_core::limits::Exhausted;

use crate::escape;
use crate::index::index_type;

/// The most equivalent names that one label lists.
const NAMES_IN_A_LABEL: usize = 8;

index_type! {
    /// A position in [`Diagram::nodes`].
    NodeId
}

#[derive(Debug)]
pub struct Diagram {
    /// Supertypes come before their subtypes.
    pub nodes: Vec<Node>,
}

/// One name, or several that are equivalent.
#[derive(Debug)]
pub struct Node {
    /// At least one, in the order of declaration.
    pub names: Vec<Name>,
    /// Whether the names equal `Never`. An edge to every leaf would say no more, so it has none.
    pub is_empty: bool,
    /// Whether the diagram is drawn around it.
    pub is_centre: bool,
    pub parents: Vec<NodeId>,
}

#[derive(Debug, serde::Serialize)]
pub struct Name {
    /// Without any `r#` or backticks.
    #[serde(rename = "name")]
    pub text: String,
    pub params: Vec<String>,
    #[serde(rename = "alias")]
    pub is_alias: bool,
}

/// How the box of a node is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Plain,
    /// It holds only aliases.
    Alias,
    Centre,
}

impl Diagram {
    /// With a `centre`, it has only the names that are at most `depth` edges above or below that one.
    /// `only_nominal` leaves out aliases and generic names, other than the centre.
    pub fn new(
        lattice: &mut Lattice,
        centre: Option<DeclId>,
        depth: usize,
        only_nominal: bool,
    ) -> Result<Self, Exhausted> {
        let mut names = Vec::from_iter(lattice.outline().ids());
        names.retain(|&name| {
            let is_nominal = lattice.outline().declaration(name).kind == DeclKind::Nominal;
            is_nominal || !only_nominal || Some(name) == centre
        });
        let members: Vec<_> = names.iter().map(|&name| term(lattice, name)).collect();
        let poset = lattice.poset(&members)?;

        let centre = names.iter().position(|&name| Some(name) == centre);
        let centre = centre.map(|member| poset.class_of(member as u32));
        let drawn = match centre {
            Some(centre) => neighbourhood(&poset, centre, depth),
            None => poset.classes().collect(),
        };
        let name = |&member: &u32| Name::new(lattice.outline(), names[member as usize]);
        let node_of = |class: &Class| drawn.binary_search(class).ok().map(NodeId);
        let nodes = drawn.iter().map(|&class| {
            let is_empty = poset.empty_class() == Some(class);
            let parents = if is_empty { &[] } else { poset.parents(class) };
            Node {
                names: poset.members(class).iter().map(name).collect(),
                is_empty,
                is_centre: centre == Some(class),
                parents: parents.iter().filter_map(node_of).collect(),
            }
        });
        Ok(Self {
            nodes: nodes.collect(),
        })
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = NodeId> + use<> {
        NodeId::all(self.nodes.len())
    }

    /// Every edge, as its subtype and its supertype.
    pub fn edges(&self) -> impl Iterator<Item = (NodeId, NodeId)> {
        let nodes = self.ids().zip(&self.nodes);
        nodes.flat_map(|(sub, node)| node.parents.iter().map(move |&sup| (sub, sup)))
    }

    /// For each node, its direct subtypes.
    pub fn children(&self) -> Vec<Vec<NodeId>> {
        let mut children = vec![Vec::new(); self.nodes.len()];
        for (sub, sup) in self.edges() {
            children[sup].push(sub);
        }
        children
    }

    /// For each node, the number of edges on the longest path up from it.
    pub fn depths(&self) -> Vec<usize> {
        let mut depths: Vec<usize> = Vec::new();
        for node in &self.nodes {
            let below_parents = node.parents.iter().map(|&parent| depths[parent] + 1);
            depths.push(below_parents.max().unwrap_or(0));
        }
        depths
    }
}

impl Node {
    /// The first of the names. No other node has it.
    pub fn name(&self) -> &str {
        &self.names[0].text
    }

    /// The text in its box, such as `List<T> = Seq<T>`, with no character that is not shown.
    pub fn label(&self) -> String {
        let shown = self.names.iter().take(NAMES_IN_A_LABEL);
        let mut parts: Vec<_> = shown.map(Name::with_params).collect();
        if self.names.len() > NAMES_IN_A_LABEL {
            parts.push(format!("{} more", self.names.len() - NAMES_IN_A_LABEL));
        }
        if self.is_empty {
            parts.push("Never".to_owned());
        }
        escape::line(&parts.join(" = "))
    }

    pub fn style(&self) -> Style {
        if self.is_centre {
            Style::Centre
        } else if self.names.iter().all(|name| name.is_alias) {
            Style::Alias
        } else {
            Style::Plain
        }
    }
}

impl Name {
    fn new(outline: &Outline, name: DeclId) -> Self {
        let declaration = outline.declaration(name);
        let param = |&param: &_| outline.sources.name(param).to_owned();
        Self {
            text: outline.name(name).to_owned(),
            params: declaration.params.iter().map(param).collect(),
            is_alias: declaration.kind.is_alias(),
        }
    }

    fn with_params(&self) -> String {
        if self.params.is_empty() {
            self.text.clone()
        } else {
            format!("{}<{}>", self.text, self.params.join(", "))
        }
    }
}

/// A generic name is applied to variables, which all such names share by position.
fn term(lattice: &mut Lattice, name: DeclId) -> Term {
    let declaration = lattice.outline().declaration(name);
    let (generic, arity) = (declaration.term, declaration.params.len());
    lattice.with_numbered_variables(generic, arity)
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
