//! The Hasse diagram of a lattice: a node for each set of equivalent names, and an edge from each
//! node to its direct supertypes.

use std::collections::BTreeSet;

use olt_core::lattice::{Class, DeclId, DeclKind, Lattice, Poset};
use olt_core::limits::Exhausted;
use serde::Serialize;
use serde_json::json;

use crate::escape;

/// The most equivalent names that one label lists.
const NAMES_IN_A_LABEL: usize = 8;

pub struct Diagram {
    /// Supertypes come before their subtypes. Nodes refer to each other by their positions here.
    pub nodes: Vec<Node>,
}

/// One name, or several that are equivalent. What is serialized is the format of `--format json`.
#[derive(Serialize)]
pub struct Node {
    /// The name that was declared first. No other node has it.
    #[serde(flatten)]
    pub first: Name,
    /// Whether the names equal `Never`. An edge to every leaf would say no more, so it has none.
    empty: bool,
    equivalent: Vec<Name>,
    #[serde(skip)]
    pub style: Style,
    #[serde(skip)]
    pub parents: Vec<usize>,
    #[serde(skip)]
    pub children: Vec<usize>,
    /// The number of edges on the longest path up from it.
    #[serde(skip)]
    pub depth: usize,
}

#[derive(Serialize)]
pub struct Name {
    /// Without any `r#` or backticks.
    pub name: String,
    params: Vec<String>,
    alias: bool,
}

/// How the box of a node is drawn.
#[derive(Clone, Copy)]
pub enum Style {
    Plain,
    /// It holds only aliases.
    Alias,
    /// The diagram is drawn around it.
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
        let (mut names, mut members) = (Vec::new(), Vec::new());
        for name in lattice.outline().ids() {
            let it = lattice.outline().declaration(name);
            if it.kind == DeclKind::Nominal || !only_nominal || Some(name) == centre {
                names.push(name);
                members.push(lattice.with_numbered_variables(it.term, it.params.len()));
            }
        }
        let poset = lattice.poset(&members)?;
        let centre = names.iter().position(|&name| Some(name) == centre);
        let centre = centre.map(|member| poset.class_of(member as u32));
        let drawn = match centre {
            Some(centre) => Vec::from_iter(neighbourhood(&poset, centre, depth)),
            None => poset.classes().collect(),
        };

        let mut nodes: Vec<Node> = Vec::new();
        for &class in &drawn {
            let name = |&member: &u32| Name::new(lattice, names[member as usize]);
            let mut names = Vec::from_iter(poset.members(class).iter().map(name));
            let style = match names.iter().all(|name| name.alias) {
                _ if centre == Some(class) => Style::Centre,
                true => Style::Alias,
                false => Style::Plain,
            };
            let empty = poset.empty_class() == Some(class);
            let parents = poset.parents(class).iter().filter(|_| !empty);
            let parents = Vec::from_iter(parents.flat_map(|it| drawn.binary_search(it)));
            let (position, mut depth) = (nodes.len(), 0);
            for &parent in &parents {
                nodes[parent].children.push(position);
                depth = depth.max(nodes[parent].depth + 1);
            }
            nodes.push(Node {
                first: names.remove(0),
                empty,
                equivalent: names,
                style,
                parents,
                children: Vec::new(),
                depth,
            });
        }
        Ok(Self { nodes })
    }

    /// Every edge, as its subtype and its supertype.
    pub fn edges(&self) -> impl Iterator<Item = (usize, usize)> {
        let nodes = self.nodes.iter().enumerate();
        nodes.flat_map(|(sub, node)| node.parents.iter().map(move |&sup| (sub, sup)))
    }

    pub fn json(&self) -> serde_json::Result<String> {
        let name = |node: usize| &self.nodes[node].first.name;
        let edge = |(sub, sup)| json!({ "sub": name(sub), "sup": name(sup) });
        let edges = serde_json::Value::from_iter(self.edges().map(edge));
        let nodes = serde_json::to_string(&self.nodes)?;
        Ok(format!(r#"{{"nodes":{nodes},"edges":{edges}}}"#))
    }
}

impl Node {
    /// The text in its box, such as `List<T> = Seq<T>`, with no character that is not shown.
    pub fn label(&self) -> String {
        let names = [&self.first].into_iter().chain(&self.equivalent);
        let mut parts = Vec::from_iter(names.take(NAMES_IN_A_LABEL).map(Name::with_params));
        let hidden = 1 + self.equivalent.len() - parts.len();
        parts.extend((hidden > 0).then(|| format!("{hidden} more")));
        parts.extend(self.empty.then(|| "Never".to_owned()));
        escape::line(&parts.join(" = "))
    }
}

impl Name {
    fn new(lattice: &Lattice, name: DeclId) -> Self {
        let (outline, declaration) = (lattice.outline(), lattice.outline().declaration(name));
        let param = |&param: &_| outline.sources.name(param).to_owned();
        Self {
            name: outline.name(name).to_owned(),
            params: declaration.params.iter().map(param).collect(),
            alias: declaration.kind.is_alias(),
        }
    }

    fn with_params(&self) -> String {
        match self.params.is_empty() {
            true => self.name.clone(),
            false => format!("{}<{}>", self.name, self.params.join(", ")),
        }
    }
}

/// The classes that are at most `depth` steps above or below `centre`. The empty class has no neighbours.
fn neighbourhood(poset: &Poset, centre: Class, depth: usize) -> BTreeSet<Class> {
    let has_edges = |&class: &Class| poset.empty_class() != Some(class);
    let mut found = BTreeSet::from([centre]);
    for neighbours in [Poset::parents, Poset::children] {
        let mut frontier = Vec::from_iter(Some(centre).filter(has_edges));
        for _ in 0..depth.min(poset.class_count()) {
            let next = frontier.iter().flat_map(|&class| neighbours(poset, class));
            let is_new = |class: &Class| has_edges(class) && found.insert(*class);
            frontier = next.copied().filter(is_new).collect();
        }
    }
    found
}
