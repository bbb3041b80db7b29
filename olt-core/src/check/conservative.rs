//! Tells declarations that plainly say nothing new about the earlier names.
//!
//! Take any model of the earlier declarations. Read each new name as `Any` if it has a lower bound,
//! and otherwise as `Never`. If that meets the new facts, every earlier answer stands, so no earlier
//! name has become empty. A recursive definition is read as a solution of its equation. It has one, since
//! its recursion passes through a constructor that hides its argument. The other checks hold the bounds of
//! constructors to the same.

use super::since::Since;
use crate::resolve::{DeclKind, Fact, Outline, Shape, Written};
use crate::terms::DeclId;
use crate::theory::Side;
use crate::util::hash::FastSet;

/// Whether the facts after `since` are met by new names that are `Any` or `Never`.
pub(crate) fn is_conservative(outline: &Outline, since: Since) -> bool {
    let facts = since.facts(outline);
    let bounds = facts.iter().filter_map(Fact::bound);
    let lower = bounds.filter(|bound| bound.1 == Side::Lower);
    let read_as_any = FastSet::from_iter(lower.map(|bound| bound.0));
    let is_never = |decl: DeclId| {
        let declaration = outline.declaration(decl);
        decl.index() >= since.declarations
            && declaration.kind == DeclKind::Nominal
            && !declaration.recursive
            && !read_as_any.contains(&decl)
    };
    let is_written_never = |ty: &Written| matches!(ty.shape, Shape::Name(decl) if is_never(decl));
    facts.iter().all(|fact| match fact {
        Fact::Bound { decl, side, .. } => {
            *side == Side::Lower || outline.is_generic(*decl) || is_never(*decl)
        }
        Fact::Subclass { decl, .. } => outline.is_generic(*decl) || is_never(*decl),
        Fact::Definition(_) | Fact::Siblings(_) | Fact::Variant { .. } | Fact::Enum(_) => true,
        Fact::Disjoint(_, members) => members.iter().filter(|ty| !is_written_never(ty)).count() < 2,
        Fact::Axiom(axiom) => {
            is_written_never(&axiom.sub) && (!axiom.both_ways || is_written_never(&axiom.sup))
        }
    })
}
