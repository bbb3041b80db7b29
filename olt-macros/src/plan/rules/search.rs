//! Follows the paths from each source up the diagram, and keeps the best rule for each target.

use olt_core::graph::Lists;
use olt_core::limits::TRAIT_IMPLS;
use olt_core::terms::{Node, Term, Terms};

use super::ancestors::Ancestors;
use super::conditions::{Conditions, Strength, add_by_variance};
use super::diagram::Diagram;
use super::graph::{Endpoint, Vertex, VertexId};
use super::rule::{Condition, Rule, Rules};
use crate::plan::refusal::Refusal;
use crate::plan::rust_types::End;

/// A position in [`Graph::targets`](super::graph::Graph::targets).
#[derive(Clone, Copy)]
struct TargetId(usize);

/// A type below a target, with the target's parameters in it: the target itself, for a start.
#[derive(Clone, Copy)]
struct Pattern {
    term: Term,
    target: TargetId,
}

/// What the search looks up on its way. A constructor is known by the node of its [`Terms::atom`].
struct Index {
    /// By vertex.
    targets_at: Lists<TargetId>,
    /// By constructor: the patterns that are applications of it.
    patterns: Lists<Pattern>,
    /// The patterns that are a parameter, which any type matches.
    wildcards: Vec<Pattern>,
    /// By constructor: its solved applications without parameters.
    instances: Lists<VertexId>,
}

impl Index {
    fn new(diagram: &Diagram, conditions: &mut Conditions<'_>) -> Result<Self, Refusal> {
        let graph = &diagram.graph;
        let (mut targets_at, mut patterns, mut wildcards) = (Vec::new(), Vec::new(), Vec::new());
        let mut walker = diagram.poset.walker();
        for (position, endpoint) in graph.targets.iter().enumerate() {
            let (target, top) = (TargetId(position), graph.vertex(endpoint.vertex));
            targets_at.push((endpoint.vertex.0, target));
            if top.usage.is_ground() {
                continue;
            }
            let classes = walker.below(&[diagram.class_of(endpoint.vertex)]);
            conditions.comparer.steps.spend(classes.len())?;
            for id in classes.iter().flat_map(|&class| diagram.members(class)) {
                let Vertex { term, usage, .. } = graph.vertex(id);
                if usage.is_ground() || !usage.is_within(top.usage) {
                    continue;
                }
                match constructor(conditions.comparer.terms(), term) {
                    Some(node) => patterns.push((node as u32, Pattern { term, target })),
                    None => wildcards.push(Pattern { term, target }),
                }
            }
        }
        let terms = conditions.comparer.terms();
        let mut instances = Vec::new();
        for id in graph.ids() {
            let vertex = graph.vertex(id);
            if vertex.is_solved && vertex.usage.is_ground() {
                instances.extend(constructor(terms, vertex.term).map(|node| (node as u32, id)));
            }
        }
        Ok(Self {
            targets_at: Lists::grouped(graph.vertices.len(), &targets_at),
            patterns: Lists::grouped(terms.node_count(), &patterns),
            wildcards,
            instances: Lists::grouped(terms.node_count(), &instances),
        })
    }
}

/// The node of [`Terms::atom`], if the type is an application.
#[inline(always)]
fn constructor(terms: &Terms, term: Term) -> Option<usize> {
    match terms.node(term) {
        Node::Apply(_) if !term.is_negated() => Some(terms.atom(term).node_index()),
        _ => None,
    }
}

pub(super) struct Found {
    pub(super) rules: Rules,
    /// Whether some rule was chosen over an unrelated one for coming first.
    pub(super) has_ties: bool,
}

/// The rules from all sources of a diagram.
pub(super) fn find_rules(
    diagram: &Diagram,
    conditions: &mut Conditions<'_>,
) -> Result<Found, Refusal> {
    let graph = &diagram.graph;
    let index = Index::new(diagram, conditions)?;
    let mut search = Search {
        diagram,
        index: &index,
        ancestors: Ancestors::new(diagram, conditions.comparer.terms().node_count()),
        conditions,
        source: graph.sources[0],
        best: vec![None; graph.targets.len()],
        reached: Vec::new(),
        has_ties: false,
    };
    let (mut rules, mut impls) = (Rules::default(), 0);
    for &source in &graph.sources {
        search.start_from(source)?;
        let is_alias = |endpoint: Endpoint| {
            let terms = search.conditions.comparer.terms();
            End::of_structure(terms, graph.vertex(endpoint.vertex).term) != Some(endpoint.end)
        };
        for TargetId(position) in search.reached.drain(..) {
            let target = graph.targets[position];
            // An alias may turn out to need no struct, and so no impls.
            impls += usize::from(!is_alias(source) && !is_alias(target));
            let rule = Rule {
                source: graph.vertex(source.vertex).term,
                target: graph.vertex(target.vertex).term,
                conditions: search.best[position].take().unwrap_or_default(),
            };
            rules.insert((source.end, target.end), rule);
        }
        if impls > TRAIT_IMPLS {
            return Err(Refusal::TooManyImpls);
        }
    }
    Ok(Found {
        rules,
        has_ties: search.has_ties,
    })
}

struct Search<'a, 'b> {
    diagram: &'a Diagram,
    index: &'a Index,
    ancestors: Ancestors<'a>,
    conditions: &'a mut Conditions<'b>,
    source: Endpoint,
    /// By target: the weakest conditions so far for the source to be below it.
    best: Vec<Option<Vec<Condition>>>,
    /// The targets that have some.
    reached: Vec<TargetId>,
    has_ties: bool,
}

impl Search<'_, '_> {
    fn start_from(&mut self, source: Endpoint) -> Result<(), Refusal> {
        let (graph, index) = (&self.diagram.graph, self.index);
        self.source = source;
        // First of all, variance: it must win over equally weak rules, for a type to be below itself.
        self.match_patterns(graph.vertex(source.vertex).term, &[])?;
        for id in self.follow(source.vertex, &[])? {
            // An application with parameters also leads on from each instance that facts speak of.
            let Vertex { term, usage, .. } = graph.vertex(id);
            let Some(node) = constructor(self.terms(), term) else {
                continue;
            };
            if usage.is_ground() || !usage.is_within(graph.vertex(source.vertex).usage) {
                continue;
            }
            for &instance in index.instances.get(node) {
                let mut conditions = Vec::new();
                add_by_variance(
                    self.terms(),
                    term,
                    graph.vertex(instance).term,
                    &mut conditions,
                );
                self.follow(instance, &conditions)?;
            }
        }
        Ok(())
    }

    /// Offers rules for all that lies above a vertex, which the source is below under `conditions`.
    /// Gives the vertices on the way.
    fn follow(
        &mut self,
        from: VertexId,
        conditions: &[Condition],
    ) -> Result<Vec<VertexId>, Refusal> {
        let (graph, index) = (&self.diagram.graph, self.index);
        let start = graph.vertex(from);
        let and = |sub, sup| [conditions, &[Condition::below(sub, sup)]].concat();
        let ancestors = self.ancestors.of(from, self.conditions)?;
        for &id in &ancestors {
            for &target in index.targets_at.get(id.index()) {
                self.offer(target, conditions)?;
            }
            let Vertex { term, usage, .. } = graph.vertex(id);
            if !usage.is_within(start.usage) {
                continue;
            }
            if let (Node::Var(_), false) = (self.terms().node(term), usage.is_ground()) {
                for (position, target) in graph.targets.iter().enumerate() {
                    self.offer(
                        TargetId(position),
                        &and(term, graph.vertex(target.vertex).term),
                    )?;
                }
            }
            self.match_patterns(term, conditions)?;
        }
        for wildcard in &index.wildcards {
            self.offer(wildcard.target, &and(start.term, wildcard.term))?;
        }
        Ok(ancestors)
    }

    /// Offers the rules that step by variance from an application to a pattern.
    fn match_patterns(&mut self, application: Term, earlier: &[Condition]) -> Result<(), Refusal> {
        let Some(node) = constructor(self.terms(), application) else {
            return Ok(());
        };
        for pattern in self.index.patterns.get(node) {
            let mut conditions = earlier.to_vec();
            add_by_variance(self.terms(), application, pattern.term, &mut conditions);
            self.offer(pattern.target, &conditions)?;
        }
        Ok(())
    }

    /// Keeps conditions if they can hold, and are weaker than those found before.
    fn offer(&mut self, target: TargetId, conditions: &[Condition]) -> Result<(), Refusal> {
        let TargetId(position) = target;
        let ends = (self.source.end, self.diagram.graph.targets[position].end);
        if !ends.0.is_constructor() && !ends.1.is_constructor() {
            return Ok(());
        }
        self.conditions.comparer.steps.spend(1)?;
        let best = &mut self.best[position];
        if matches!(best, Some(known) if known.is_empty()) {
            return Ok(());
        }
        let Some(conditions) = self.conditions.simplify(conditions)? else {
            return Ok(());
        };
        let Some(known) = best else {
            self.reached.push(target);
            *best = Some(conditions);
            return Ok(());
        };
        match self.conditions.compare(&conditions, known)? {
            Strength::Weaker => *known = conditions,
            Strength::AtLeastAsStrong => {}
            Strength::Unrelated => self.has_ties = true,
        }
        Ok(())
    }

    #[inline(always)]
    fn terms(&self) -> &Terms {
        self.conditions.comparer.terms()
    }
}
