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
        let Some(mut pair) = self.mending_pair(&example.inside, sub, sup, logic)? else {
            return Ok(error);
        };
        let [left, right] = if pair.contains(&sub) && pair.contains(&!sup) {
            [&goal.sub, &goal.sup.complement()].map(|ty| ty.print(self.outline, self.terms))
        } else {
            if example.place(pair[0]) > example.place(pair[1]) {
                pair.reverse();
            }
            pair.map(|atom| self.spell(example, atom))
        };
        Ok(match self.emptied_by(pair, logic)? {
            Some(name) => error.note(format!(
                "{} and {} cannot be declared disjoint: that would leave {} empty",
                fenced(&left),
                fenced(&right),
                fenced(&self.print_term(name))
            )),
            None => error.help(format!(
                "types may overlap unless declared otherwise; if these do not, add {}",
                fenced(&format!("disjoint {left}, {right};"))
            )),
        })
    }

    /// Two types whose disjointness would prove `sub <: sup`, and not just by emptying `sub`.
    fn mending_pair(
        &mut self,
        inside: &[Term],
        sub: Term,
        sup: Term,
        logic: Logic,
    ) -> Result<Option<[Term; 2]>, Exhausted> {
        let mut atoms = inside[..inside.len().min(PAIRED)].to_vec();
        atoms.retain(|&atom| !self.mentions_fresh_name(atom));
        for (position, &second) in atoms.iter().enumerate() {
            for &first in &atoms[..position] {
                let mends = |explainer: &mut Self| {
                    Ok(explainer.holds(sub, sup, logic.into())?
                        && (sup == Term::NEVER
                            || !explainer.holds(sub, Term::NEVER, logic.into())?)
                        && !explainer.holds(first, Term::NEVER, logic.into())?
                        && !explainer.holds(second, Term::NEVER, logic.into())?)
                };
                if self.supposing_disjoint([first, second], mends)? {
                    return Ok(Some([first, second]));
                }
            }
        }
        Ok(None)
    }

    /// No declaration can mention a name that `for` brings in.
    pub(super) fn mentions_fresh_name(&self, term: Term) -> bool {
        let nodes = self.terms.reachable(&[term], |_| true);
        nodes
            .iter()
            .any(|&node| matches!(self.terms.node(node), Node::Var(_)))
    }

    /// A nominal name that has values now, and would have none if the pair were disjoint.
    fn emptied_by(&mut self, pair: [Term; 2], logic: Logic) -> Result<Option<Term>, Exhausted> {
        let names = self.outline.nominal_terms();
        let empty = |explainer: &mut Self| explainer.solver.empty(explainer.terms, &names, logic);
        for position in self.supposing_disjoint(pair, empty)? {
            if !self.holds(names[position as usize], Term::NEVER, logic.into())? {
                return Ok(Some(names[position as usize]));
            }
        }
        Ok(None)
    }

    fn supposing_disjoint<T>(&mut self, pair: [Term; 2], ask: impl FnOnce(&mut Self) -> T) -> T {
        // Nothing is blamed in this scope, so the origin is never read.
        let (sub, sup, origin) = (pair[0], !pair[1], Origin(u32::MAX));
        self.solver
            .assume(self.terms, &[Axiom { sub, sup, origin }]);
        let answer = ask(self);
        self.solver.retract();
        answer
    }
}
