//! The variant that a claim about an enum forgets.

use super::explainer::Explainer;
use super::goal::Goal;
use crate::resolve::{Shape, View};
use crate::syntax::Method;
use crate::terms::{DeclId, Node};

/// How many variants are tried, to find one that the right side covers.
const TRIED: usize = 16;

impl<'v, 'a: 'v> Explainer<'a> {
    /// A variant of `sub` that makes the goal false by cases, if `sub` is an enum and `sup` covers some
    /// of its variants. If it covers none, no variant is to blame. Both are the goal's sides, opened.
    pub(super) fn forgotten_variant(
        &mut self,
        goal: &Goal<'v>,
        sub: &View<'v>,
        sup: &View<'v>,
    ) -> Option<View<'v>> {
        let (Shape::Name(decl), false) = (sub.written.shape, sub.negated) else {
            return None;
        };
        let variants = self.outline.declaration(decl).variants.as_ref()?;
        let cover = goal.sup.term(self.terms);
        // `Light <: Red` and `Light <: !Red` are plainest as they stand.
        if let Shape::Name(name) = sup.written.shape
            && (sup.negated || self.is_within(name, decl))
        {
            return None;
        }
        let mut candidates = self.terms.boolean_nodes(&[cover]);
        candidates.retain(
            |&node| matches!(self.terms.node(node), Node::Name(name) if self.is_within(name, decl)),
        );
        // The variants at every depth are declared right after their enum.
        let following = self.outline.ids().skip(decl.index() + 1).take(TRIED);
        candidates.extend(
            following
                .filter(|&name| self.is_within(name, decl))
                .map(|name| self.terms.named(name)),
        );
        candidates.truncate(TRIED);
        candidates
            .into_iter()
            .find(|&variant| self.holds(variant, cover, Method::Orthologic) == Ok(true))?;
        // One counterexample names the variant, which saves a question for each.
        let members: Vec<_> = variants.iter().map(|variant| variant.term).collect();
        let union = self.terms.join(&members);
        let (inside, _) = self.value_outside(union, cover).ok()??;
        let is_inside = |term| inside.binary_search(&term).is_ok();
        variants
            .iter()
            .find(|variant| is_inside(variant.term))
            .map(View::new)
    }

    /// Whether a name is a variant of an enum, at any depth.
    fn is_within(&self, name: DeclId, outer: DeclId) -> bool {
        let parent = |decl: &DeclId| self.outline.declaration(*decl).parent;
        std::iter::successors(parent(&name), parent).any(|decl| decl == outer)
    }
}
