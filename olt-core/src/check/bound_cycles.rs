//! Bounds in a cycle, which make names equal and are rarely meant.
//!
//! Only plain steps count: up to an `&`-operand of an upper bound, or from an `|`-operand of a lower
//! one. The graph's nodes are terms, so a shared intersection or union is a node of its own.

use super::recursion::names_on;
use super::since::Since;
use crate::diagnostic::{Diagnostic, Errors, LISTED, fenced};
use crate::graph::{Cycles, Edge};
use crate::print::display::display;
use crate::resolve::{Fact, Outline, TYPE_BYTES, quote_ring};
use crate::syntax::{Clause, DeclKind, Shape};
use crate::terms::{DeclId, Head, Node, Term, Terms};
use crate::theory::Side;
use crate::util::hash::{FastSet, FxHashSet};

/// The `(sub, sup)` that a fact states.
type Stated<'a> = (Edge, &'a Fact);

pub(super) fn check(outline: &Outline, terms: &Terms, since: Since) -> Errors {
    let mut bounds = stated_by_bounds(outline, since);
    // Most names are leaves, to which no step leads. They are on no cycle, and stay out of the graph.
    let mut is_above = vec![false; terms.node_count() - since.nodes];
    let position = |term| Term(term).node_index().wrapping_sub(since.nodes);
    for &((_, sup), _) in &bounds {
        if position(sup) < is_above.len() {
            is_above[position(sup)] = true;
        }
    }
    bounds.retain(|&((sub, _), _)| {
        let is_leaf = terms.is_name(Term(sub)) && terms.uses(Term(sub)) == 0;
        !is_leaf || position(sub) < is_above.len() && is_above[position(sub)]
    });
    let steps = plain_steps(terms, since, bounds.iter().map(|bound| bound.0), false);
    // The latest bound of a cycle is the one that closes it.
    let latest_first = bounds.iter().rev().copied();
    let plain = latest_first.filter(|bound| is_plain(terms, bound.0, false));
    let cycles = Cycles::new(since.first_term().0, &steps).cycles(plain);
    let error = |(fact, cycle): (_, Vec<_>)| error(outline, terms, &bounds, fact, &cycle);
    cycles.into_iter().map(error).collect()
}

fn error(
    outline: &Outline,
    terms: &Terms,
    all: &[Stated<'_>],
    last: &Fact,
    cycle: &[u32],
) -> Diagnostic {
    let names = names_on(terms, cycle);
    let (mut error, mut ring) = (Diagnostic::new(last.span(outline), ""), Vec::new());
    for position in 0..cycle.len() {
        ring.extend(names_on(terms, &cycle[position..=position]));
        if names.len() <= LISTED
            && let Some(alias) = alias_after(outline, all, cycle, position)
        {
            ring.extend((!outline.is_generic(alias)).then_some(alias));
            let body = Fact::Clause(alias, Clause::Body).quote(outline, terms, &|_| false);
            error = error.note_at(body.span, format!("it leads through {}", body.text));
        }
    }
    error.message = format!(
        "these bounds form a cycle: {}",
        outline.quote_cycle(&ring, " <: ")
    );
    let help = if let [first, second, ..] = names[..] {
        let [first, second] = [first, second].map(|name| outline.spelling(name));
        let axiom = fenced(&format!("axiom {first} == {second};"));
        format!("if the types are meant to be equal, drop a bound and write {axiom}")
    } else if error.notes.is_empty() {
        "every type is a subtype of itself: remove the name from its own bound".to_owned()
    } else {
        let name = outline.quote(names[0]);
        format!("an alias stands for its body, so this bounds {name} by itself")
    };
    error.help(help)
}

/// The alias by which a bound takes the step from one position of a cycle, if one does.
fn alias_after(outline: &Outline, all: &[Stated<'_>], cycle: &[u32], at: usize) -> Option<DeclId> {
    let node = |position: usize| cycle[position % cycle.len()];
    let (_, fact) = all.iter().find(|it| it.0 == (node(at), node(at + 1)))?;
    // The parts of an upper bound follow it in the cycle, and those of a lower one precede it.
    let (mut part, mut position, stride) = match **fact {
        Fact::Clause(decl, Clause::Lower) => {
            (outline.clause(decl, Clause::Lower), at, cycle.len() - 1)
        }
        Fact::Clause(decl, upper) => (outline.clause(decl, upper), at + 1, 1),
        _ => return None,
    };
    while let Shape::Union | Shape::Intersection = part.shape {
        position += stride;
        part = (part.operands.iter()).find(|it| it.term.0 == node(position))?;
    }
    outline.alias(part)
}

/// The cycles that pass through an `axiom S <: T` or an application, which a strict order forbids.
pub(crate) fn strict_cycles(outline: &Outline, terms: &mut Terms) -> Errors {
    let axioms = Vec::from_iter(outline.facts.iter().filter_map(|fact| match fact {
        Fact::Axiom(it) if !it.both_ways => Some(((it.sub.term.0, it.sup.term.0), fact)),
        _ => None,
    }));
    let bounds = stated_by_bounds(outline, Since::default());
    let mut stated = Vec::from_iter(axioms.iter().chain(&bounds).map(|it| it.0));
    add_instances_of_bounds(outline, terms, &mut stated);
    let steps = plain_steps(terms, Since::default(), stated.into_iter(), true);
    let error = |(fact, cycle): (&Fact, Vec<u32>)| {
        let mut types = Vec::from_iter(cycle.into_iter().map(Term));
        types.retain(|&ty| !terms.is_compound(ty));
        let cycle = quote_ring(&types, " <: ", |ty| display(terms, ty, TYPE_BYTES));
        let message = format!("this axiom closes a cycle in a `strict` lattice: {cycle}");
        Diagnostic::new(fact.span(outline), message)
            .note("the types on a cycle are equal, so none is properly below another")
            .help(
                "remove a step of it; for types that are meant to be equal, write `axiom S == T;`",
            )
    };
    let latest_first = axioms.into_iter().rev();
    let plain = latest_first.filter(|axiom| is_plain(terms, axiom.0, true));
    let cycles = Cycles::new(0, &steps).cycles(plain);
    cycles.into_iter().map(error).collect()
}

/// What the bounds of the nominal names state.
pub(super) fn stated_by_bounds(outline: &Outline, since: Since) -> Vec<Stated<'_>> {
    let mut stated = Vec::new();
    for fact in since.facts(outline) {
        if let Fact::Clause(decl, clause) = *fact
            && let declaration = outline.declaration(decl)
            && let (DeclKind::Nominal, [side]) = (declaration.kind, clause.sides())
            && let Some(body) = declaration.clause(clause)
        {
            stated.push((side.order(declaration.term.0, body.term.0), fact));
        }
    }
    stated
}

/// Adds what the bounds of constructors state of the applications in some subtypings, and of those in
/// such bounds.
fn add_instances_of_bounds(outline: &Outline, terms: &mut Terms, stated: &mut Vec<Edge>) {
    let sides = Vec::from_iter(stated.iter().flat_map(|it| [Term(it.0), Term(it.1)]));
    let (mut reached, mut next) = (FastSet::from_iter(terms.boolean_nodes(&sides)), 0);
    while let Some(&applied) = reached.get_index(next) {
        next += 1;
        for clause in Clause::ALL {
            if let Node::Apply(Head::Declared(constructor)) = terms.node(applied)
                && let Some(body) = outline.declaration(constructor).clause(clause)
                && let [side] = clause.sides()
            {
                let arguments = terms.operands(applied).to_vec();
                let instance = terms.substitute(body.term, &arguments);
                reached.extend(terms.boolean_nodes(&[instance]));
                stated.push(side.order(applied.0, instance.0));
            }
        }
    }
}

/// The plain steps among some subtypings, with those from their intersections to the operands, and
/// to their unions from the members.
pub(super) fn plain_steps(
    terms: &Terms,
    since: Since,
    stated: impl Iterator<Item = Edge>,
    with_applications: bool,
) -> Vec<Edge> {
    let mut steps = Vec::from_iter(stated.filter(|&it| is_plain(terms, it, with_applications)));
    let (mut split, mut next) = (FxHashSet::default(), 0);
    while let Some(&(sub, sup)) = steps.get(next) {
        next += 1;
        for &(term, side) in &[(Term(sub), Side::Lower), (Term(sup), Side::Upper)] {
            if terms.is_compound(term) && term >= since.first_term() && split.insert(term) {
                for operand in terms.operands(term) {
                    let part = operand.negated_if(term.is_negated());
                    if fits(terms, part, side, with_applications) {
                        steps.push(side.order(term.0, part.0));
                    }
                }
            }
        }
    }
    steps
}

fn is_plain(terms: &Terms, (sub, sup): Edge, with_applications: bool) -> bool {
    fits(terms, Term(sub), Side::Lower, with_applications)
        && fits(terms, Term(sup), Side::Upper, with_applications)
}

/// Whether a type can be one side of a plain step: a union can be below, and an intersection above.
fn fits(terms: &Terms, term: Term, side: Side, with_applications: bool) -> bool {
    match terms.node(term) {
        Node::Meet => term.is_negated() == matches!(side, Side::Lower),
        Node::Name(_) => !term.is_negated(),
        Node::Apply(_) => with_applications && !term.is_negated(),
        Node::Var(_) | Node::Param(_) => false,
    }
}
