//! The checks on declarations.
//!
//! Those on structure come first and need no solver. They refuse the generic declarations for which
//! the solver would not end, or would answer according to the instances it happened to see.

mod bound_cycles;
mod constraints;
mod emptiness;
mod growth;
mod recursion;
mod two_sided;
mod variance;

use super::{Fact, Lattice, Outline, Written};
use crate::diagnostic::Errors;
use crate::terms::{DeclId, Terms};
use two_sided::TwoSided;
pub(super) use two_sided::withhold_two_sided;

/// The errors that show in the form of the declarations.
pub(super) fn structure(outline: &Outline, terms: &Terms, facts: &[Fact]) -> Result<(), Errors> {
    let mut errors = bound_cycles::check(outline, terms, facts);
    let unfoldings = unfoldings(outline, facts);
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
pub(super) fn meaning(lattice: &mut Lattice, two_sided: &[TwoSided]) -> Result<(), Errors> {
    let excused = emptiness::excused(&lattice.terms, &lattice.claims);
    let mut reasoner = lattice.reasoner();
    reasoner.enable_two_sided(two_sided)?;
    Errors::from_iter(reasoner.contradiction()).stop()?;
    reasoner.unmet_constraints().stop()?;
    reasoner.empty_names(&excused).stop()
}

/// A type that a name leads to: a bound of a constructor, or the body of a recursive definition.
struct Unfolding<'a> {
    owner: DeclId,
    written: &'a Written,
}

fn unfoldings<'a>(outline: &'a Outline, facts: &'a [Fact]) -> Vec<Unfolding<'a>> {
    let mut unfoldings = Vec::new();
    for fact in facts {
        let (owner, written) = match *fact {
            Fact::Bound { decl, ref body, .. } if is_generic(outline, decl) => (decl, Some(body)),
            Fact::Definition(decl) => (decl, outline.declaration(decl).body.as_deref()),
            _ => continue,
        };
        unfoldings.extend(written.map(|written| Unfolding { owner, written }));
    }
    unfoldings
}

fn is_generic(outline: &Outline, decl: DeclId) -> bool {
    !outline.declaration(decl).params.is_empty()
}

/// The names of a cycle and the first again, as in `A <: B <: A`. The middle of a long one is left out.
fn round_trip(outline: &Outline, names: &[DeclId], arrow: &str) -> String {
    const ENDS: usize = 3;
    let name = |&decl: &DeclId| outline.spelling(decl);
    let mut shown: Vec<String> = names.iter().take(ENDS).map(name).collect();
    let rest = &names[shown.len()..];
    let skipped = rest.len().saturating_sub(ENDS);
    shown.extend((skipped > 0).then(|| format!("({skipped} more)")));
    shown.extend(rest[skipped..].iter().chain(names.first()).map(name));
    format!("`{}`", shown.join(arrow))
}
