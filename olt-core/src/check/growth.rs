//! Recursion that grows, by the test of Kennedy and Pierce.
//!
//! The nodes of the graph are the parameters of constructors. If `C<T>` leads to `D<X>` and `T`
//! occurs in `X`, an edge goes from the one parameter to the other, and it grows unless `X` is just
//! `T`. With no growing edge on a cycle, every type leads to finitely many others.

use crate::diagnostic::{Diagnostic, Errors, fenced};
use crate::graph::{Cycles, Edge};
use crate::resolve::{Outline, Unfolding, View, Written};
use crate::terms::{DeclId, Head, Node, Term, Terms};
use crate::util::hash::{FastMap, FastSet};

/// Where a growing edge is written.
#[derive(Clone, Copy)]
struct Growth<'a> {
    owner: DeclId,
    param: u32,
    written: &'a Written,
    application: Term,
}

pub(super) fn check(outline: &Outline, terms: &Terms, unfoldings: &[Unfolding<'_>]) -> Errors {
    let mut flows = Flows {
        terms,
        nodes: FastSet::default(),
        edges: Vec::new(),
        growing: Vec::new(),
    };
    for &Unfolding { owner, written } in unfoldings {
        flows.add(owner, written);
        // The solver looks at the constraints before it uses a bound.
        for constraint in &outline.declaration(owner).written_constraints {
            flows.add(owner, &constraint.sub);
            flows.add(owner, &constraint.sup);
        }
    }
    let graph = Cycles::new(0, &flows.edges);
    let cycles = graph.cycles(flows.growing);
    cycles
        .into_iter()
        .map(|(growth, _)| error(outline, terms, growth))
        .collect()
}

struct Flows<'a> {
    terms: &'a Terms,
    nodes: FastSet<(DeclId, u32)>,
    edges: Vec<Edge>,
    growing: Vec<(Edge, Growth<'a>)>,
}

impl<'a> Flows<'a> {
    fn add(&mut self, owner: DeclId, written: &'a Written) {
        let terms = self.terms;
        let mut params_in = FastMap::<Term, Vec<u32>>::default();
        for node in terms.reachable(&[written.term], |node| terms.has_params(node)) {
            let mut params = Vec::new();
            if let Node::Param(param) = terms.node(node) {
                params.push(param);
            }
            for (index, &operand) in terms.operands(node).iter().enumerate() {
                let inside = params_in
                    .get(&operand.positive())
                    .map_or(&[][..], Vec::as_slice);
                params.extend(inside);
                let Node::Apply(Head::Declared(target)) = terms.node(node) else {
                    continue;
                };
                for &param in inside {
                    let edge = (self.node(owner, param), self.node(target, index as u32));
                    self.edges.push(edge);
                    if operand.is_negated() || terms.node(operand) != Node::Param(param) {
                        self.growing.push((
                            edge,
                            Growth {
                                owner,
                                param,
                                written,
                                application: node,
                            },
                        ));
                    }
                }
            }
            params.sort_unstable();
            params.dedup();
            params_in.insert(node, params);
        }
    }

    fn node(&mut self, constructor: DeclId, param: u32) -> u32 {
        self.nodes.insert_full((constructor, param)).0 as u32
    }
}

fn error(outline: &Outline, terms: &Terms, growth: Growth<'_>) -> Diagnostic {
    let place = find(growth.written, growth.application).unwrap_or(growth.written);
    let owner = outline.quote(growth.owner);
    let param = outline.quote_param(growth.owner, growth.param as usize);
    let shown = fenced(&View::new(place).print(outline, terms));
    Diagnostic::new(
        place.span,
        format!("the recursion of {owner} grows without end"),
    )
    .note(format!(
        "through {shown}, {param} comes back to {owner} inside a larger type, again and again"
    ))
    .help(format!(
        "pass {param} on as it is, or pass a type that does not mention it"
    ))
}

/// Where a term is written, unless an alias hides it.
fn find(written: &Written, term: Term) -> Option<&Written> {
    let inner = written
        .operands
        .iter()
        .find_map(|operand| find(operand, term));
    inner.or((written.term == term).then_some(written))
}
