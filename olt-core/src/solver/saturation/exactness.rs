//! For which contexts saturation has found every supertype, in either logic.
//!
//! Read the supertypes of a context as a value, which lies in them and in no other name or application.
//! That value satisfies every fact if the set is *prime*: it has a member of each of its unions, no
//! type beside its negation, and no two members of a `disjoint` list. It is then a counterexample to
//! every other supertype without negation. A context is also exact if it equals a union of exact ones.
//!
//! The value lies outside `F<B>` though inside `F<A>` only if some value tells `A` from `B`. So an
//! inexact argument spoils all contexts that rely on it.

use super::closure::Closure;
use super::universe::{Universe, is_application, is_negated_atom, parts};
use crate::graph::Lists;
use crate::solver::facts::Facts;
use crate::terms::{Node, Term, Terms, Variance};

/// By term: for an exact context, itself if it is prime, and else the member of its union with the
/// fewest supertypes.
pub(super) fn representatives(
    terms: &Terms,
    facts: &Facts,
    universe: &Universe,
    closure: &Closure,
) -> Vec<Option<Term>> {
    let mut checker = Checker {
        terms,
        facts,
        closure,
        occupants: vec![None; facts.theory().disjoint.len()],
        resolved_in: vec![None; 2 * terms.node_count()],
        unions_of: unions_by_member(terms, universe),
        dependents: Vec::new(),
    };
    let mut representatives = vec![None; 2 * terms.node_count()];
    let mut spoiled = universe.incomplete.clone();
    for &context in &closure.contexts {
        representatives[context.index()] = checker.representative(context);
        if representatives[context.index()].is_none() {
            spoiled.push(context);
        }
    }
    for &term in &universe.types {
        if is_application(terms, term) {
            checker.add_arguments(term);
        }
    }

    let dependents = Lists::grouped(representatives.len(), &checker.dependents);
    let mut is_spoiled = vec![false; representatives.len()];
    while let Some(term) = spoiled.pop() {
        if !std::mem::replace(&mut is_spoiled[term.index()], true) {
            representatives[term.index()] = None;
            spoiled.extend_from_slice(dependents.get(term.index()));
        }
    }
    representatives
}

fn unions_by_member(terms: &Terms, universe: &Universe) -> Lists<Term> {
    let mut pairs = Vec::new();
    for &term in &universe.types {
        if terms.is_join(term) {
            for member in parts(terms, term) {
                pairs.push((member.0, term));
            }
        }
    }
    Lists::grouped(2 * terms.node_count(), &pairs)
}

struct Checker<'a> {
    terms: &'a Terms,
    facts: &'a Facts,
    closure: &'a Closure,
    /// By `disjoint` list: the latest context with a supertype in it.
    occupants: Vec<Option<Term>>,
    /// By union: the latest context that has one of its members as a supertype.
    resolved_in: Vec<Option<Term>>,
    /// By term: the unions that it is a member of.
    unions_of: Lists<Term>,
    /// A term, and one that is inexact if that is.
    dependents: Vec<(u32, Term)>,
}

impl Checker<'_> {
    /// The representative of a context, provided that all that it depends on is exact.
    fn representative(&mut self, context: Term) -> Option<Term> {
        let (terms, closure) = (self.terms, self.closure);
        for &sup in closure.supertypes(context) {
            if sup == Term::NEVER || is_negated_atom(terms, sup) && closure.holds(context, !sup) {
                return None;
            } else if is_application(terms, sup) {
                self.dependents.push((sup.0, context));
            } else if terms.is_name(sup) {
                for list in self.facts.disjoint_lists_of(sup) {
                    if self.occupants[list.index()].replace(context) == Some(context) {
                        return None;
                    }
                }
            }
            for union in self.unions_of.get(sup.index()) {
                self.resolved_in[union.index()] = Some(context);
            }
        }
        let mut is_prime = true;
        for &sup in closure.supertypes(context) {
            if !terms.is_join(sup) || self.resolved_in[sup.index()] == Some(context) {
                continue;
            }
            is_prime = false;
            // No member is above the context, so these steps lead strictly downwards.
            let mut negations = terms.operands(sup).iter();
            if negations.all(|&not| closure.holds(!not, context)) {
                let members = parts(terms, sup).into_iter();
                return members.min_by_key(|&member| {
                    self.dependents.push((member.0, context));
                    closure.supertypes(member).len()
                });
            }
        }
        is_prime.then_some(context)
    }

    /// To be outside an application takes a value of its argument where that is not covariant, so then
    /// all applications of the constructor depend on it.
    fn add_arguments(&mut self, applied: Term) {
        let Node::Apply(head) = self.terms.node(applied) else {
            return;
        };
        let constructor = self.terms.atom(applied);
        self.dependents.push((constructor.0, applied));
        for (position, argument) in self.terms.operands(applied).iter().enumerate() {
            let dependent = match self.terms.variance(head, position) {
                Variance::Covariant => applied,
                Variance::Contravariant | Variance::Invariant => constructor,
            };
            self.dependents.push((argument.0, dependent));
        }
    }
}
