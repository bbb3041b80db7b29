//! Looks through names to what is written in their declarations.

use std::collections::VecDeque;

use super::explainer::Explainer;
use super::goal::Goal;
use crate::resolve::View;
use crate::syntax::{Clause, Shape};
use crate::terms::{Head, Node, Term};
use crate::theory::Side;
use crate::util::hash::FxHashSet;

/// An application of a constructor, with its spelling.
pub(super) type Applied<'v> = (Head, Term, View<'v>);

impl<'v, 'a: 'v> Explainer<'a> {
    /// A type without the `!` signs and the definitions that hide its outermost construct.
    pub(super) fn open(&mut self, ty: &View<'v>) -> View<'v> {
        let mut ty = ty.clone().unwrapped();
        while let Shape::Name(decl) = ty.written.shape
            && let Some(body) = self.outline.declaration(decl).clause(Clause::Body)
            && self.may_unfold()
        {
            ty = ty.instantiate(body, self.terms).unwrapped();
        }
        ty
    }

    /// The applications through which a goal could have held, nearest first: those *offered* above its
    /// left side, and those *wanted* below its right side. Each offered constructor is wanted too.
    pub(super) fn applications(&mut self, goal: &Goal<'v>) -> [Vec<Applied<'v>>; 2] {
        let mut around = |ty: &View<'v>, side| {
            let found = self.unfold(&[ty], Some(side)).into_iter();
            Vec::from_iter(found.filter_map(|(term, ty)| match self.terms.node(term) {
                Node::Apply(head) if self.outline.alias(ty.written).is_none() => {
                    Some((head, term, ty))
                }
                _ => None,
            }))
        };
        let wanted = around(&goal.sup, Side::Lower);
        let heads = FxHashSet::from_iter(wanted.iter().map(|it| it.0));
        let offered = (!heads.is_empty()).then(|| around(&goal.sub, Side::Upper));
        let offered = offered.into_iter().flatten();
        [offered.filter(|it| heads.contains(&it.0)).collect(), wanted]
    }

    /// The names and applications that plainly bound some types from one `side`, as they are written and
    /// nearest first. Without a side, all that the types are made of or lie below, without their signs.
    pub(super) fn unfold(
        &mut self,
        types: &[&View<'v>],
        side: Option<Side>,
    ) -> Vec<(Term, View<'v>)> {
        let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
        let mut pending = VecDeque::from_iter(types.iter().map(|&ty| ty.clone().unwrapped()));
        while let Some(mut ty) = pending.pop_front() {
            ty.negated &= side.is_some();
            if ty.is_intersection() || ty.is_union() {
                if side.is_none_or(|side| ty.is_intersection() == (side == Side::Upper)) {
                    pending.extend(ty.parts());
                }
                continue;
            }
            let (term, alias) = (ty.term(self.terms), self.outline.alias(ty.written));
            if seen.insert((term, alias)) && (!ty.negated || alias.is_some()) {
                pending.extend(self.bounds(&ty, side.unwrap_or(Side::Upper)));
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
        let mut bounds = Vec::from_iter(outline.declaration(name).clause(Clause::Body));
        let mut next = (side == Side::Upper).then_some(name);
        while let Some(declaration) = next.map(|decl| outline.declaration(decl)) {
            bounds.extend(declaration.clause(Clause::In));
            bounds.extend(declaration.clause(Clause::Upper));
            next = declaration.parent;
        }
        bounds.retain(|_| self.may_unfold());
        let instance = |bound| ty.instantiate(bound, self.terms).unwrapped();
        bounds.into_iter().map(instance).collect()
    }
}
