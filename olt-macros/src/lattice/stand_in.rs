//! The items of a lattice that has errors.
//!
//! Every name exists, so that an editor goes on completing it, and every bound is met, so that no
//! error follows from the first.

use std::fmt::Write;

use olt_core::diagnostic::Diagnostic;
use olt_core::lattice::DeclKind;
use proc_macro2::TokenStream;
use quote::quote;

use super::bindings::{self, BOUND};
use super::markers::Markers;
use super::scope::Scope;
use super::{Expansion, frame, impls, kind, traits};
use crate::manifest::{Manifest, Parts};
use crate::report::error_type;
use crate::spell::{self, LATTICE};

/// The most names that get stand-ins. For more, the error would wait a minute for rustc.
const NAMES: usize = 10_000;

/// The most impls for bound Rust types. Past it, a few errors too many are better than a long wait.
const BOUND_IMPLS: usize = 10_000;

pub(super) fn expand(mut scope: Scope<'_>, errors: &[Diagnostic]) -> Expansion {
    if scope.own_names().len() > NAMES {
        scope.layer.parts = Parts::default();
    }
    let scope = &scope;
    let parts = scope.layer.parts;
    let mut inside = report(scope, errors);
    if parts.has_marker_types() {
        inside.extend([markers(scope)]);
    }
    let mut traits = traits::Writer::new(scope);
    for name in scope.own_names() {
        if parts.traits && !name.has_params() {
            // rustc 1.95 takes a bound on the type of errors to prove whatever it is asked about.
            // 1.88 does not, so there generic code that needs `Sub` gets a second error.
            traits.add(name, "__olt::Below<super::__olt_error>", "");
        }
    }
    if parts.kinds {
        inside.extend([kind::stand_in(scope, &mut traits.code)]);
    }
    let manifest = Manifest {
        parts,
        broken: true,
        kind: scope.layer.kind.to_string(),
        struct_aliases: Vec::new(),
        bound: Vec::new(),
        layers: vec![bare_names(scope)],
    };
    inside.extend([frame(scope, &traits.code, manifest)]);
    let outside = bindings::beside_module(scope, |_| bound_type(scope));
    let outside = Vec::from_iter(outside);
    Expansion { inside, outside }
}

/// Reports the errors, in a type that the queries about this lattice can expand to.
fn report(scope: &Scope<'_>, errors: &[Diagnostic]) -> TokenStream {
    if scope.layer.base.is_some_and(|base| base.broken) {
        return quote!(
            #[doc(hidden)]
            pub use __olt_base::__olt_error;
        );
    }
    let errors = errors.iter().map(|error| scope.input.error(error));
    let ty = error_type(scope.errors.iter().cloned().chain(errors));
    quote!(#[doc(hidden)] pub type __olt_error = #ty;)
}

/// Markers that are all below each other.
fn markers(scope: &Scope<'_>) -> TokenStream {
    const DOC: &str = " A stand-in: its lattice has errors.";

    let mut markers = Markers::new(scope);
    let mut impls = String::from("trait __olt_stand_in {}");
    let inherited = scope.inherited_and_own().0.iter();
    for name in inherited.filter(|name| name.kind == DeclKind::Nominal) {
        let _ = write!(impls, "impl __olt_stand_in for {} {{}}", name.marker);
    }
    for name in scope.own_names() {
        let marker = &name.marker;
        match name.kind {
            DeclKind::Alias => {
                // It could have been any other marker, or a unit struct.
                markers.add_alias(name, DOC, "__olt_error");
                let _ = write!(
                    impls,
                    "#[doc(hidden)] pub const {marker}: __olt_error = [];"
                );
                continue;
            }
            DeclKind::Nominal => {
                markers.add_with_form(name, DOC, "<__olt_error as __olt::Type>::TY")
            }
            _ => markers.add_constructor(name, DOC),
        }
        let arity = scope.outline.declaration(name.decl).params.len();
        let params: String = (0..arity).map(|it| format!("__olt_t{it},")).collect();
        let _ = write!(
            impls,
            "impl<{params}> __olt_stand_in for {marker}<{params}> {{}}\
             impl<{params} __olt_u: __olt_stand_in> __olt::Below<__olt_u> for {marker}<{params}> {{}}"
        );
    }
    TokenStream::from_iter([markers.finish(), spell::parse(&impls)])
}

fn bound_type(scope: &Scope<'_>) -> String {
    let parts = scope.layer.parts;
    let mut code = String::new();
    let names = scope
        .own_names()
        .iter()
        .filter(|name| parts.traits && !name.has_params());
    for name in names.take(BOUND_IMPLS / scope.bound_types.len()) {
        impls::fact(&mut code, BOUND, &format!("{LATTICE}::{}", name.marker));
    }
    code
}

/// A text that declares the same names, from which an extension can make its own stand-ins.
fn bare_names(scope: &Scope<'_>) -> String {
    let declarations = scope.names.iter().map(|name| {
        let rest = match name.kind {
            DeclKind::Nominal => "",
            DeclKind::Constructor => "<T>",
            DeclKind::Alias | DeclKind::GenericAlias => " = Any",
        };
        format!("type {}{rest};\n", name.identifier)
    });
    declarations.collect()
}
