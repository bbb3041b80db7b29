//! The types that a rule can pass through, with the edges that their bounds state.
//!
//! They are the names; the applications that the facts speak of; each constructor applied to the
//! parameters of a source, and to those of a target; and the atoms in the bounds of all these. All
//! sources share their parameters, so an inherited application is instantiated only once.

use olt_core::lattice::{DeclKind, Lattice};
use olt_core::terms::{DeclId, Head, Node, Term, Terms};
use olt_core::util::hash::FastSet;

use super::facts::{Facts, Link, atoms, split};
use super::parameters::{Parameters, Role, Usage};
use super::steps::{INSTANCE, Steps};
use crate::plan::refusal::Refusal;
use crate::plan::rust_types::End;

/// Which vertices the solver relates to each other.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Solve {
    /// Those that facts other than plain bounds call for: none, in a plain lattice.
    AsNeeded,
    /// All, which takes quadratic time.
    All,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct VertexId(pub(super) u32);

impl VertexId {
    #[inline(always)]
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy)]
pub(super) struct Vertex {
    pub(super) term: Term,
    pub(super) usage: Usage,
    /// Whether the solver relates it to all others of which this is true.
    pub(super) is_solved: bool,
}

/// The source or the target of rules, with its vertex.
#[derive(Clone, Copy)]
pub(super) struct Endpoint {
    pub(super) end: End,
    pub(super) vertex: VertexId,
}

#[derive(Default)]
pub(super) struct Graph {
    pub(super) vertices: Vec<Vertex>,
    /// By [`Term::index`].
    ids: Vec<Option<VertexId>>,
    /// From a type to each of its stated supertypes.
    pub(super) parents: Vec<(VertexId, VertexId)>,
    /// Those of them that are [`Link::Forwarded`].
    pub(super) forwarded: Vec<(VertexId, VertexId)>,
    /// From a type to each [`Link::PossibleParent`].
    pub(super) possible_parents: Vec<(VertexId, VertexId)>,
    /// The arguments that are supertypes, under a bound that is a bare parameter.
    pub(super) exposed: Vec<Term>,
    pub(super) sources: Vec<Endpoint>,
    pub(super) targets: Vec<Endpoint>,
    /// Whether all that holds between its vertices follows from `parents` and variance.
    pub(super) is_plain: bool,
}

impl Graph {
    /// The graph around some names with their normal forms, unless there is no constructor.
    pub(super) fn new(
        lattice: &mut Lattice,
        names: &[(DeclId, Term)],
        solve: Solve,
        parameters: &mut Parameters,
        steps: &mut Steps,
    ) -> Result<Option<Self>, Refusal> {
        let outline = lattice.outline();
        let is_constructor =
            |decl: &DeclId| outline.declaration(*decl).kind == DeclKind::Constructor;
        let constructors: Vec<_> = outline.ids().filter(is_constructor).collect();
        let stated = stated_applications(lattice, names);
        if constructors.is_empty() && stated.is_empty() {
            return Ok(None);
        }
        let is_alias = |name: &&(DeclId, Term)| outline.declaration(name.0).kind.is_alias();
        let aliases = Vec::from_iter(names.iter().filter(is_alias).map(|name| name.1));
        let facts = Facts::new(lattice.terms(), lattice.theory(), &aliases);
        if facts.take_too_many_rules(lattice.terms()) {
            return Err(Refusal::TooManyImpls);
        }
        let mut builder = Builder {
            graph: Self {
                is_plain: facts.is_plain,
                ..Self::default()
            },
            terms: lattice.terms_mut(),
            facts: &facts,
            parameters,
            steps,
            heads: FastSet::default(),
        };
        for application in stated {
            builder.add(application);
        }
        for constructor in constructors {
            builder.add_constructor(Head::Declared(constructor));
        }
        builder.finish(names, solve).map(Some)
    }

    #[inline(always)]
    pub(super) fn vertex(&self, id: VertexId) -> Vertex {
        self.vertices[id.index()]
    }

    /// The pairs of applications that have one constructor, which variance may relate.
    pub(super) fn count_pairs(&self, terms: &Terms) -> usize {
        let mut applications = vec![0_usize; terms.node_count()];
        for vertex in self
            .vertices
            .iter()
            .filter(|it| !it.usage.mentions_target())
        {
            applications[terms.atom(vertex.term).node_index()] += 1;
        }
        applications
            .iter()
            .map(|count| count * count.saturating_sub(1))
            .sum()
    }

    pub(super) fn ids(&self) -> impl Iterator<Item = VertexId> + use<> {
        (0..self.vertices.len() as u32).map(VertexId)
    }

    #[inline(always)]
    pub(super) fn find(&self, term: Term) -> Option<VertexId> {
        if term.index() < self.ids.len() {
            self.ids[term.index()]
        } else {
            None
        }
    }
}

/// The applications without parameters in the facts and in the aliases, outside all constructors.
fn stated_applications(lattice: &Lattice, names: &[(DeclId, Term)]) -> Vec<Term> {
    let (terms, theory) = (lattice.terms(), lattice.theory());
    let mut roots = Vec::from_iter(names.iter().map(|name| name.1));
    for axiom in &theory.axioms {
        roots.extend([axiom.sub, axiom.sup]);
    }
    for list in &theory.disjoint {
        roots.extend_from_slice(&list.members);
    }
    roots.retain(|&root| !matches!(terms.node(root), Node::Name(_)));
    let mut applications = atoms(terms, &roots);
    applications.retain(|&atom| matches!(terms.node(atom), Node::Apply(_)));
    applications
}

struct Builder<'a> {
    graph: Graph,
    terms: &'a mut Terms,
    facts: &'a Facts,
    parameters: &'a mut Parameters,
    steps: &'a mut Steps,
    /// The constructors that have their endpoints.
    heads: FastSet<Head>,
}

impl Builder<'_> {
    fn finish(mut self, names: &[(DeclId, Term)], solve: Solve) -> Result<Graph, Refusal> {
        let mut links = self.facts.links.clone();
        self.instantiate_bounds(Role::Source, true, &mut links)?;
        self.instantiate_bounds(Role::Target, solve == Solve::All, &mut links)?;

        // Nothing need be said of `Never` as a source, or of `Any` as a target.
        self.add_endpoint(Role::Source, End::Any, Term::ANY);
        self.add_endpoint(Role::Target, End::Never, Term::NEVER);
        for &(decl, normal) in names {
            self.add_endpoint(Role::Source, End::Name(decl), normal);
            self.add_endpoint(Role::Target, End::Name(decl), normal);
        }
        for &(owner, link, atom) in &links {
            let edge = (self.add(owner), self.add(atom));
            match link {
                Link::Parent => self.graph.parents.push(edge),
                Link::Forwarded => {
                    self.graph.parents.push(edge);
                    self.graph.forwarded.push(edge);
                }
                Link::PossibleParent => self.graph.possible_parents.push(edge),
                Link::Lower => {}
            }
        }
        if solve == Solve::All {
            self.graph
                .vertices
                .iter_mut()
                .for_each(|it| it.is_solved = true);
        } else if !self.graph.is_plain {
            self.choose_solved(&links);
        }
        Ok(self.graph)
    }

    /// Leaves to the solver the sources, and whatever they may be below by more than inheritance.
    fn choose_solved(&mut self, links: &[(Term, Link, Term)]) {
        let graph = &self.graph;
        let mut solved = vec![Term::NEVER];
        solved.extend_from_slice(&self.facts.general);
        solved.extend(graph.sources.iter().map(|it| graph.vertex(it.vertex).term));
        let targets = graph.targets.iter().map(|it| graph.vertex(it.vertex).term);
        solved.extend(targets.filter(|&target| has_lower_bound(self.terms, self.facts, target)));
        // A `where` may hold for these arguments, and so for all that variance puts below them.
        let owners = graph.possible_parents.iter().map(|it| graph.vertex(it.0));
        solved.extend(owners.filter(|it| it.usage.is_ground()).map(|it| it.term));
        for term in solved {
            self.solve(term);
        }
        // An owner's links come after those that led to it.
        for &(owner, link, atom) in links {
            let is_solved = |id| self.graph.vertex(id).is_solved;
            if link == Link::Lower && self.graph.find(owner).is_some_and(is_solved) {
                self.solve(atom);
            }
        }
    }

    fn solve(&mut self, term: Term) {
        let id = self.add(term);
        self.graph.vertices[id.index()].is_solved = true;
    }

    fn add(&mut self, term: Term) -> VertexId {
        let graph = &mut self.graph;
        if let Some(id) = graph.find(term) {
            return id;
        }
        let id = VertexId(graph.vertices.len() as u32);
        if graph.ids.len() <= term.index() {
            graph.ids.resize(2 * term.index() + 2, None);
        }
        graph.ids[term.index()] = Some(id);
        graph.vertices.push(Vertex {
            term,
            usage: self.parameters.usage(self.terms, term),
            is_solved: false,
        });
        id
    }

    fn add_endpoint(&mut self, role: Role, end: End, term: Term) {
        let vertex = self.add(term);
        match role {
            Role::Source => self.graph.sources.push(Endpoint { end, vertex }),
            Role::Target => self.graph.targets.push(Endpoint { end, vertex }),
        }
    }

    fn add_constructor(&mut self, head: Head) {
        if self.heads.insert(head) {
            for role in [Role::Source, Role::Target] {
                let applied = self.parameters.apply(self.terms, head, role);
                self.add_endpoint(role, End::Constructor(head), applied);
            }
        }
    }

    /// Adds the atoms in the bounds of the applications on one side, and in the bounds of those.
    /// What has no parameters counts as a source. Without `upper`, only lower bounds are followed.
    fn instantiate_bounds(
        &mut self,
        role: Role,
        upper: bool,
        links: &mut Vec<(Term, Link, Term)>,
    ) -> Result<(), Refusal> {
        let mut next = 0;
        while let Some(&Vertex { term, usage, .. }) = self.graph.vertices.get(next) {
            next += 1;
            let Node::Apply(head) = self.terms.node(term) else {
                continue;
            };
            if usage.mentions_target() != (role == Role::Target) {
                continue;
            }
            let Head::Declared(constructor) = head else {
                self.add_constructor(head);
                continue;
            };
            let (arguments, first) = (self.terms.operands(term).to_vec(), links.len());
            for &(link, atom) in self.facts.bounds_of(constructor) {
                if upper || link == Link::Lower {
                    self.steps.spend(INSTANCE)?;
                    self.instantiate(term, link, atom, &arguments, links);
                }
            }
            if links.len() > first + 1 {
                links[first..].sort_by_key(|link| link.2);
            }
            for link in &links[first..] {
                if !matches!(self.terms.node(link.2), Node::Name(_)) {
                    self.add(link.2);
                }
            }
        }
        Ok(())
    }

    fn instantiate(
        &mut self,
        owner: Term,
        link: Link,
        atom: Term,
        arguments: &[Term],
        links: &mut Vec<(Term, Link, Term)>,
    ) {
        let instance = substitute(self.terms, atom, arguments, SHALLOW);
        if !matches!(self.terms.node(atom), Node::Param(_)) {
            return links.push((owner, link, instance));
        }
        // The bound is whatever the argument is, and so may be compound.
        match link {
            Link::Parent | Link::Forwarded => {
                let (parts, is_plain) = split(self.terms, instance);
                self.graph.is_plain &= is_plain;
                for (link, atom) in parts {
                    self.graph.exposed.push(atom);
                    links.push((owner, link, atom));
                }
            }
            _ => links.extend(
                atoms(self.terms, &[instance])
                    .into_iter()
                    .map(|it| (owner, link, it)),
            ),
        }
    }
}

fn has_lower_bound(terms: &Terms, facts: &Facts, ty: Term) -> bool {
    let is_lower = |bound: &(Link, Term)| bound.0 == Link::Lower;
    matches!(terms.node(ty), Node::Apply(Head::Declared(it)) if facts.bounds_of(it).iter().any(is_lower))
}

/// The levels of applications that [`substitute`] rebuilds by recursion.
const SHALLOW: usize = 3;

/// [`Terms::substitute`], without the tables that it needs for deep and shared terms.
fn substitute(terms: &mut Terms, body: Term, arguments: &[Term], levels: usize) -> Term {
    match terms.node(body) {
        _ if !terms.has_params(body) => body,
        Node::Param(position) => arguments[position as usize].negated_if(body.is_negated()),
        Node::Apply(head) if levels > 0 => {
            let mut operands = terms.operands(body).to_vec();
            for operand in &mut operands {
                *operand = substitute(terms, *operand, arguments, levels - 1);
            }
            terms.apply(head, &operands).negated_if(body.is_negated())
        }
        _ => terms.substitute(body, arguments),
    }
}
