//! Tells declarations that plainly say nothing new about the earlier names.
//!
//! Take any model of the earlier declarations. Read each new name as `Any` if it has a lower bound,
//! and otherwise as `Never`. If that meets the new facts, every earlier answer stands, so no earlier
//! name has become empty. A recursive definition is read as a solution of its equation. It has one, since
//! its recursion passes through a constructor that hides its argument. The other checks hold the bounds of
//! constructors to the same.

use super::since::Since;
use crate::resolve::{Fact, Outline};
use crate::syntax::{Clause, DeclKind, Shape, Written};
use crate::terms::DeclId;

/// Whether the facts after `since` are met by new names that are `Any` or `Never`.
pub(crate) fn is_conservative(outline: &Outline, since: Since) -> bool {
    let is_never = |decl: DeclId| {
        let declaration = outline.declaration(decl);
        decl.index() >= since.declarations
            && declaration.kind == DeclKind::Nominal
            && !declaration.recursive
            && declaration.clause(Clause::Lower).is_none()
    };
    let is_written_never = |ty: &Written| matches!(ty.shape, Shape::Name(decl) if is_never(decl));
    since.facts(outline).iter().all(|fact| match fact {
        Fact::Clause(decl, Clause::In | Clause::Upper) => {
            outline.is_generic(*decl) || is_never(*decl)
        }
        Fact::Clause(..) | Fact::Siblings(_) | Fact::Variant(..) | Fact::Enum(_) => true,
        Fact::Disjoint(_, members) => members.iter().filter(|ty| !is_written_never(ty)).count() < 2,
        Fact::Axiom(axiom) => {
            is_written_never(&axiom.sub) && (!axiom.both_ways || is_written_never(&axiom.sup))
        }
    })
}
