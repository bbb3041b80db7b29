//! Recursion must pass through a constructor that hides its argument.
//!
//! `List<T>` hides `T`. With `type Id<+T> <: T;`, `Id<T>` exposes it, since it leads straight to it.

use super::since::{Since, Unfolding};
use crate::diagnostic::{Diagnostic, Errors};
use crate::graph::{Cycles, Edge};
use crate::resolve::Outline;
use crate::terms::{DeclId, Head, Node, Term, Terms};
use crate::util::hash::{FxHashMap, FxHashSet};

pub(super) fn check(
    outline: &Outline,
    terms: &Terms,
    since: Since,
    unfoldings: &[Unfolding<'_>],
) -> Errors {
    let shows = |term: Term, index: usize| match terms.node(term) {
        Node::Apply(Head::Declared(decl)) => outline.exposed.contains(&(decl, index)),
        node => node == Node::Meet,
    };
    let unguarded = |follows: &dyn Fn(DeclId) -> bool| {
        let followed: Vec<_> = unfoldings.iter().filter(|u| follows(u.owner)).collect();
        let graph = unfolding_graph(terms, since, &followed, shows);
        let cycles = graph.cycles(followed.iter().map(|&it| (first_step(terms, it), it)));
        let error = |(it, cycle): (_, Vec<_>)| error(outline, terms, it, &cycle);
        Errors::from_iter(cycles.into_iter().map(error))
    };
    // A cycle through both a definition without parameters and a mere bound is harmless: the
    // definition is a pair of plain axioms, and the bound is instantiated once.
    let among_definitions = unguarded(&|owner| outline.declaration(owner).recursive).stop();
    (among_definitions.err()).unwrap_or_else(|| unguarded(&|owner| outline.is_generic(owner)))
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
    let Unfolding { owner, written } = *unfolding;
    (terms.named(owner).0, written.term.positive().0)
}

/// The names among the terms of a cycle.
pub(super) fn names_on(terms: &Terms, cycle: &[u32]) -> Vec<DeclId> {
    let name = |&term: &u32| match terms.node(Term(term)) {
        Node::Name(decl) => Some(decl),
        _ => None,
    };
    cycle.iter().filter_map(name).collect()
}

/// Notes in the outline which parameters of the new constructors are exposed.
pub(super) fn expose_params(outline: &mut Outline, terms: &Terms, since: Since) {
    let unfoldings = since.unfoldings(outline).into_iter();
    let mut pending = Vec::from_iter(unfoldings.map(|it| (it.owner, it.written.term)));
    // By parameter, the arguments that are hidden for as long as it is not known to be exposed.
    let (mut waiting, mut seen) = (FxHashMap::<_, Vec<_>>::default(), FxHashSet::default());
    while let Some((owner, term)) = pending.pop() {
        if !terms.has_params(term) || !seen.insert((owner, term.positive())) {
            continue;
        }
        let operands = terms.operands(term).iter().map(|&operand| (owner, operand));
        match terms.node(term) {
            Node::Param(position) => {
                let param = (owner, position as usize);
                outline.exposed.insert(param);
                pending.append(waiting.entry(param).or_default());
            }
            Node::Meet => pending.extend(operands),
            Node::Apply(Head::Declared(constructor)) => {
                for (param, argument) in (0..).map(|index| (constructor, index)).zip(operands) {
                    match outline.exposed.contains(&param) {
                        true => pending.push(argument),
                        false => waiting.entry(param).or_default().push(argument),
                    }
                }
            }
            _ => {}
        }
    }
}

fn error(outline: &Outline, terms: &Terms, unfolding: &Unfolding<'_>, cycle: &[u32]) -> Diagnostic {
    let (owner, names) = (outline.quote(unfolding.owner), names_on(terms, cycle));
    let message = format!("{owner} leads back to itself without passing through a constructor");
    let mut error = Diagnostic::new(unfolding.written.span, message);
    if names.len() > 1 {
        let ring = outline.quote_cycle(&names, " -> ");
        error = error.note(format!("the cycle is {ring}"));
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
