//! The checks on declarations and on claims.
//!
//! The checks on structure come first and need no solver. They refuse the generic declarations for
//! which the solver would not end, or would answer according to the instances it happened to see.

mod bound_cycles;
mod checker;
mod claims;
#[cfg(feature = "library")]
mod conservative;
mod constraints;
mod emptiness;
mod growth;
mod recursion;
mod since;
mod two_sided;
mod values;
mod variance;

use crate::diagnostic::Errors;
use crate::resolve::Outline;
use crate::terms::Terms;
use crate::theory::Bound;
pub(crate) use bound_cycles::strict_cycles;
pub(crate) use checker::Checker;
#[cfg(feature = "library")]
pub(crate) use conservative::is_conservative;
pub(crate) use since::Since;
pub(crate) use two_sided::withhold_two_sided;

/// What the checks look at.
#[derive(Clone, Copy, Default)]
pub(crate) struct Scope {
    /// The declarations that have not been checked yet.
    pub(crate) new: Since,
    /// Those that they can have an effect on, the new ones included.
    pub(crate) affected: Since,
}

/// The errors that show in the form of the declarations.
pub(crate) fn structure(outline: &mut Outline, terms: &Terms, scope: Scope) -> Result<(), Errors> {
    let mut errors = bound_cycles::check(outline, terms, scope.affected);
    recursion::expose_params(outline, terms, scope.new);
    let unfoldings = scope.new.unfoldings(outline);
    errors.extend(
        unfoldings
            .iter()
            .filter_map(|it| variance::check(outline, terms, it)),
    );
    // Recursion that grows is often unguarded as well, and is one mistake.
    errors.append(match growth::check(outline, terms, &unfoldings).stop() {
        Ok(()) => recursion::check(outline, terms, scope.new, &unfoldings),
        Err(growing) => growing,
    });
    errors.stop()
}

/// The errors that take the solver to find. The two-sided bounds are enabled on the way.
pub(crate) fn meaning(
    mut checker: Checker<'_>,
    scope: Scope,
    two_sided: &[Bound],
) -> Result<(), Errors> {
    checker.enable_two_sided(scope.new, two_sided)?;
    Errors::from_iter(checker.contradiction()).stop()?;
    checker.unmet_constraints(scope.new).stop()?;
    checker.empty_names(scope.affected).stop()?;
    checker.value_errors(scope.affected).stop()
}
