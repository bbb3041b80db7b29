//! Recursion that grows, by the test of Kennedy and Pierce.
//!
//! A graph shows where an argument can flow: from a parameter into the types around it, and from an
//! argument of `D<X>` to the parameter of `D`. That last edge grows unless `X` is just a parameter.
//! With no growing edge on a cycle, every type leads to finitely many others.

use super::since::Unfolding;
use crate::diagnostic::{Diagnostic, Errors, fenced};
use crate::graph::Cycles;
use crate::resolve::{Outline, View};
use crate::syntax::Written;
use crate::terms::{DeclId, Head, Node, Term, Terms};
use crate::util::hash::FastSet;

/// A node of the graph, in the declaration of some constructor.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    Param(u32),
    Around(Term),
}

pub(super) fn check<'a>(
    outline: &'a Outline,
    terms: &Terms,
    unfoldings: &[Unfolding<'a>],
) -> Errors {
    let (mut places, mut edges, mut growing) = (FastSet::default(), Vec::new(), Vec::new());
    let mut number = |owner: DeclId, place: Place| places.insert_full((owner, place)).0 as u32;
    let mut add = |owner: DeclId, written: &'a Written| {
        for node in terms.reachable(&[written.term], |node| terms.has_params(node)) {
            for (index, &operand) in (0..).zip(terms.operands(node)) {
                let place = match terms.node(operand) {
                    _ if !terms.has_params(operand) => continue,
                    Node::Param(param) => Place::Param(param),
                    _ => Place::Around(operand.positive()),
                };
                let from = number(owner, place);
                edges.push((from, number(owner, Place::Around(node))));
                if let Node::Apply(Head::Declared(target)) = terms.node(node) {
                    let edge = (from, number(target, Place::Param(index)));
                    edges.push(edge);
                    if operand.is_negated() || matches!(place, Place::Around(_)) {
                        growing.push((edge, (owner, written, node)));
                    }
                }
            }
        }
    };
    for &Unfolding { owner, written } in unfoldings {
        add(owner, written);
        // The solver looks at the constraints before it uses a bound.
        for constraint in &outline.declaration(owner).constraints {
            add(owner, &constraint.sub);
            add(owner, &constraint.sup);
        }
    }
    let mut errors = Errors::default();
    for ((owner, written, application), cycle) in Cycles::new(0, &edges).cycles(growing) {
        // The parameter that grows is the last before the edge with which the cycle starts.
        let mut backwards = cycle[..1].iter().chain(cycle.iter().rev());
        let param = backwards.find_map(|&node| match places[node as usize].1 {
            Place::Param(param) => Some(outline.quote_param(owner, param as usize)),
            Place::Around(_) => None,
        });
        let (param, owner) = (param.expect("the edge ends at one"), outline.quote(owner));
        let place = find(written, application).unwrap_or(written);
        let shown = fenced(&View::new(place).print(outline, terms));
        let message = format!("the recursion of {owner} grows without end");
        let note = format!(
            "through {shown}, {param} comes back to {owner} inside a larger type, again and again"
        );
        let help = format!("pass {param} on as it is, or pass a type that does not mention it");
        errors.push(Diagnostic::new(place.span, message).note(note).help(help));
    }
    errors
}

/// Where a term is written, unless an alias hides it.
fn find(written: &Written, term: Term) -> Option<&Written> {
    let inner = written.operands.iter().find_map(|it| find(it, term));
    inner.or((written.term == term).then_some(written))
}
