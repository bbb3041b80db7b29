//! Bounds in a cycle, which make names equal and are rarely meant.

use super::since::Since;
use crate::diagnostic::{Diagnostic, Errors, LISTED, fenced};
use crate::graph::Lists;
use crate::print::display::display;
use crate::resolve::{Cycles, Edge, Fact, Outline, Shape, TYPE_BYTES, quote_ring};
use crate::terms::{DeclId, Head, Node, Term, Terms};
use crate::theory::{Side, Theory};
use crate::util::hash::FastSet;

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

/// The cycles that pass through an `axiom S <: T` or an application, which a strict order forbids.
pub(crate) fn strict_cycles(outline: &Outline, terms: &mut Terms, theory: &Theory) -> Errors {
    let mut stated = Vec::new();
    for fact in &outline.facts {
        match (fact, fact.bound()) {
            (Fact::Axiom(it), _) if !it.both_ways => stated.push((it.sub.term, it.sup.term, fact)),
            (_, Some((decl, side, body))) if !outline.is_generic(decl) => {
                let (sub, sup) = side.order(terms.named(decl), body.term);
                stated.push((sub, sup, fact));
            }
            _ => {}
        }
    }
    let sides = Vec::from_iter(stated.iter().flat_map(|step| [step.0, step.1]));
    let instances = instances_of_bounds(outline, terms, theory, &sides);
    let mut steps = PlainSteps::without_edges(outline, terms, Since::default());
    steps.takes_applications = true;
    for (sub, sup) in instances {
        steps.step(sub, sup);
    }
    let is_axiom = |(_, fact): &(Edge, &Fact)| matches!(fact, Fact::Axiom(_));
    let edges = stated
        .iter()
        .filter_map(|&(sub, sup, fact)| Some((steps.step(sub, sup)?, fact)));
    let axioms = Vec::from_iter(edges.filter(is_axiom));
    steps.split_compounds();
    let error = |(fact, cycle): (&Fact, Vec<u32>)| {
        let mut types = Vec::from_iter(cycle.iter().map(|&node| steps.nodes[node as usize]));
        types.retain(|&ty| !terms.is_compound(ty));
        let cycle = quote_ring(&types, " <: ", |ty| display(terms, ty, TYPE_BYTES));
        let message = format!("this axiom closes a cycle in a `strict` lattice: {cycle}");
        Diagnostic::new(fact.span(outline), message)
            .note("the types on a cycle are equal, so none is properly below another")
            .help(
                "remove a step of it; for types that are meant to be equal, write `axiom S == T;`",
            )
    };
    let graph = Cycles::new(steps.nodes.len(), &steps.edges);
    let cycles = graph.cycles(axioms.into_iter().rev());
    cycles.into_iter().map(error).collect()
}

/// Each `(sub, sup)` that a constructor's bound states of the applications in some types, and of
/// those in such bounds.
fn instances_of_bounds(
    outline: &Outline,
    terms: &mut Terms,
    theory: &Theory,
    types: &[Term],
) -> Vec<(Term, Term)> {
    let bounds = theory.bounds.iter();
    let bounds = bounds.filter(|bound| !outline.declaration(bound.constructor).recursive);
    let bounds = Vec::from_iter(bounds.map(|it| (it.constructor.0, (it.side, it.body))));
    let bounds = Lists::grouped(terms.decl_count(), &bounds);
    let mut reached = FastSet::from_iter(terms.boolean_nodes(types));
    let (mut instances, mut next) = (Vec::new(), 0);
    while let Some(&applied) = reached.get_index(next) {
        next += 1;
        if let Node::Apply(Head::Declared(constructor)) = terms.node(applied) {
            let arguments = terms.operands(applied).to_vec();
            for &(side, body) in bounds.get(constructor.index()) {
                let instance = terms.substitute(body, &arguments);
                reached.extend(terms.boolean_nodes(&[instance]));
                instances.push(side.order(applied, instance));
            }
        }
    }
    instances
}

/// The steps up from a nominal name: to an `&`-operand of its upper bound, and to a name whose lower
/// bound has it as an `|`-operand. A shared intersection or union is a node of its own.
pub(super) struct PlainSteps<'a> {
    terms: &'a Terms,
    since: Since,
    /// The term at each node. The names come first, in the order of declaration.
    pub(super) nodes: Vec<Term>,
    /// The node of each term that is no name, by [`Term::index`] among the later ones, or zero.
    others: Vec<u32>,
    /// Whether an application is a node too.
    takes_applications: bool,
    pub(super) edges: Vec<Edge>,
    /// The edge that each bound starts with.
    bounds: Vec<(Edge, &'a Fact)>,
}

impl<'a> PlainSteps<'a> {
    pub(super) fn new(outline: &'a Outline, terms: &'a Terms, since: Since) -> Self {
        let mut steps = Self::without_edges(outline, terms, since);
        for fact in since.facts(outline) {
            if let Some((decl, side, body)) = fact.bound()
                && !outline.is_generic(decl)
                && let (sub, sup) = side.order(terms.named(decl), body.term)
                && let Some(edge) = steps.step(sub, sup)
            {
                steps.bounds.push((edge, fact));
            }
        }
        steps.split_compounds();
        steps
    }

    fn without_edges(outline: &Outline, terms: &'a Terms, since: Since) -> Self {
        let names = since.declarations(outline);
        Self {
            terms,
            since,
            nodes: names.map(|decl| terms.named(decl)).collect(),
            others: vec![0; 2 * (terms.node_count() - since.nodes)],
            takes_applications: false,
            edges: Vec::new(),
            bounds: Vec::new(),
        }
    }

    /// Adds the steps from each intersection to its operands, and to each union from its members.
    fn split_compounds(&mut self) {
        let (terms, mut next) = (self.terms, 0);
        while let Some(&term) = self.nodes.get(next) {
            next += 1;
            for &operand in terms
                .operands(term)
                .iter()
                .filter(|_| terms.is_compound(term))
            {
                let side = if term.is_negated() {
                    Side::Lower
                } else {
                    Side::Upper
                };
                let part = self.node(operand.negated_if(term.is_negated()), side);
                let edge = part.map(|part| side.order(next as u32 - 1, part));
                self.edges.extend(edge);
            }
        }
    }

    /// Adds the edge for `sub <: sup`, if that is a plain step.
    fn step(&mut self, sub: Term, sup: Term) -> Option<Edge> {
        let edge = (self.node(sub, Side::Lower)?, self.node(sup, Side::Upper)?);
        self.edges.push(edge);
        Some(edge)
    }

    /// The node of a type on one side of a step: a union can be below, and an intersection above.
    fn node(&mut self, term: Term, side: Side) -> Option<u32> {
        let slot = 2 * self.since.node(term)? as usize + usize::from(term.is_negated());
        match self.terms.node(term) {
            Node::Name(decl) if !term.is_negated() => return Some(self.since.name(decl)),
            Node::Apply(_) if self.takes_applications && !term.is_negated() => {}
            Node::Meet if term.is_negated() == matches!(side, Side::Lower) => {}
            _ => return None,
        }
        if self.others[slot] == 0 {
            self.others[slot] = self.nodes.len() as u32;
            self.nodes.push(term);
        }
        Some(self.others[slot])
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
