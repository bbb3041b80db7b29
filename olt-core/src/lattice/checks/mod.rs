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

use super::lower::Lowered;
use super::{Fact, Lattice, Outline, Written};
use crate::diagnostic::Diagnostic;
use crate::terms::{DeclId, Term, Terms};
pub(super) use two_sided::withhold_two_sided;

/// The errors that show in the form of the declarations.
pub(super) fn structure(outline: &Outline, terms: &Terms, lowered: &Lowered) -> Vec<Diagnostic> {
    let mut errors = bound_cycles::check(outline, terms, &lowered.facts);
    let unfoldings = unfoldings(outline, &lowered.facts);
    if !unfoldings.is_empty() {
        errors.extend(variance::check(outline, terms, &unfoldings));
        let growing = growth::check(outline, terms, &unfoldings);
        if growing.is_empty() {
            errors.extend(recursion::check(outline, terms, &unfoldings));
        }
        errors.extend(growing);
    }
    errors
}

/// The errors that take the solver to find. The two-sided bounds are enabled on the way.
pub(super) fn meaning(
    lattice: &mut Lattice,
    two_sided: Vec<two_sided::TwoSided>,
) -> Result<(), Vec<Diagnostic>> {
    let excused = emptiness::excused(&lattice.terms, &lattice.claims);
    let mut reasoner = lattice.reasoner();
    stage(reasoner.enable_two_sided(two_sided))?;
    stage(reasoner.contradictions())?;
    stage(reasoner.unmet_constraints())?;
    stage(reasoner.empty_names(&excused))
}

fn stage(errors: impl IntoIterator<Item = Diagnostic>) -> Result<(), Vec<Diagnostic>> {
    let errors = Vec::from_iter(errors);
    if errors.is_empty() {
        Ok(())
    } else {
        Err(errors)
    }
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

/// A fresh name for each parameter of a declaration.
fn fresh_params(outline: &Outline, terms: &mut Terms, decl: DeclId) -> Vec<Term> {
    let fresh = |&param| {
        let symbol = terms.symbol(outline.sources.name(param));
        terms.var(symbol)
    };
    outline.declaration(decl).params.iter().map(fresh).collect()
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
