//! The variant that a claim about an enum forgets.

use super::explainer::Explainer;
use crate::resolve::View;
use crate::syntax::Shape;
use crate::terms::{DeclId, Node};
use crate::theory::Logic;

/// How many variants are tried, to find one that the right side covers.
const TRIED: usize = 16;

impl<'v, 'a: 'v> Explainer<'a> {
    /// A variant of `sub` that makes `sub <: sup` false by cases, if `sub` is an enum and `sup` covers some
    /// of its variants. If it covers none, no variant is to blame. Both types must be opened.
    pub(super) fn forgotten_variant(&mut self, sub: &View<'v>, sup: &View<'v>) -> Option<View<'v>> {
        let (Shape::Name(decl), false) = (sub.written.shape, sub.negated) else {
            return None;
        };
        let variants = self.outline.declaration(decl).variants.as_ref()?;
        // `Light <: Red` and `Light <: !Red` are plainest as they stand.
        if matches!(sup.written.shape, Shape::Name(it) if sup.negated || self.is_within(it, decl)) {
            return None;
        }
        let cover = sup.term(self.terms);
        let mut tried = self.terms.boolean_nodes(&[cover]);
        // The variants at every depth are declared right after their enum.
        let following = self.outline.ids().skip(decl.index() + 1).take(TRIED);
        tried.extend(following.map(|name| self.terms.named(name)));
        tried.retain(
            |&it| matches!(self.terms.node(it), Node::Name(it) if self.is_within(it, decl)),
        );
        let is_covered = |&&variant: &_| self.holds(variant, cover, Logic::Ortho) == Ok(true);
        tried.iter().take(TRIED).find(is_covered)?;
        // One counterexample names the variant, which saves a question for each.
        let union = (self.terms).join(&Vec::from_iter(variants.iter().map(|it| it.term)));
        let (inside, _) = self.value_outside(union, cover).ok()??;
        let mut variants = variants.iter().map(View::new);
        variants.find(|it| inside.binary_search(&it.written.term).is_ok())
    }

    /// Whether a name is a variant of an enum, at any depth.
    fn is_within(&self, name: DeclId, outer: DeclId) -> bool {
        let parent = |decl: &DeclId| self.outline.declaration(*decl).parent;
        std::iter::successors(parent(&name), parent).any(|decl| decl == outer)
    }
}
