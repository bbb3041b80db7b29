//! `where` constraints, checked wherever their type is applied.
//!
//! No such check can lean on the bounds that it justifies: the solver uses a bound of `C<X>` only
//! after it has shown that `X` meets the constraints of `C`.

use super::checker::Checker;
use super::since::Since;
use crate::diagnostic::{Diagnostic, Errors, fenced};
use crate::explain::Goal;
use crate::resolve::{Fact, Outline, View};
use crate::syntax::{Shape, Written};
use crate::terms::DeclId;
use crate::theory::Logic;

impl Checker<'_> {
    /// Checks every type in the declarations.
    pub(super) fn unmet_constraints(&mut self, since: Since) -> Errors {
        let (outline, logic) = (self.outline, self.outline.logic);
        if !outline.has_constraints {
            return Errors::default();
        }
        let mut types = written_types(outline, since);
        types.retain(|(_, written)| has_constrained_part(outline, written));
        let check = |(owner, written)| match owner {
            Some(owner) => self.inside(owner, |checker, fresh| {
                checker.constraints_met(View::generic(written, fresh), logic)
            }),
            None => self.constraints_met(View::new(written), logic),
        };
        Errors::from_iter(types.into_iter().map(check).filter_map(Result::err))
    }

    /// Checks every application in a type, the inner ones first.
    pub(crate) fn constraints_met(&mut self, ty: View<'_>, logic: Logic) -> Result<(), Diagnostic> {
        for operand in ty.operands() {
            self.constraints_met(operand, logic)?;
        }
        self.application_allowed(&ty, logic)
    }

    /// A function of its own, so that the recursion has small frames.
    fn application_allowed(&mut self, ty: &View<'_>, logic: Logic) -> Result<(), Diagnostic> {
        let Shape::Name(decl) = ty.written.shape else {
            return Ok(());
        };
        let (outline, span) = (self.outline, ty.written.span);
        for constraint in &outline.declaration(decl).constraints {
            let [sub, sup] =
                [&constraint.sub, &constraint.sup].map(|side| ty.instantiate(side, self.terms));
            let converse = constraint.both_ways.then(|| (sup.clone(), sub.clone()));
            for (sub, sup) in [(sub, sup)].into_iter().chain(converse) {
                let holds = self.below(&sub, &sup, logic);
                if holds.map_err(|budget| Diagnostic::exhausted(span, budget))? {
                    continue;
                }
                let needed = self.explainer().show_pair(&sub, "<:", &sup);
                let shown = self.explainer().show(ty);
                let message = format!("{shown} needs {needed}, which does not follow");
                let declared = fenced(&format!("where {}", constraint.print(outline, self.terms)));
                let note = format!("{} is declared with {declared}", outline.quote(decl));
                let mut error = Diagnostic::new(span, message).note_at(constraint.span, note);
                let goal = Goal::new(&sub, &sup);
                error = self.explainer().explain_requirement(error, goal, logic);
                if self.terms.has_params(ty.written.term) {
                    error = error.help(format!("add {needed} to the `where` of this declaration"));
                }
                return Err(error);
            }
        }
        Ok(())
    }
}

/// Every type in the declarations, with the name whose parameters it may mention.
fn written_types(outline: &Outline, since: Since) -> Vec<(Option<DeclId>, &Written)> {
    let mut types = Vec::new();
    for decl in since.declarations(outline) {
        let declaration = outline.declaration(decl);
        for constraint in &declaration.constraints {
            types.extend([(Some(decl), &constraint.sub), (Some(decl), &constraint.sup)]);
        }
        types.extend(
            declaration
                .clauses
                .iter()
                .flatten()
                .map(|it| (Some(decl), &**it)),
        );
    }
    for fact in since.facts(outline) {
        match fact {
            Fact::Disjoint(_, members) => types.extend(members.iter().map(|member| (None, member))),
            Fact::Axiom(axiom) => types.extend([(None, &axiom.sub), (None, &axiom.sup)]),
            _ => {}
        }
    }
    types
}

fn has_constrained_part(outline: &Outline, written: &Written) -> bool {
    let is_constrained = |decl| !outline.declaration(decl).constraints.is_empty();
    let has_one = |operand| has_constrained_part(outline, operand);
    matches!(written.shape, Shape::Name(decl) if is_constrained(decl))
        || written.operands.iter().any(has_one)
}
