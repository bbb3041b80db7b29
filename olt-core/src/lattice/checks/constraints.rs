//! `where` constraints, checked wherever their type is applied.
//!
//! No such check can lean on the bounds that it justifies: the solver uses a bound of `C<X>` only
//! after it has shown that `X` meets the constraints of `C`.

use super::fresh_params;
use crate::diagnostic::{Diagnostic, Errors};
use crate::explain::Goal;
use crate::lattice::{Fact, Reasoner, Shape, View, Written};

use crate::terms::DeclId;
use crate::theory::Logic;

impl Reasoner<'_> {
    /// Checks every type in the declarations.
    pub(super) fn unmet_constraints(&mut self) -> Errors {
        let outline = self.outline;
        let mut errors = Errors::default();
        if !outline.has_constraints {
            return errors;
        }
        let mut check = |reasoner: &mut Self, owner: Option<DeclId>, written: &Written| {
            if !errors.is_full() && reasoner.has_constrained_part(written) {
                errors.extend(reasoner.constraints_met_in(owner, written).err());
            }
        };
        for decl in outline.ids() {
            let declaration = outline.declaration(decl);
            let constraints = declaration
                .written_constraints
                .iter()
                .flat_map(|c| [&c.sub, &c.sup]);
            for written in constraints.chain(declaration.body.as_deref()) {
                check(self, Some(decl), written);
            }
        }
        for fact in self.facts {
            match fact {
                Fact::Bound { decl, body, .. } => check(self, Some(*decl), body),
                Fact::Disjoint(_, types) => types.iter().for_each(|ty| check(self, None, ty)),
                Fact::Axiom(axiom) => [&axiom.sub, &axiom.sup]
                    .into_iter()
                    .for_each(|side| check(self, None, side)),
                Fact::Definition(_) | Fact::Variant { .. } | Fact::Enum(..) => {}
            }
        }
        errors
    }

    fn has_constrained_part(&self, written: &Written) -> bool {
        let is_constrained = |decl| !self.outline.declaration(decl).constraints.is_empty();
        matches!(written.shape, Shape::Name(decl) if is_constrained(decl))
            || written
                .operands
                .iter()
                .any(|operand| self.has_constrained_part(operand))
    }

    /// Inside a declaration, its own constraints are assumed.
    fn constraints_met_in(
        &mut self,
        owner: Option<DeclId>,
        written: &Written,
    ) -> Result<(), Diagnostic> {
        let outline = self.outline;
        let Some(owner) = owner else {
            return self.constraints_met(View::new(written), outline.logic);
        };
        let fresh = fresh_params(outline, self.terms, owner);
        self.assuming(
            &outline.declaration(owner).written_constraints,
            &fresh,
            |reasoner| reasoner.constraints_met(View::generic(written, &fresh), outline.logic),
        )
    }

    /// Checks every application in a type, the inner ones first.
    pub(crate) fn constraints_met(&mut self, ty: View<'_>, logic: Logic) -> Result<(), Diagnostic> {
        for operand in ty.operands() {
            self.constraints_met(operand, logic)?;
        }
        match ty.written.shape {
            Shape::Name(decl) => self.application_allowed(&ty, decl, logic),
            _ => Ok(()),
        }
    }

    fn application_allowed(
        &mut self,
        ty: &View<'_>,
        decl: DeclId,
        logic: Logic,
    ) -> Result<(), Diagnostic> {
        let (outline, span) = (self.outline, ty.written.span);
        for constraint in &outline.declaration(decl).written_constraints {
            let [sub, sup] =
                [&constraint.sub, &constraint.sup].map(|side| ty.instantiate(side, self.terms));
            let converse = constraint.both_ways.then(|| (sup.clone(), sub.clone()));
            for (sub, sup) in [(sub, sup)].into_iter().chain(converse) {
                let holds = self.below(&sub, &sup, logic);
                if holds.map_err(|budget| Diagnostic::exhausted(span, budget))? {
                    continue;
                }
                let needed = self.show_pair(&sub, "<:", &sup);
                let message = format!("{} needs {needed}, which does not follow", self.show(ty));
                let declared = constraint.print(outline, self.terms);
                let note = format!(
                    "{} is declared with `where {declared}`",
                    outline.quote(decl)
                );
                let mut error = Diagnostic::new(span, message).note_at(constraint.span, note);
                error = self.explain_requirement(error, Goal::new(&sub, &sup), logic);
                if self.terms.has_params(ty.written.term) {
                    error = error.help(format!("add {needed} to the `where` of this declaration"));
                }
                return Err(error);
            }
        }
        Ok(())
    }
}
