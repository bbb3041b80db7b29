//! The Hasse diagram of a [`Graph`]: its stated edges, and those that the solver adds.

use olt_core::graph::Lists;
use olt_core::hierarchy::{Class, Poset};
use olt_core::lattice::Lattice;
use olt_core::terms::Node;

use super::graph::{Graph, VertexId};
use super::steps::{QUESTION, Steps};
use crate::plan::refusal::Refusal;

/// Every path in it is a true subtyping. Between vertices that are not both solved, it has no edge
/// for a step by variance: the search takes those.
pub(super) struct Diagram {
    pub(super) graph: Graph,
    pub(super) poset: Poset,
    /// By vertex: the classes of [`Graph::forwarded`].
    pub(super) forwarded: Lists<Class>,
}

impl Diagram {
    pub(super) fn new(
        lattice: &mut Lattice,
        graph: Graph,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        let solved = Vec::from_iter(graph.ids().filter(|&id| graph.vertex(id).is_solved));
        let types = Vec::from_iter(solved.iter().map(|&id| graph.vertex(id).term));
        let mut poset = lattice.poset(&types)?;
        let mut forwarded = Vec::new();
        if solved.len() < graph.vertices.len() {
            let mut edges = Vec::from_iter(graph.parents.iter().map(|(sub, sup)| (sub.0, sup.0)));
            add_possible_parents(lattice, &graph, &mut edges, steps)?;
            poset = merge(graph.vertices.len(), edges, &solved, &poset);
            forwarded.extend(
                graph
                    .forwarded
                    .iter()
                    .map(|(sub, sup)| (sub.0, poset.class_of(sup.0))),
            );
        }
        Ok(Self {
            forwarded: Lists::grouped(graph.vertices.len(), &forwarded),
            graph,
            poset,
        })
    }

    #[inline(always)]
    pub(super) fn class_of(&self, vertex: VertexId) -> Class {
        self.poset.class_of(vertex.0)
    }

    pub(super) fn members(&self, class: Class) -> impl Iterator<Item = VertexId> {
        self.poset.members(class).iter().copied().map(VertexId)
    }
}

/// The order on `count` vertices that `edges` generate, together with the `order` of the `solved` ones.
fn merge(count: usize, mut edges: Vec<(u32, u32)>, solved: &[VertexId], order: &Poset) -> Poset {
    let vertex = |member: u32| solved[member as usize].0;
    for class in order.classes() {
        let first = vertex(order.first_member(class));
        for &member in &order.members(class)[1..] {
            edges.extend([(first, vertex(member)), (vertex(member), first)]);
        }
        for &parent in order.parents(class) {
            edges.push((first, vertex(order.first_member(parent))));
        }
    }
    // `Never` alone needs no edges to all others, as it is no source.
    match order.empty_class().map(|class| order.members(class)) {
        Some(&[first, _, ..]) => Poset::new(count, &edges, &[vertex(first)]),
        _ => Poset::new(count, &edges, &[]),
    }
}

/// Asks the solver about the applications that a union or a `where` may put above a type: those
/// that its possible parents lead to.
fn add_possible_parents(
    lattice: &mut Lattice,
    graph: &Graph,
    edges: &mut Vec<(u32, u32)>,
    steps: &mut Steps,
) -> Result<(), Refusal> {
    if graph.possible_parents.is_empty() {
        return Ok(());
    }
    let lists = |pairs: &[(VertexId, VertexId)]| {
        let pairs = Vec::from_iter(pairs.iter().map(|&(sub, sup)| (sub.0, sup)));
        Lists::grouped(graph.vertices.len(), &pairs)
    };
    let (parents, possible) = (lists(&graph.parents), lists(&graph.possible_parents));
    let leads_on = lead_to_unsolved(graph);
    let mut reached_from = vec![None; graph.vertices.len()];
    for owner in graph
        .ids()
        .filter(|id| !possible.get(id.index()).is_empty())
    {
        let sub = graph.vertex(owner).term;
        let mut reach = |id: VertexId| reached_from[id.index()].replace(owner) != Some(owner);
        let (mut above, mut candidates) = (vec![owner], possible.get(owner.index()).to_vec());
        while let Some(candidate) = candidates.pop() {
            // What is known to be above need not be asked about.
            while let Some(known) = above.pop() {
                steps.spend(1)?;
                if reach(known) {
                    above.extend_from_slice(parents.get(known.index()));
                }
            }
            // The solver has related the solved vertices to each other already.
            let is_known = graph.vertex(owner).is_solved && !leads_on[candidate.index()];
            if is_known || !reach(candidate) {
                continue;
            }
            steps.spend(QUESTION)?;
            let sup = graph.vertex(candidate).term;
            let is_name = matches!(lattice.terms().node(sup), Node::Name(_));
            if !is_name && lattice.holds(sub, sup)? {
                edges.push((owner.0, candidate.0));
                above.extend_from_slice(parents.get(candidate.index()));
            } else {
                candidates.extend_from_slice(parents.get(candidate.index()));
                candidates.extend_from_slice(possible.get(candidate.index()));
            }
        }
    }
    Ok(())
}

/// By vertex: whether it is not solved, or its parents and possible parents lead to one that is not.
fn lead_to_unsolved(graph: &Graph) -> Vec<bool> {
    let mut children = Vec::new();
    for &(sub, sup) in graph.parents.iter().chain(&graph.possible_parents) {
        children.push((sup.0, sub));
    }
    let children = Lists::grouped(graph.vertices.len(), &children);
    let mut leads_on = vec![false; graph.vertices.len()];
    for id in graph.ids().filter(|&id| !graph.vertex(id).is_solved) {
        let mut pending = vec![id];
        while let Some(id) = pending.pop() {
            if !std::mem::replace(&mut leads_on[id.index()], true) {
                pending.extend_from_slice(children.get(id.index()));
            }
        }
    }
    leads_on
}
