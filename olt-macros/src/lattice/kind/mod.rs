//! `Kind`, and the impls of `is::Kind` that give Rust types their kinds.

mod definition;

use std::fmt::Write;

use olt_core::terms::DeclId;
use proc_macro2::TokenStream;

use super::hierarchy::KindOrder;
use super::model::Model;
use super::scope::Scope;
use super::{nominals, traits};

/// The enum, and the kinds of all types but those that the module itself binds. Their impls are
/// added to the text of the module `is`.
pub(super) fn expand(
    scope: &Scope<'_>,
    model: &Model,
    order: &KindOrder,
    is: &mut String,
) -> TokenStream {
    let (layer, kind) = (scope.layer, &scope.layer.kind.to_string());
    let quiet = traits::do_not_recommend(traits::has_diagnostics(scope));
    // One impl for many markers spares rustc one for each. Coherence can rule out `Below` a local
    // type, but not `Named`, for a foreign type that a user's own impl is for.
    let root = widest_root(scope, model);
    if let Some(root) = root {
        let (root, place) = (
            &scope.name(root).marker,
            "__olt::PlaceIn<super::__olt_nominals>",
        );
        let _ = write!(
            is,
            "{quiet} impl<__olt_t> {kind} for __olt_t \
             where __olt_t: __olt::Named<Place: {place}> + __olt::Below<super::{root}> {{\
                 const __OLT_KIND: __olt::usize = <__olt_t::Place as {place}>::POSITION;\
             }}"
        );
    }
    let is_covered = |name| root.is_some_and(|it| model.supertypes.get(name).contains(&it));
    for (position, name) in nominals::names(scope).enumerate() {
        if layer.parts.has_marker_types() && !is_covered(name.decl.index()) {
            assign(is, kind, &format!("super::{}", name.marker), position);
        }
    }
    if let Some(base) = layer.base.filter(|base| !base.bound.is_empty()) {
        *is += quiet;
        *is += &inherit(&format!("super::__olt_base::{}", base.kind), kind);
    }
    definition::expand(scope, Some(order))
}

/// The enum of a lattice with errors. Any type may have been meant to have a kind.
pub(super) fn stand_in(scope: &Scope<'_>, is: &mut String) -> TokenStream {
    let _ = write!(
        is,
        "impl<__olt_t: ?__olt::Sized + __olt::Below<super::__olt_error>> {} for __olt_t {{\
             const __OLT_KIND: __olt::usize = <super::__olt_error>::POSITION;\
         }}",
        scope.layer.kind
    );
    definition::expand(scope, None)
}

/// The nominal name with the most others below it, if one impl can serve them all. It would overlap
/// with the impl for a bound type.
fn widest_root(scope: &Scope<'_>, model: &Model) -> Option<DeclId> {
    if !scope.layer.parts.traits || scope.layer.base.is_some() || !scope.bound_types.is_empty() {
        return None;
    }
    let names = || nominals::names(scope).map(|name| name.decl);
    let mut below = vec![0_u32; scope.outline.declarations.len()];
    for sup in names().flat_map(|name| model.supertypes.get(name.index())) {
        below[sup.index()] += 1;
    }
    // Every Rust type is below a name that is equivalent to `Any`.
    let roots = names().filter(|name| !model.tops.contains(name));
    roots.max_by_key(|name| below[name.index()])
}

/// Writes that a Rust type has the kind at a position. `kind` is the path of the trait.
fn assign(code: &mut String, kind: &str, rust_type: &str, position: usize) {
    let _ = write!(
        code,
        "impl {kind} for {rust_type}{{const __OLT_KIND:__olt::usize={position};}}"
    );
}

/// Writes the kind of a bound Rust type, also for extensions. `module` ends in `::`.
pub(super) fn bind(code: &mut String, module: &str, kind: &str, rust_type: &str, position: usize) {
    assign(code, &format!("{module}is::{kind}"), rust_type, position);
    let _ = write!(
        code,
        "impl<__olt_l> __olt::Binds<{rust_type}, __olt_l> for {module}{kind} {{\
             const POSITION: __olt::usize = {position};\
         }}"
    );
}

/// Gives the types that the base binds the kinds that they have there, and passes them on.
fn inherit(base: &str, kind: &str) -> String {
    let binds = format!("__olt::Binds<__olt_t, super::{kind}>");
    let position = format!("__olt::usize = <{base} as {binds}>::POSITION");
    format!(
        "impl<__olt_t: ?__olt::Sized> {kind} for __olt_t where {base}: {binds} {{\
             const __OLT_KIND: {position};\
         }}\
         impl<__olt_t: ?__olt::Sized, __olt_l> __olt::Binds<__olt_t, __olt_l> for super::{kind} \
         where {base}: {binds} + __olt::Binds<__olt_t, __olt_l> {{\
             const POSITION: {position};\
         }}"
    )
}
