//! The calls for type checkers, which ask "which type?" and reason by cases.
//!
//! All start from the *cases* of a type for one constructor, which the solver finds. `views` joins those
//! into applications, fields and results. `bounds` takes constraints apart with those applications, and
//! `infer` chooses types from the bounds.

mod bounds;
mod infer;
mod views;

use super::Lattice;
use crate::limits::{Budget, Exhausted};
use crate::terms::{Head, Node, Term};
use crate::theory::Logic;

/// One call, whose questions share the budget for reasoning by cases.
pub struct Typing<'a> {
    lattice: &'a mut Lattice,
    budget: Budget,
}

impl Lattice {
    /// Starts a call for a type checker. The facts must be consistent by cases.
    pub fn typing(&mut self) -> Typing<'_> {
        Typing {
            budget: self.solver.limits().case_budget(),
            lattice: self,
        }
    }
}

impl Typing<'_> {
    fn holds(&mut self, sub: Term, sup: Term) -> Result<bool, Exhausted> {
        let Lattice { terms, solver, .. } = self.lattice;
        Ok(sub == sup
            || solver.holds_within(terms, (sub, sup), Logic::ByCases, &mut self.budget)?)
    }

    fn all_hold(&mut self, subtypings: &[(Term, Term)]) -> Result<bool, Exhausted> {
        for &(sub, sup) in subtypings {
            if !self.holds(sub, sup)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The `where` constraints of a node, if it is an application of a declared constructor.
    fn constraints(&mut self, node: Term) -> Vec<(Term, Term)> {
        let Node::Apply(Head::Declared(decl)) = self.lattice.terms.node(node) else {
            return Vec::new();
        };
        let arguments = self.lattice.terms.operands(node).to_vec();
        self.lattice.constraints(decl, &arguments)
    }

    /// A union without redundant members. A single type stays as it is.
    fn union(&mut self, members: &[Term]) -> Result<Term, Exhausted> {
        let union = self.lattice.terms.join(members);
        if members.iter().all(|&member| member == union) {
            return Ok(union);
        }
        self.budget.spend(members.len() as u64)?;
        self.lattice.normalize(union)
    }

    /// An intersection, built like [`Typing::union`].
    fn intersection(&mut self, operands: &[Term]) -> Result<Term, Exhausted> {
        let members = Vec::from_iter(operands.iter().map(|&operand| !operand));
        Ok(!self.union(&members)?)
    }
}
