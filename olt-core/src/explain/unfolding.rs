//! Looks through names to what is written in their declarations.

use std::collections::VecDeque;

use super::explainer::Explainer;
use super::goal::Goal;
use crate::resolve::{Shape, View, Written};
use crate::terms::{DeclId, Head, Node, Term};
use crate::theory::Side;
use crate::util::hash::FastSet;

/// An application with its term.
pub(super) type Applied<'v> = (Head, Term, View<'v>);

/// How many more declarations an explanation may open. It bounds the time, and also the depth to
/// which the scopes of a [`View`] nest.
pub(super) struct Fuel(usize);

impl Default for Fuel {
    fn default() -> Self {
        Self(2_000)
    }
}

impl Fuel {
    /// Takes one unit, if any is left.
    pub(super) fn spend(&mut self) -> bool {
        self.0 = self.0.saturating_sub(1);
        self.0 > 0
    }
}

impl<'v, 'a: 'v> Explainer<'a> {
    /// A type without the `!` signs and the definitions that hide its outermost construct.
    pub(super) fn open(&mut self, ty: &View<'v>, fuel: &mut Fuel) -> View<'v> {
        let mut ty = ty.clone().unwrapped();
        while let Shape::Name(decl) = ty.written.shape
            && let Some(body) = &self.outline.declaration(decl).body
            && fuel.spend()
        {
            ty = ty.instantiate(body, self.terms).unwrapped();
        }
        ty
    }

    /// The applications that plainly bound a type from one side, nearest first.
    pub(super) fn applications(
        &mut self,
        ty: &View<'v>,
        side: Side,
        fuel: &mut Fuel,
    ) -> Vec<Applied<'v>> {
        let (mut found, mut seen) = (Vec::new(), FastSet::default());
        let mut pending = VecDeque::from([ty.clone().unwrapped()]);
        while let Some(ty) = pending.pop_front() {
            if ty.is_intersection() || ty.is_union() {
                if ty.is_intersection() == (side == Side::Upper) {
                    pending.extend(ty.parts());
                }
                continue;
            }
            let (term, alias) = (ty.term(self.terms), self.outline.alias(ty.written));
            if !seen.insert((term, alias)) || (ty.negated && alias.is_none()) {
                continue;
            }
            if let Shape::Name(decl) = ty.written.shape {
                for bound in self
                    .written_bounds(decl, side)
                    .into_iter()
                    .take_while(|_| fuel.spend())
                {
                    pending.push_back(ty.instantiate(bound, self.terms).unwrapped());
                }
            }
            if let (Node::Apply(head), None) = (self.terms.node(term), alias) {
                found.push((head, term, ty));
            }
        }
        found
    }

    /// The types outside all constructors that a goal is made of or bounded by, as they are written,
    /// without their signs and nearest first.
    pub(super) fn spellings(&mut self, goal: &Goal<'v>) -> Vec<(Term, View<'v>)> {
        let (mut found, mut seen, mut fuel) = (Vec::new(), FastSet::default(), Fuel::default());
        let mut pending = VecDeque::from([goal.sub.clone(), goal.sup.clone()]);
        while let Some(ty) = pending.pop_front() {
            let mut ty = ty.unwrapped();
            ty.negated = false;
            let term = ty.term(self.terms);
            if ty.is_intersection() || ty.is_union() {
                pending.extend(ty.parts());
            } else if seen.insert((term, self.outline.alias(ty.written))) {
                if let Shape::Name(decl) = ty.written.shape
                    && fuel.spend()
                {
                    for bound in self.written_bounds(decl, Side::Upper) {
                        pending.push_back(ty.instantiate(bound, self.terms));
                    }
                }
                found.push((term, ty));
            }
        }
        found
    }

    /// The body of a name. From above, also its upper bound and those of the enums around it.
    fn written_bounds(&self, name: DeclId, side: Side) -> Vec<&'a Written> {
        let (outline, facts) = (self.outline, &self.outline.facts);
        let mut bounds = Vec::from_iter(outline.declaration(name).body.as_deref());
        let mut next = (side == Side::Upper).then_some(name);
        while let Some(declaration) = next.map(|decl| outline.declaration(decl)) {
            for origin in [declaration.superclass, declaration.upper]
                .into_iter()
                .flatten()
            {
                bounds.extend(facts[origin.0 as usize].bound().map(|bound| bound.2));
            }
            next = declaration.parent;
        }
        bounds
    }
}
