//! Building types from others. Hosts get no other way to change a lattice's terms, so they cannot
//! declare a name or roll back behind the solver.

use super::Lattice;
use crate::resolve::fresh_name;
use crate::terms::{DeclId, Head, Symbol, Term};
use crate::util::hash::FastMap;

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

    /// A fresh name. One text always gives the same.
    pub fn variable(&mut self, name: &str) -> Term {
        let symbol = self.terms.symbol(name);
        self.terms.var(symbol)
    }

    /// `generic` with each parameter replaced by the argument at its position.
    pub fn substitute(&mut self, generic: Term, arguments: &[Term]) -> Term {
        self.terms.substitute(generic, arguments)
    }

    /// `root` with each node that has an image replaced by that. The nodes around those get images too.
    pub fn replace(&mut self, root: Term, images: &mut FastMap<Term, Term>) -> Term {
        self.terms.replace(root, images)
    }

    /// The `where` constraints of a declaration as `(sub, sup)`, for some arguments.
    pub fn constraints(&mut self, decl: DeclId, arguments: &[Term]) -> Vec<(Term, Term)> {
        let mut instance = |side| self.terms.substitute(side, arguments);
        let generic = self.outline.conditions(decl).into_iter();
        Vec::from_iter(generic.map(|(sub, sup)| (instance(sub), instance(sup))))
    }

    /// The label of a field.
    pub fn label(&mut self, text: &str) -> Symbol {
        self.terms.symbol(text)
    }

    /// A type in a declaration, with a fresh name for each parameter that is called as that is.
    pub fn with_own_variables(&mut self, generic: Term, owner: DeclId) -> Term {
        let params = self.outline.declaration(owner).params.iter();
        let names = params.map(|&param| self.outline.sources.name(param));
        let variables = Vec::from_iter(names.map(|name| fresh_name(&mut self.terms, name)));
        self.substitute(generic, &variables)
    }

    /// `generic` with a fresh name for each parameter, which depends on its position alone. That
    /// makes the types of two declarations comparable: the solver takes no term with parameters.
    pub fn with_numbered_variables(&mut self, generic: Term, arity: usize) -> Term {
        let variable = |position: usize| fresh_name(&mut self.terms, &position.to_string());
        let variables = Vec::from_iter((0..arity).map(variable));
        self.substitute(generic, &variables)
    }
}
