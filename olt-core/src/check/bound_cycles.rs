//! Bounds in a cycle, which make names equal and are rarely meant.

use super::since::Since;
use crate::diagnostic::{Diagnostic, Errors, LISTED, fenced};
use crate::resolve::{Cycles, Edge, Fact, Outline, Shape};
use crate::terms::{DeclId, Node, Term, Terms};
use crate::theory::Side;

pub(super) fn check(outline: &Outline, terms: &Terms, since: Since) -> Errors {
    let steps = PlainSteps::new(outline, terms, since);
    let graph = Cycles::new(steps.nodes.len(), &steps.edges);
    let error = |(fact, cycle): (&Fact, Vec<u32>)| {
        let names: Vec<DeclId> = cycle.iter().filter_map(|&node| steps.name(node)).collect();
        let (mut written, mut aliases) = (Vec::new(), Vec::new());
        for (position, &node) in cycle.iter().enumerate() {
            written.extend(steps.name(node));
            if names.len() <= LISTED
                && let Some(alias) = steps.alias_after(outline, &cycle, position)
            {
                aliases.push(alias);
                written.extend((!outline.is_generic(alias)).then_some(alias));
            }
        }
        let message = format!(
            "these bounds form a cycle: {}",
            outline.quote_cycle(&written, " <: ")
        );
        let mut error = Diagnostic::new(fact.span(outline), message);
        for &alias in &aliases {
            let quotation = Fact::Definition(alias).quote(outline, terms, &|_| false);
            error = error.note_at(
                quotation.span,
                format!("it leads through {}", quotation.text),
            );
        }
        let help = match names[..] {
            [first, second, ..] => {
                let [first, second] = [first, second].map(|name| outline.spelling(name));
                let axiom = fenced(&format!("axiom {first} == {second};"));
                format!("if the types are meant to be equal, drop a bound and write {axiom}")
            }
            _ if aliases.is_empty() => {
                "every type is a subtype of itself: remove the name from its own bound".to_owned()
            }
            _ => format!(
                "an alias stands for its body, so this bounds {} by itself",
                outline.quote(names[0])
            ),
        };
        error.help(help)
    };
    // The latest bound of a cycle is the one that closes it.
    let latest_first = steps.bounds.iter().rev().copied();
    graph.cycles(latest_first).into_iter().map(error).collect()
}

/// The steps up from a nominal name: to an `&`-operand of its upper bound, and to a name whose lower
/// bound has it as an `|`-operand. A shared intersection or union is a node of its own.
pub(super) struct PlainSteps<'a> {
    terms: &'a Terms,
    since: Since,
    /// The term at each node. The names come first, in the order of declaration.
    pub(super) nodes: Vec<Term>,
    /// The node of each compound term, or zero.
    compounds: Vec<u32>,
    pub(super) edges: Vec<Edge>,
    /// The edge that each bound starts with.
    bounds: Vec<(Edge, &'a Fact)>,
}

impl<'a> PlainSteps<'a> {
    pub(super) fn new(outline: &'a Outline, terms: &'a Terms, since: Since) -> Self {
        let mut steps = Self {
            terms,
            since,
            nodes: since
                .declarations(outline)
                .map(|decl| terms.named(decl))
                .collect(),
            compounds: vec![0; 2 * (terms.node_count() - since.nodes)],
            edges: Vec::new(),
            bounds: Vec::new(),
        };
        let mut node = steps.nodes.len();
        for fact in since.facts(outline) {
            if let Some((decl, side, body)) = fact.bound()
                && !outline.is_generic(decl)
                && let Some(edge) = steps.step(since.name(decl), body.term, side)
            {
                steps.bounds.push((edge, fact));
            }
        }
        while let Some(&compound) = steps.nodes.get(node) {
            let is_union = compound.is_negated();
            let side = if is_union { Side::Lower } else { Side::Upper };
            for operand in terms.operands(compound) {
                steps.step(node as u32, operand.negated_if(is_union), side);
            }
            node += 1;
        }
        steps
    }

    /// Adds the edge between a node and a type on one side of it, if that is a plain step.
    fn step(&mut self, node: u32, other: Term, side: Side) -> Option<Edge> {
        let is_lower = matches!(side, Side::Lower);
        let slot = 2 * self.since.node(other)? as usize + usize::from(is_lower);
        let other = match self.terms.node(other) {
            Node::Name(decl) if !other.is_negated() => self.since.name(decl),
            Node::Meet if other.is_negated() == is_lower => {
                if self.compounds[slot] == 0 {
                    self.compounds[slot] = self.nodes.len() as u32;
                    self.nodes.push(other);
                }
                self.compounds[slot]
            }
            _ => return None,
        };
        let edge = if is_lower {
            (other, node)
        } else {
            (node, other)
        };
        self.edges.push(edge);
        Some(edge)
    }

    /// The alias by which a bound takes the step from one position of a cycle, if one does.
    fn alias_after(&self, outline: &Outline, cycle: &[u32], position: usize) -> Option<DeclId> {
        let node = |position: usize| cycle[position % cycle.len()];
        let edge = (node(position), node(position + 1));
        self.name(edge.0).or(self.name(edge.1))?;
        let (_, fact) = self.bounds.iter().find(|bound| bound.0 == edge)?;
        let (_, side, body) = fact.bound()?;
        // The parts of an upper bound follow it in the cycle, and those of a lower one precede it.
        let (mut position, stride) = match side {
            Side::Upper => (position + 1, 1),
            Side::Lower => (position, cycle.len() - 1),
        };
        let mut part = body;
        while let Shape::Union | Shape::Intersection = part.shape {
            position += stride;
            let next = self.nodes[node(position) as usize];
            part = part.operands.iter().find(|operand| operand.term == next)?;
        }
        outline.alias(part)
    }

    pub(super) fn name(&self, node: u32) -> Option<DeclId> {
        match self.terms.node(self.nodes[node as usize]) {
            Node::Name(decl) => Some(decl),
            _ => None,
        }
    }
}
