//! Building types from others. Hosts get no other way to change a lattice's terms, so they cannot
//! declare a name or roll back behind the solver.

use super::Lattice;
use crate::terms::{Head, Term};

impl Lattice {
    /// The intersection of some types.
    pub fn meet(&mut self, operands: &[Term]) -> Term {
        self.terms.meet(operands)
    }

    /// The union of some types.
    pub fn join(&mut self, members: &[Term]) -> Term {
        self.terms.join(members)
    }

    /// A constructor, applied to as many arguments as it takes.
    pub fn apply(&mut self, head: Head, arguments: &[Term]) -> Term {
        self.terms.apply(head, arguments)
    }

    /// `generic` with each parameter replaced by the argument at its position.
    pub fn substitute(&mut self, generic: Term, arguments: &[Term]) -> Term {
        self.terms.substitute(generic, arguments)
    }

    /// `generic` with a fresh name for each parameter. The solver takes no term with parameters.
    pub fn with_variables(&mut self, generic: Term, names: &[String]) -> Term {
        let variable = |name: &String| {
            let symbol = self.terms.symbol(name);
            self.terms.var(symbol)
        };
        let variables = Vec::from_iter(names.iter().map(variable));
        self.substitute(generic, &variables)
    }

    /// [`Lattice::with_variables`] that are named by their positions, so that the types of two
    /// declarations can be compared whatever their parameters are called.
    pub fn with_numbered_variables(&mut self, generic: Term, arity: usize) -> Term {
        let names = Vec::from_iter((0..arity).map(|position| position.to_string()));
        self.with_variables(generic, &names)
    }
}
