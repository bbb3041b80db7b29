//! `Kind`, and the impls of `is::Kind` that give Rust types their kinds.

mod definition;

use std::fmt::Write;

use proc_macro2::TokenStream;

use super::hierarchy::KindOrder;
use super::scope::Scope;
use super::{nominals, traits};

/// The enum, and the kinds of all types but those that the module itself binds. Their impls are
/// added to the text of the module `is`. A lattice with errors has no `order`.
pub(super) fn expand(scope: &Scope<'_>, order: Option<&KindOrder>, is: &mut String) -> TokenStream {
    let (layer, kind) = (scope.layer, &scope.layer.kind.to_string());
    let quiet = traits::do_not_recommend(scope);
    // An impl for all markers at once spares rustc one for each, but would overlap with any other.
    if order.is_some() && layer.base.is_none() && scope.bound_types.is_empty() {
        let place = "__olt::PlaceIn<super::__olt_nominals>";
        let _ = write!(
            is,
            "{quiet} impl<__olt_t: __olt::Named<Place: {place}>> {kind} for __olt_t {{\
                 const __OLT_KIND: __olt::usize = <__olt_t::Place as {place}>::POSITION;\
             }}"
        );
    } else if layer.parts.has_marker_types() {
        for (position, name) in nominals::names(scope).enumerate() {
            assign(is, kind, &format!("super::{}", name.marker), position);
        }
    }
    if let Some(base) = layer.base.filter(|base| !base.bound.is_empty()) {
        *is += quiet;
        *is += &inherit(&format!("super::__olt_base::{}", base.kind), kind);
    }
    definition::expand(scope, order)
}

/// Writes that a Rust type has the kind at a position. `kind` is the path of the trait.
pub(super) fn assign(code: &mut String, kind: &str, rust_type: &str, position: usize) {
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
