//! The types that rules can pass through, in the order that the solver gives them.
//!
//! They are the names; the applications that the facts speak of; each constructor applied to the
//! parameters of a source, and to those of a target; and the applications in the bounds of all these.

use std::hash::BuildHasherDefault;

use indexmap::IndexSet;
use olt_core::hash::{FastHasher, FastMap};
use olt_core::lattice::{DeclKind, Lattice};
use olt_core::limits::{Exhausted, INSTANCES};
use olt_core::poset::{Lists, Poset};
use olt_core::terms::{DeclId, Head, Node, Term, Terms};
use olt_core::theory::Theory;

use super::{End, Station};
use crate::naming::RESERVED;

type OrderedSet<T> = IndexSet<T, BuildHasherDefault<FastHasher>>;

/// How many parameters of a source, and of a target, it takes to spell a type.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Parameters([usize; 2]);

impl Parameters {
    pub(super) fn are_among(self, others: Self) -> bool {
        self.0[0] <= others.0[0] && self.0[1] <= others.0[1]
    }
}

/// A type on the diagram.
#[derive(Clone, Copy)]
pub(super) struct Vertex {
    pub(super) term: Term,
    /// [`Terms::atom`] of an application, and `Any` for every other type.
    pub(super) atom: Term,
    pub(super) is_parameter: bool,
    pub(super) parameters: Parameters,
}

impl Vertex {
    pub(super) fn is_ground(self) -> bool {
        self.parameters == Parameters::default()
    }
}

pub(super) struct Diagram {
    /// Its members are the positions of the vertices.
    pub(super) poset: Poset,
    vertices: Vec<Vertex>,
    pub(super) sources: Vec<Station>,
    pub(super) targets: Vec<Station>,
    targets_at: Lists<Station>,
    /// The applications without parameters, by atom.
    instances: FastMap<Term, Vec<u32>>,
    /// The parameters of a source, and those of a target, in ascending order.
    parameters: [Vec<Term>; 2],
}

impl Diagram {
    /// The diagram around some names with their normal forms, unless there is no constructor.
    pub(super) fn new(
        lattice: &mut Lattice,
        names: &[(DeclId, Term)],
    ) -> Result<Option<Self>, Exhausted> {
        let mut roots = stated_types(lattice.theory());
        roots.extend(names.iter().map(|name| name.1));
        let mut builder = Builder {
            types: OrderedSet::default(),
            stations: [Vec::new(), Vec::new()],
            parameters: [Vec::new(), Vec::new()],
            heads: OrderedSet::default(),
        };
        builder.add_atoms(lattice.terms(), &roots);
        for decl in lattice.outline().ids() {
            if let DeclKind::Constructor = lattice.outline().declaration(decl).kind {
                builder.add_constructor(lattice.terms_mut(), Head::Declared(decl));
            }
        }
        if builder.types.is_empty() {
            return Ok(None);
        }
        builder.add_bounds(lattice)?;
        // Nothing need be said of `Never` as a source, or of `Any` as a target.
        builder.add_station(0, End::Any, Term::ANY);
        builder.add_station(1, End::Never, Term::NEVER);
        for &(decl, normal) in names {
            for side in 0..2 {
                builder.add_station(side, End::Name(decl), normal);
            }
        }
        builder.finish(lattice).map(Some)
    }

    pub(super) fn vertex(&self, position: u32) -> Vertex {
        self.vertices[position as usize]
    }

    pub(super) fn targets_at(&self, position: u32) -> &[Station] {
        self.targets_at.get(position as usize)
    }

    /// The applications without parameters of a vertex's constructor.
    pub(super) fn instances_of(&self, vertex: Vertex) -> &[u32] {
        self.instances.get(&vertex.atom).map_or(&[], Vec::as_slice)
    }

    pub(super) fn parameters_in(&self, terms: &Terms, types: &[Term]) -> Parameters {
        // A node is younger than its operands, so one that is older than all parameters has none.
        let oldest = self.parameters[0].first();
        let nodes = terms.reachable(types, |node| oldest.is_some_and(|&oldest| node >= oldest));
        Parameters(self.parameters.each_ref().map(|parameters| {
            let positions = nodes.iter().flat_map(|node| parameters.binary_search(node));
            positions.max().map_or(0, |last| last + 1)
        }))
    }
}

/// The types in the facts that have no parameters, but for plain names.
fn stated_types(theory: &Theory) -> Vec<Term> {
    let mut types = Vec::new();
    for axiom in &theory.axioms {
        types.push(axiom.sub);
        types.push(axiom.sup);
    }
    for group in &theory.disjoint {
        types.extend_from_slice(&group.members);
    }
    types
}

struct Builder {
    types: OrderedSet<Term>,
    /// The sources, and the targets.
    stations: [Vec<Station>; 2],
    parameters: [Vec<Term>; 2],
    heads: OrderedSet<Head>,
}

impl Builder {
    /// Adds the applications and parameters that unions, intersections and negations are made of.
    fn add_atoms(&mut self, terms: &Terms, roots: &[Term]) {
        let is_name = |root: &Term| matches!(terms.node(*root), Node::Name(_));
        let roots: Vec<_> = roots
            .iter()
            .copied()
            .filter(|root| !is_name(root))
            .collect();
        for node in terms.boolean_nodes(&roots) {
            if let Node::Apply(_) | Node::Var(_) = terms.node(node) {
                self.types.insert(node);
            }
        }
    }

    fn add_station(&mut self, side: usize, end: End, term: Term) {
        let vertex = self.types.insert_full(term).0 as u32;
        self.stations[side].push(Station { end, vertex });
    }

    fn add_constructor(&mut self, terms: &mut Terms, head: Head) {
        if !self.heads.insert(head) {
            return;
        }
        let arity = match head {
            Head::Declared(decl) => terms.params(decl).len(),
            Head::Function(inputs) => inputs as usize + 1,
            Head::Tuple(length) => length as usize,
            Head::Field(_) => 1,
        };
        for (side, letter) in ['t', 'u'].into_iter().enumerate() {
            for position in self.parameters[side].len()..arity {
                let name = terms.symbol(&format!("{RESERVED}_{letter}{position}"));
                self.parameters[side].push(terms.var(name));
            }
            let applied = terms.apply(head, &self.parameters[side][..arity]);
            self.add_station(side, End::Constructor(head), applied);
        }
    }

    /// Adds the bounds of every application, and of those that this adds.
    fn add_bounds(&mut self, lattice: &mut Lattice) -> Result<(), Exhausted> {
        let bounds = lattice.theory().bounds.iter();
        let bodies: Vec<_> = bounds.map(|it| (it.constructor.0, it.body)).collect();
        let terms = lattice.terms_mut();
        let bodies = Lists::grouped(terms.decl_count(), &bodies);
        let (mut next, mut instances) = (0, 0);
        while let Some(&term) = self.types.get_index(next) {
            next += 1;
            let Node::Apply(head) = terms.node(term) else {
                continue;
            };
            self.add_constructor(terms, head);
            let Head::Declared(decl) = head else { continue };
            let arguments = terms.operands(term).to_vec();
            for &body in bodies.get(decl.index()) {
                instances += 1;
                if instances > INSTANCES {
                    return Err(Exhausted::Instances);
                }
                let instance = terms.substitute(body, &arguments);
                self.add_atoms(terms, &[instance]);
            }
        }
        Ok(())
    }

    fn finish(self, lattice: &mut Lattice) -> Result<Diagram, Exhausted> {
        let types: Vec<_> = self.types.into_iter().collect();
        let poset = lattice.poset(&types)?;
        let [sources, targets] = self.stations;
        let placed: Vec<_> = targets.iter().map(|it| (it.vertex, *it)).collect();
        let mut diagram = Diagram {
            poset,
            vertices: Vec::new(),
            sources,
            targets,
            targets_at: Lists::grouped(types.len(), &placed),
            instances: FastMap::default(),
            parameters: self.parameters,
        };
        let terms = lattice.terms();
        for (position, term) in (0..).zip(types) {
            let is_applied = End::of_structure(terms, term).is_some_and(End::is_constructor);
            let vertex = Vertex {
                term,
                atom: if is_applied {
                    terms.atom(term)
                } else {
                    Term::ANY
                },
                is_parameter: matches!(terms.node(term), Node::Var(_)),
                parameters: diagram.parameters_in(terms, &[term]),
            };
            if is_applied && vertex.is_ground() {
                diagram
                    .instances
                    .get_or(vertex.atom, Default::default)
                    .push(position);
            }
            diagram.vertices.push(vertex);
        }
        Ok(diagram)
    }
}
