//! Recursion must pass through a constructor that hides its argument.
//!
//! The nodes of the graphs here are those of the terms. A name leads to its [`Unfolding`]s, an
//! application to its constructor, and any term to the operands that it does not hide.

use crate::diagnostic::{Diagnostic, Errors};
use crate::resolve::{Cycles, Edge, Outline, Unfolding};
use crate::terms::{DeclId, Head, Node, Term, Terms};
use crate::util::hash::{FastMap, FastSet};

/// A parameter of a constructor.
type Param = (DeclId, usize);

pub(super) fn check(outline: &Outline, terms: &Terms, unfoldings: &[Unfolding<'_>]) -> Errors {
    let exposed = exposed_params(terms, unfoldings);
    let shows = |term: Term, index: usize| match terms.node(term) {
        Node::Apply(Head::Declared(decl)) => exposed.contains(&(decl, index)),
        node => node == Node::Meet,
    };
    let unguarded = |follows: &dyn Fn(DeclId) -> bool| {
        let followed: Vec<_> = unfoldings.iter().filter(|u| follows(u.owner)).collect();
        let graph = unfolding_graph(terms, &followed, shows);
        let cycles = graph.cycles(followed.iter().map(|&u| (u.edge(), u)));
        let error = |(unfolding, cycle): (_, Vec<u32>)| error(outline, terms, unfolding, &cycle);
        cycles.into_iter().map(error).collect::<Errors>()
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

impl Unfolding<'_> {
    pub(super) fn edge(&self) -> Edge {
        (node(self.owner.term()), node(self.written.term))
    }
}

pub(super) fn node(term: Term) -> u32 {
    term.node_index() as u32
}

/// What leads to what. `shows` tells whether a term leads to the operand at an index.
pub(super) fn unfolding_graph(
    terms: &Terms,
    unfoldings: &[&Unfolding<'_>],
    shows: impl Fn(Term, usize) -> bool,
) -> Cycles {
    let mut edges: Vec<Edge> = unfoldings
        .iter()
        .map(|unfolding| unfolding.edge())
        .collect();
    let roots: Vec<Term> = unfoldings
        .iter()
        .map(|unfolding| unfolding.written.term)
        .collect();
    for term in terms.reachable(&roots, |_| true) {
        if let Node::Apply(Head::Declared(constructor)) = terms.node(term) {
            edges.push((node(term), node(constructor.term())));
        }
        for (index, &operand) in terms.operands(term).iter().enumerate() {
            if shows(term, index) {
                edges.push((node(term), node(operand)));
            }
        }
    }
    Cycles::new(terms.node_count(), &edges)
}

/// The parameters that stand unhidden in the bounds or the body of their constructor.
fn exposed_params(terms: &Terms, unfoldings: &[Unfolding<'_>]) -> FastSet<Param> {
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
                pending.append(waiting.get_or(param, Vec::new));
            }
            Node::Meet => pending.extend(operands),
            Node::Apply(Head::Declared(constructor)) => {
                for (index, argument) in operands.enumerate() {
                    if exposed.contains(&(constructor, index)) {
                        pending.push(argument);
                    } else {
                        waiting
                            .get_or((constructor, index), Vec::new)
                            .push(argument);
                    }
                }
            }
            _ => {}
        }
    }
    exposed
}

/// The names on a cycle of an [`unfolding_graph`].
pub(super) fn names_on(terms: &Terms, cycle: &[u32]) -> Vec<DeclId> {
    let name = |&node: &u32| match terms.node(Term::of_node(node as usize)) {
        Node::Name(decl) => Some(decl),
        _ => None,
    };
    cycle.iter().filter_map(name).collect()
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
    let terms_on = cycle.iter().map(|&node| Term::of_node(node as usize));
    let mut steps = terms_on.clone().zip(terms_on.cycle().skip(1));
    let see_through = steps.find_map(|(term, next)| match terms.node(term) {
        Node::Apply(Head::Declared(decl)) if next != decl.term() => Some(outline.quote(decl)),
        _ => None,
    });
    if let Some(constructor) = see_through {
        error = error.note(format!(
            "{constructor} does not count: its own bounds or body lay its argument bare"
        ));
    }
    error.help("recursion must go through an argument, as in `type Json = Nil | List<Json>;`")
}
