//! The questions that only the library and the command ask.

use super::Lattice;
use crate::limits::{Exhausted, QuestionLimits};
use crate::resolve::DeclKind;
use crate::solver::Case;
use crate::solver::proof::Proof;
use crate::terms::{Node, Term};

impl Lattice {
    /// A short type that is equivalent by cases. The facts must be consistent by cases.
    pub fn simplify(&mut self, term: Term) -> Result<Term, Exhausted> {
        self.normalizer
            .simplify(&mut self.terms, &mut self.solver, &self.outline, term)
    }

    /// A derivation of `sub <: sup` in orthologic, if there is one.
    pub fn prove(&mut self, sub: Term, sup: Term) -> Result<Option<Proof>, Exhausted> {
        self.solver.prove(&mut self.terms, sub, sup)
    }

    /// A value in `sub` and outside `sup`. There is none exactly if `sub <: sup` holds by cases.
    pub fn counterexample(&mut self, sub: Term, sup: Term) -> Result<Option<Case>, Exhausted> {
        self.solver.counterexample(&mut self.terms, sub, sup)
    }

    /// The nominal names above a type, in the order of declaration.
    pub fn supertypes(&mut self, term: Term) -> Result<Vec<Term>, Exhausted> {
        // Any one value of the type lies in all its supertypes, and mostly in little else.
        let Some(mut value) = self.solver.some_value(&mut self.terms, term)? else {
            return self.names_where(self.outline.nominal_terms(), |name| (term, name));
        };
        value.retain(|&atom| match self.terms.node(atom) {
            Node::Name(decl) if !atom.is_negated() => {
                self.outline.declaration(decl).kind == DeclKind::Nominal
            }
            _ => false,
        });
        value.sort_unstable();
        value.dedup();
        self.names_where(value, |name| (term, name))
    }

    /// The nominal names below a type, in the order of declaration.
    pub fn subtypes(&mut self, term: Term) -> Result<Vec<Term>, Exhausted> {
        self.names_where(self.outline.nominal_terms(), |name| (name, term))
    }

    /// The budgets of one question.
    pub fn limits(&self) -> QuestionLimits {
        self.solver.limits()
    }

    /// Sets the budgets of each later question.
    pub fn set_limits(&mut self, limits: QuestionLimits) {
        self.solver.set_limits(limits);
    }

    fn names_where(
        &mut self,
        candidates: Vec<Term>,
        subtyping: impl Fn(Term) -> (Term, Term),
    ) -> Result<Vec<Term>, Exhausted> {
        let mut names = Vec::new();
        for name in candidates {
            let (sub, sup) = subtyping(name);
            if self.holds(sub, sup)? {
                names.push(name);
            }
        }
        Ok(names)
    }
}
