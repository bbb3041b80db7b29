//! Bounds in a cycle, which make names equal and are rarely meant.
//!
//! Only plain steps count: up to an `&`-operand of an upper bound, or from an `|`-operand of a lower
//! one. The graph's nodes are terms, so a shared intersection or union is a node of its own.

use super::recursion::names_on;
use super::since::Since;
use crate::diagnostic::{Diagnostic, Errors, LISTED, fenced};
use crate::graph::{Cycles, Edge, Lists};
use crate::print::display::display;
use crate::resolve::{Fact, Outline, Shape, TYPE_BYTES, quote_ring};
use crate::terms::{DeclId, Head, Node, Term, Terms};
use crate::theory::{Side, Theory};
use crate::util::hash::FastSet;

pub(super) fn check(outline: &Outline, terms: &Terms, since: Since) -> Errors {
    let bounds = stated_by_bounds(outline, terms, since);
    let steps = plain_steps(terms, since, bounds.iter().map(|bound| bound.0), false);
    let error = |(fact, cycle): (&Fact, Vec<u32>)| {
        let names = names_on(terms, &cycle);
        let (mut written, mut aliases) = (Vec::new(), Vec::new());
        for position in 0..cycle.len() {
            written.extend(names_on(terms, &cycle[position..=position]));
            if names.len() <= LISTED
                && let Some(alias) = alias_after(outline, &bounds, &cycle, position)
            {
                aliases.push(alias);
                written.extend((!outline.is_generic(alias)).then_some(alias));
            }
        }
        let ring = outline.quote_cycle(&written, " <: ");
        let message = format!("these bounds form a cycle: {ring}");
        let mut error = Diagnostic::new(fact.span(outline), message);
        for &alias in &aliases {
            let quotation = Fact::Definition(alias).quote(outline, terms, &|_| false);
            let note = format!("it leads through {}", quotation.text);
            error = error.note_at(quotation.span, note);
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
    let latest_first = bounds.iter().rev().copied();
    let plain = latest_first.filter(|bound| is_plain(terms, bound.0, false));
    let cycles = Cycles::new(since.first_term().0, &steps).cycles(plain);
    cycles.into_iter().map(error).collect()
}

/// The cycles that pass through an `axiom S <: T` or an application, which a strict order forbids.
pub(crate) fn strict_cycles(outline: &Outline, terms: &mut Terms, theory: &Theory) -> Errors {
    let axioms = Vec::from_iter(outline.facts.iter().filter_map(|fact| match fact {
        Fact::Axiom(it) if !it.both_ways => Some(((it.sub.term.0, it.sup.term.0), fact)),
        _ => None,
    }));
    let bounds = stated_by_bounds(outline, terms, Since::default());
    let mut stated = Vec::from_iter(axioms.iter().chain(&bounds).map(|it| it.0));
    let sides = Vec::from_iter(stated.iter().flat_map(|it| [Term(it.0), Term(it.1)]));
    stated.extend(instances_of_bounds(outline, terms, theory, &sides));
    let steps = plain_steps(terms, Since::default(), stated.into_iter(), true);
    let error = |(fact, cycle): (&Fact, Vec<u32>)| {
        let mut types = Vec::from_iter(cycle.into_iter().map(Term));
        types.retain(|&ty| !terms.is_compound(ty));
        let cycle = quote_ring(&types, " <: ", |ty| display(terms, ty, TYPE_BYTES));
        let message = format!("this axiom closes a cycle in a `strict` lattice: {cycle}");
        let help =
            "remove a step of it; for types that are meant to be equal, write `axiom S == T;`";
        Diagnostic::new(fact.span(outline), message)
            .note("the types on a cycle are equal, so none is properly below another")
            .help(help)
    };
    let latest_first = axioms.into_iter().rev();
    let plain = latest_first.filter(|axiom| is_plain(terms, axiom.0, true));
    let cycles = Cycles::new(0, &steps).cycles(plain);
    cycles.into_iter().map(error).collect()
}

/// The `(sub, sup)` of each bound of a name without parameters.
pub(super) fn stated_by_bounds<'a>(
    outline: &'a Outline,
    terms: &Terms,
    since: Since,
) -> Vec<(Edge, &'a Fact)> {
    let mut stated = Vec::new();
    for fact in since.facts(outline) {
        if let Some((decl, side, body)) = fact.bound()
            && !outline.is_generic(decl)
        {
            stated.push((side.order(terms.named(decl).0, body.term.0), fact));
        }
    }
    stated
}

/// Each `(sub, sup)` that a constructor's bound states of the applications in some types, and of
/// those in such bounds.
fn instances_of_bounds(
    outline: &Outline,
    terms: &mut Terms,
    theory: &Theory,
    types: &[Term],
) -> Vec<Edge> {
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
                instances.push(side.order(applied.0, instance.0));
            }
        }
    }
    instances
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
    let (mut split, mut next) = (FastSet::default(), 0);
    while let Some(&(sub, sup)) = steps.get(next) {
        next += 1;
        for term in [Term(sub), Term(sup)] {
            if terms.is_compound(term) && term >= since.first_term() && split.insert(term) {
                let side = if term.is_negated() {
                    Side::Lower
                } else {
                    Side::Upper
                };
                let parts = terms.operands(term).iter();
                let parts = parts.map(|operand| operand.negated_if(term.is_negated()));
                let parts = parts.filter(|&part| fits(terms, part, side, with_applications));
                steps.extend(parts.map(|part| side.order(term.0, part.0)));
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

/// The alias by which a bound takes the step from one position of a cycle, if one does.
fn alias_after(
    outline: &Outline,
    bounds: &[(Edge, &Fact)],
    cycle: &[u32],
    position: usize,
) -> Option<DeclId> {
    let node = |position: usize| cycle[position % cycle.len()];
    let edge = (node(position), node(position + 1));
    let (_, side, body) = bounds.iter().find(|bound| bound.0 == edge)?.1.bound()?;
    // The parts of an upper bound follow it in the cycle, and those of a lower one precede it.
    let (mut position, stride) = match side {
        Side::Upper => (position + 1, 1),
        Side::Lower => (position, cycle.len() - 1),
    };
    let mut part = body;
    while let Shape::Union | Shape::Intersection = part.shape {
        position += stride;
        let next = Term(node(position));
        part = part.operands.iter().find(|operand| operand.term == next)?;
    }
    outline.alias(part)
}
