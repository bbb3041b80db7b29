//! Recursion must pass through a constructor that hides its argument.
//!
//! `List<T>` hides `T`. With `type Id<+T> <: T;`, `Id<T>` exposes it, since it leads straight to it.

use super::since::Since;
use crate::diagnostic::{Diagnostic, Errors};
use crate::graph::{Cycles, Edge};
use crate::resolve::{Outline, Unfolding};
use crate::terms::{DeclId, Head, Node, Term, Terms};
use crate::util::hash::{FastMap, FastSet};

/// A parameter of a constructor.
type Param = (DeclId, usize);

pub(super) fn check(
    outline: &Outline,
    terms: &Terms,
    since: Since,
    unfoldings: &[Unfolding<'_>],
    exposed: &FastSet<Param>,
) -> Errors {
    let shows = |term: Term, index: usize| match terms.node(term) {
        Node::Apply(Head::Declared(decl)) => is_exposed(outline, exposed, (decl, index)),
        node => node == Node::Meet,
    };
    let unguarded = |follows: &dyn Fn(DeclId) -> bool| {
        let followed: Vec<_> = unfoldings.iter().filter(|u| follows(u.owner)).collect();
        let graph = unfolding_graph(terms, since, &followed, shows);
        let cycles = graph.cycles(followed.iter().map(|&it| (first_step(terms, it), it)));
        Errors::from_iter(
            cycles
                .iter()
                .map(|(it, cycle)| error(outline, terms, it, cycle)),
        )
    };
    // A cycle through both a definition without parameters and a mere bound is harmless: the
    // definition is a pair of plain axioms, and the bound is instantiated once.
    let among_definitions = unguarded(&|owner| outline.declaration(owner).recursive);
    if among_definitions.is_empty() {
        unguarded(&|owner| outline.is_generic(owner))
    } else {
        among_definitions
    }
}

/// The graph of positive terms in which recursive declarations are cycles. A name leads to its
/// `unfoldings`, an application to its constructor, and a term to each operand that it `shows`.
pub(super) fn unfolding_graph(
    terms: &Terms,
    since: Since,
    unfoldings: &[&Unfolding<'_>],
    shows: impl Fn(Term, usize) -> bool,
) -> Cycles {
    let mut edges = Vec::from_iter(unfoldings.iter().map(|it| first_step(terms, it)));
    let roots = Vec::from_iter(unfoldings.iter().map(|it| it.written.term));
    for term in terms.reachable(&roots, |node| node >= since.first_term()) {
        if let Node::Apply(Head::Declared(_)) = terms.node(term) {
            edges.push((term.0, terms.atom(term).0));
        }
        for (index, operand) in terms.operands(term).iter().enumerate() {
            if shows(term, index) {
                edges.push((term.0, operand.positive().0));
            }
        }
    }
    Cycles::new(since.first_term().0, &edges)
}

/// The edge from a name to one of its unfoldings.
pub(super) fn first_step(terms: &Terms, unfolding: &Unfolding<'_>) -> Edge {
    (
        terms.named(unfolding.owner).0,
        unfolding.written.term.positive().0,
    )
}

/// The names among the terms of a cycle.
pub(super) fn names_on(terms: &Terms, cycle: &[u32]) -> Vec<DeclId> {
    let name = |&term: &u32| match terms.node(Term(term)) {
        Node::Name(decl) => Some(decl),
        _ => None,
    };
    cycle.iter().filter_map(name).collect()
}

fn is_exposed(outline: &Outline, newly_exposed: &FastSet<Param>, (decl, position): Param) -> bool {
    newly_exposed.contains(&(decl, position))
        || outline.declaration(decl).exposed_params.contains(&position)
}

/// The parameters that stand unhidden in the bounds or the body of their constructor.
pub(super) fn exposed_params(
    outline: &Outline,
    terms: &Terms,
    unfoldings: &[Unfolding<'_>],
) -> FastSet<Param> {
    let mut exposed = FastSet::default();
    // Arguments that are hidden for as long as their parameter is not known to be exposed.
    let mut waiting = FastMap::<Param, Vec<(DeclId, Term)>>::default();
    let mut seen = FastSet::default();
    let mut pending: Vec<_> = unfoldings
        .iter()
        .map(|u| (u.owner, u.written.term))
        .collect();
    while let Some((owner, term)) = pending.pop() {
        if !terms.has_params(term) || !seen.insert((owner, term.positive())) {
            continue;
        }
        let operands = terms.operands(term).iter().map(|&operand| (owner, operand));
        match terms.node(term) {
            Node::Param(position) => {
                let param = (owner, position as usize);
                exposed.insert(param);
                pending.append(waiting.entry(param).or_default());
            }
            Node::Meet => pending.extend(operands),
            Node::Apply(Head::Declared(constructor)) => {
                for (index, argument) in operands.enumerate() {
                    if is_exposed(outline, &exposed, (constructor, index)) {
                        pending.push(argument);
                    } else {
                        waiting
                            .entry((constructor, index))
                            .or_default()
                            .push(argument);
                    }
                }
            }
            _ => {}
        }
    }
    exposed
}

fn error(outline: &Outline, terms: &Terms, unfolding: &Unfolding<'_>, cycle: &[u32]) -> Diagnostic {
    let (owner, names) = (outline.quote(unfolding.owner), names_on(terms, cycle));
    let message = format!("{owner} leads back to itself without passing through a constructor");
    let mut error = Diagnostic::new(unfolding.written.span, message);
    if names.len() > 1 {
        error = error.note(format!(
            "the cycle is {}",
            outline.quote_cycle(&names, " -> ")
        ));
    }
    let terms_on = cycle.iter().copied().map(Term);
    let mut steps = terms_on.clone().zip(terms_on.cycle().skip(1));
    let see_through = steps.find_map(|(term, next)| match terms.node(term) {
        Node::Apply(Head::Declared(decl)) if next != terms.atom(term) => Some(outline.quote(decl)),
        _ => None,
    });
    if let Some(constructor) = see_through {
        error = error.note(format!(
            "{constructor} does not count: its own bounds or body lay its argument bare"
        ));
    }
    error.help("recursion must go through an argument, as in `type Json = Nil | List<Json>;`")
}
