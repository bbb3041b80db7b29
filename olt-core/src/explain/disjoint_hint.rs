//! The hint for a claim that fails only because two types may overlap.

use super::counterexample::Example;
use super::explainer::Explainer;
use super::goal::Goal;
use crate::diagnostic::{Diagnostic, fenced};
use crate::limits::Exhausted;
use crate::terms::{Node, Term};
use crate::theory::{Axiom, Logic, Origin};

/// How many types of a counterexample are tried in pairs.
const PAIRED: usize = 5;

impl Explainer<'_> {
    /// Suggests `disjoint` for two of the types that a counterexample is inside, if that would
    /// make the goal hold and leave every name with values.
    pub(super) fn with_disjoint_hint(
        &mut self,
        error: Diagnostic,
        example: &Example<'_>,
        goal: &Goal<'_>,
        logic: Logic,
    ) -> Result<Diagnostic, Exhausted> {
        let (sub, sup) = goal.terms(self.terms);
        let Some(mut pair) = self.mending_pair(&example.inside, (sub, sup), logic)? else {
            return Ok(error);
        };
        pair.sort_by_key(|&atom| example.place(atom));
        let [left, right] = match pair.contains(&sub) && pair.contains(&!sup) {
            true => [&goal.sub, &goal.sup.complement()].map(|ty| self.print(ty)),
            false => pair.map(|atom| self.spell(example, atom)),
        };
        let names = self.outline.nominal_terms();
        for at in self.supposing_disjoint(pair, |it| it.solver.empty(it.terms, &names, logic))? {
            if !self.holds(names[at as usize], Term::NEVER, logic)? {
                let name = self.print_term(names[at as usize]);
                let [left, right, name] = [left, right, name].map(|it| fenced(&it));
                return Ok(error.note(format!(
                    "{left} and {right} cannot be declared disjoint: that would leave {name} empty"
                )));
            }
        }
        let item = fenced(&format!("disjoint {left}, {right};"));
        Ok(error.help(format!(
            "types may overlap unless declared otherwise; if these do not, add {item}"
        )))
    }

    /// Two types whose disjointness would prove `sub <: sup`, and not just by emptying one of the three.
    fn mending_pair(
        &mut self,
        inside: &[Term],
        (sub, sup): (Term, Term),
        logic: Logic,
    ) -> Result<Option<[Term; 2]>, Exhausted> {
        let mut atoms = inside[..inside.len().min(PAIRED)].to_vec();
        atoms.retain(|&atom| !self.mentions_fresh_name(&[atom]));
        for (position, &second) in atoms.iter().enumerate() {
            for &first in &atoms[..position] {
                let mends = |it: &mut Self| {
                    let mut holds = |sub, sup| it.holds(sub, sup, logic);
                    Ok(holds(sub, sup)?
                        && (sup == Term::NEVER || !holds(sub, Term::NEVER)?)
                        && !(holds(first, Term::NEVER)? || holds(second, Term::NEVER)?))
                };
                if self.supposing_disjoint([first, second], mends)? {
                    return Ok(Some([first, second]));
                }
            }
        }
        Ok(None)
    }

    /// Whether some types have a name that `for` brings in, which no declaration can mention.
    pub(super) fn mentions_fresh_name(&self, types: &[Term]) -> bool {
        let is_fresh = |&node: &Term| matches!(self.terms.node(node), Node::Var(_));
        self.terms.reachable(types, |_| true).iter().any(is_fresh)
    }

    fn supposing_disjoint<T>(&mut self, pair: [Term; 2], ask: impl FnOnce(&mut Self) -> T) -> T {
        // Nothing is blamed in this scope, so the origin is never read.
        let (sub, sup, origin) = (pair[0], !pair[1], Origin(u32::MAX));
        (self.solver).assume(self.terms, &[Axiom { sub, sup, origin }]);
        let answer = ask(self);
        self.solver.retract();
        answer
    }
}
