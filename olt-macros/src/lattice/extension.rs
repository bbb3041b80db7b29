//! `extends`: what a module takes over from its base, and what it may not change there.

use std::fmt::Write;

use olt_core::diagnostic::Diagnostic;
use olt_core::hash::FastSet;
use olt_core::lattice::Lattice;
use olt_core::limits::Exhausted;
use olt_core::source::Span;
use olt_core::syntax::identifier;
use olt_core::terms::{DeclId, Term};
use proc_macro2::TokenStream;

use super::hierarchy::{KindOrder, holds};
use super::model::WHOLE_LATTICE;
use super::scope::Scope;
use crate::carrier::lattice_path;
use crate::report::Input;
use crate::spell;

/// The path after `extends`.
pub(super) fn base_path(input: Input<'_>, written: Span) -> syn::Result<TokenStream> {
    let error = Diagnostic::new(written, "expected the path of a lattice")
        .help("it is resolved from inside this module, as in `extends super::zoo;`");
    lattice_path(input.tokens(written)?).ok_or_else(|| input.error(&error))
}

/// Re-exports the base's markers. A glob would make the carrier ambiguous.
pub(super) fn inherited_markers(scope: &Scope<'_>) -> Option<TokenStream> {
    let parts = scope.layer.parts;
    let base = scope.layer.base.filter(|_| parts.has_marker_types())?;
    let hidden = if parts.markers { "" } else { "#[doc(hidden)]" };
    let mut code = format!("{hidden} pub use __olt_base::{{");
    for name in scope.inherited_and_own().0 {
        let theirs = spell::marker(scope.outline.name(name.decl), base.parts);
        let _ = write!(code, "{theirs} as {},", name.marker);
    }
    Some(spell::parse(&(code + "};")))
}

/// Re-exports the base's traits, from inside the module `is`.
pub(super) fn inherited_traits(scope: &Scope<'_>) -> Option<TokenStream> {
    scope.layer.base.filter(|_| scope.layer.parts.traits)?;
    let mut code = String::from("pub use super::__olt_base::is::{");
    for name in scope.inherited_and_own().0 {
        if !name.has_params() {
            let _ = write!(code, "{},", name.identifier);
        }
    }
    Some(spell::parse(&(code + "};")))
}

/// What an extension proves of its base's kinds, and the base does not.
enum Change {
    Empty(DeclId),
    Subtype(DeclId, DeclId),
    Disjoint(DeclId, DeclId),
}

/// Checks that `is_sub` and `is_disjoint` between the kinds of the base stay as they are. Code that
/// was compiled against the base relies on their saying no.
pub(super) fn check_conservative(
    lattice: &mut Lattice,
    base: &mut Lattice,
) -> Result<(), Diagnostic> {
    let exhausted = |budget| Diagnostic::exhausted(WHOLE_LATTICE, budget);
    match find_change(lattice, base).map_err(exhausted)? {
        Some(change) => Err(explain(lattice, base, &change)),
        None => Ok(()),
    }
}

/// An extension only adds facts, so it is enough that the base proves what generates the new order.
fn find_change(lattice: &mut Lattice, base: &mut Lattice) -> Result<Option<Change>, Exhausted> {
    // The base's names come first in both lattices, so their terms are the same.
    let kinds = base.outline.nominals();
    let KindOrder { poset, disjoint } = KindOrder::new(lattice, &kinds)?;
    let kind = |member: u32| kinds[member as usize];
    for class in poset.classes() {
        let members = poset.members(class);
        for (position, &member) in members.iter().enumerate() {
            let sub = kind(member);
            if poset.empty_class() == Some(class) {
                if !holds(base, sub.term(), Term::NEVER)? {
                    return Ok(Some(Change::Empty(sub)));
                }
                continue;
            }
            let parents = poset
                .parents(class)
                .iter()
                .map(|&parent| poset.first_member(parent));
            let equivalent = members[(position + 1) % members.len()];
            for sup in parents.chain([equivalent]).map(kind) {
                if !holds(base, sub.term(), sup.term())? {
                    return Ok(Some(Change::Subtype(sub, sup)));
                }
            }
        }
    }
    let known: FastSet<_> = KindOrder::new(base, &kinds)?.disjoint.into_iter().collect();
    for group in disjoint.iter().filter(|group| !known.contains(*group)) {
        for (position, &first) in group.iter().enumerate() {
            for &second in &group[position + 1..] {
                let (first, second) = (kind(first), kind(second));
                if !holds(base, first.term(), !second.term())? {
                    return Ok(Some(Change::Disjoint(first, second)));
                }
            }
        }
    }
    Ok(None)
}

fn explain(lattice: &mut Lattice, base: &Lattice, change: &Change) -> Diagnostic {
    let name = |decl| identifier(base.outline.name(decl));
    let (sub, sup, effect) = match *change {
        Change::Empty(sub) => (sub, Term::NEVER, format!("`{}` empty", name(sub))),
        Change::Subtype(sub, sup) => {
            let effect = format!("`{}` a subtype of `{}`", name(sub), name(sup));
            (sub, sup.term(), effect)
        }
        Change::Disjoint(sub, sup) => {
            let effect = format!("`{}` and `{}` disjoint", name(sub), name(sup));
            (sub, !sup.term(), effect)
        }
    };
    let message = format!("this extension changes its base: it makes {effect}");
    let mut error = Diagnostic::new(WHOLE_LATTICE, message);
    let logic = lattice.outline.logic;
    let blamed = lattice
        .solver
        .blame(&mut lattice.terms, sub.term(), sup, logic);
    let blamed = blamed.unwrap_or_default();
    // The extension's own facts are the last.
    for &origin in blamed.iter().rev().take(6) {
        if let Some((fact, span)) = lattice.quote(origin) {
            error = error.note_at(span, format!("it follows from {fact}"));
        }
    }
    if logic != base.outline.logic {
        error = error.note("`distributive;` applies to the base's names too");
    }
    error.help("the base's traits and kinds are already generated: declare this there")
}
