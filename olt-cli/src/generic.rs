//! Makes the types in generic declarations comparable. The solver takes no term with parameters.

use olt_core::terms::{Term, Terms};

/// A term with a variable in place of each of its `arity` parameters. The variable depends only on
/// the position, so the names of parameters do not matter.
pub fn with_variables(terms: &mut Terms, generic: Term, arity: usize) -> Term {
    let variable = |position: usize| {
        let symbol = terms.symbol(&position.to_string());
        terms.var(symbol)
    };
    let variables: Vec<_> = (0..arity).map(variable).collect();
    terms.substitute(generic, &variables)
}
