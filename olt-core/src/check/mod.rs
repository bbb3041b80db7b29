//! The checks on declarations and on claims.
//!
//! The checks on structure come first and need no solver. They refuse the generic declarations for
//! which the solver would not end, or would answer according to the instances it happened to see.

mod bound_cycles;
mod checker;
mod claims;
mod constraints;
mod emptiness;
mod growth;
mod recursion;
mod two_sided;
mod variance;

use crate::diagnostic::{Diagnostic, Errors};
use crate::resolve::{Claim, Outline};
use crate::terms::Terms;
pub(crate) use checker::Checker;
use two_sided::TwoSided;
pub(crate) use two_sided::withhold_two_sided;

/// The errors that show in the form of the declarations.
pub(crate) fn structure(outline: &Outline, terms: &Terms) -> Result<(), Errors> {
    let mut errors = bound_cycles::check(outline, terms);
    let unfoldings = outline.unfoldings(&outline.facts);
    if !unfoldings.is_empty() {
        errors.append(variance::check(outline, terms, &unfoldings));
        // Recursion that grows is often unguarded as well, and is one mistake.
        errors.append(match growth::check(outline, terms, &unfoldings).stop() {
            Ok(()) => recursion::check(outline, terms, &unfoldings),
            Err(growing) => growing,
        });
    }
    errors.stop()
}

/// The errors that take the solver to find. The two-sided bounds are enabled on the way.
pub(crate) fn meaning(
    mut checker: Checker<'_>,
    two_sided: &[TwoSided],
    claims: &[Result<Claim, Diagnostic>],
) -> Result<(), Errors> {
    checker.enable_two_sided(two_sided)?;
    Errors::from_iter(checker.contradiction()).stop()?;
    checker.unmet_constraints().stop()?;
    checker.empty_names(claims).stop()
}
