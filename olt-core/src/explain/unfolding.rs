//! Looks through names to what is written in their declarations.

use std::collections::VecDeque;

use super::explainer::Explainer;
use super::goal::Goal;
use crate::resolve::{Shape, View};
use crate::terms::{Head, Node, Term};
use crate::theory::Side;
use crate::util::hash::FastSet;

/// A constructor with its arguments.
pub(super) struct Applied<'v> {
    pub(super) head: Head,
    pub(super) term: Term,
    pub(super) view: View<'v>,
}

/// The applications through which a goal could have held.
pub(super) struct Sides<'v> {
    /// Those above its left side whose constructor is wanted.
    pub(super) offered: Vec<Applied<'v>>,
    /// Those below its right side.
    pub(super) wanted: Vec<Applied<'v>>,
}

impl<'v, 'a: 'v> Explainer<'a> {
    /// A type without the `!` signs and the definitions that hide its outermost construct.
    pub(super) fn open(&mut self, ty: &View<'v>) -> View<'v> {
        let mut ty = ty.clone().unwrapped();
        while let Shape::Name(decl) = ty.written.shape
            && let Some(body) = &self.outline.declaration(decl).body
            && self.may_unfold()
        {
            ty = ty.instantiate(body, self.terms).unwrapped();
        }
        ty
    }

    pub(super) fn sides(&mut self, goal: &Goal<'v>) -> Sides<'v> {
        let wanted = self.applications(&goal.sup, Side::Lower);
        let heads = FastSet::from_iter(wanted.iter().map(|applied| applied.head));
        let mut offered = Vec::new();
        if !heads.is_empty() {
            offered = self.applications(&goal.sub, Side::Upper);
        }
        offered.retain(|applied| heads.contains(&applied.head));
        Sides { offered, wanted }
    }

    /// The applications that plainly bound a type from one side, nearest first.
    fn applications(&mut self, ty: &View<'v>, side: Side) -> Vec<Applied<'v>> {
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
            pending.extend(self.bounds(&ty, side));
            if let (Node::Apply(head), None) = (self.terms.node(term), alias) {
                found.push(Applied {
                    head,
                    term,
                    view: ty,
                });
            }
        }
        found
    }

    /// The types outside all constructors that a goal is made of or bounded by, as they are written,
    /// without their signs and nearest first.
    pub(super) fn spellings(&mut self, goal: &Goal<'v>) -> Vec<(Term, View<'v>)> {
        let (mut found, mut seen) = (Vec::new(), FastSet::default());
        let mut pending = VecDeque::from([goal.sub.clone(), goal.sup.clone()]);
        while let Some(ty) = pending.pop_front() {
            let mut ty = ty.unwrapped();
            ty.negated = false;
            let term = ty.term(self.terms);
            if ty.is_intersection() || ty.is_union() {
                pending.extend(ty.parts());
            } else if seen.insert((term, self.outline.alias(ty.written))) {
                pending.extend(self.bounds(&ty, Side::Upper));
                found.push((term, ty));
            }
        }
        found
    }

    /// The body of a name, for the arguments in `ty`. From above, also its upper bounds and those of
    /// the enums around it.
    fn bounds(&mut self, ty: &View<'v>, side: Side) -> Vec<View<'v>> {
        let (outline, Shape::Name(name)) = (self.outline, ty.written.shape) else {
            return Vec::new();
        };
        let mut bounds = Vec::from_iter(outline.declaration(name).body.as_deref());
        let mut next = (side == Side::Upper).then_some(name);
        while let Some(declaration) = next.map(|decl| outline.declaration(decl)) {
            let origins = declaration.superclass.into_iter().chain(declaration.upper);
            let facts = origins.filter_map(|origin| outline.facts[origin.0 as usize].bound());
            bounds.extend(facts.map(|(.., bound)| bound));
            next = declaration.parent;
        }
        bounds.retain(|_| self.may_unfold());
        let instance = |bound| ty.instantiate(bound, self.terms).unwrapped();
        bounds.into_iter().map(instance).collect()
    }
}
