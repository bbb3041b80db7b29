//! Writes the items of a lattice that has errors.
//!
//! Every name exists, so that an editor goes on completing it, and every bound is met, so that no
//! error follows from the first.

use olt_core::lattice::DeclKind;
use proc_macro2::TokenStream;
use quote::quote;

use super::expansion::Expansion;
use super::markers::MarkerWriter;
use super::{below, bindings, exports, frame, joins, kind, kind_impls, traits, values};
use crate::carrier::Manifest;
use crate::input::Module;
use crate::naming::Parts;
use crate::plan::bindings::Binding;
use crate::plan::docs::Pages;
use crate::plan::upcasts;
use crate::plan::values::Values;
use crate::tokens::error_type;

/// The most names that get stand-ins. For more, the error would wait a minute for rustc.
const NAMES: usize = 10_000;

/// The most impls for bound Rust types. Past it, a few errors too many are better than a long wait.
const BOUND_IMPLS: usize = 10_000;

/// Reports the errors of the module, with stand-ins for its items.
pub(crate) fn stand_in(mut module: Module<'_>) -> Expansion {
    if module.own_names().len() > NAMES {
        module.layer.parts = Parts::default();
        module.values.enums.clear();
    }
    let (module, parts) = (&module, module.layer.parts);
    let mut inside = report(module);
    let values = Values::stand_in(module);
    inside.extend([values::emit(module, &values, &Pages::default())]);
    if parts.has_marker_types() {
        inside.extend([markers(module, &values)]);
    }
    let mut is = traits::start(module, None);
    inside.extend(below::emit(module, None));
    if parts.kinds {
        inside.extend([kind::emit(module, None)]);
        kind_impls::write_stand_in(&mut is.code, module);
    }
    let manifest = Manifest {
        parts,
        broken: true,
        has_deprecated: module.has_deprecated(),
        kind: module.kind().to_string(),
        bound: module.exports().cloned().collect(),
        joins: joins::list(module),
        layers: vec![bare_names(module)],
        ..Manifest::default()
    };
    inside.extend([frame::emit(module, is, &manifest)]);
    let mut expansion = Expansion::new(inside, Vec::new());
    expansion.append(exports::emit(module));
    expansion.append(values::foreign::emit(module, true));
    let upcasts = upcasts::follow_fields(module).unwrap_or_default();
    expansion.append(bindings::own(
        module,
        &below_all_names(module),
        &upcasts,
        true,
    ));
    expansion.append(joins::emit(module, None));
    expansion
}

/// Reports the errors, in a type that the queries about this lattice can expand to.
fn report(module: &Module<'_>) -> TokenStream {
    if module.layer.base.is_some_and(|base| base.broken) {
        return quote!(
            #[doc(hidden)]
            pub use __olt_base::__olt_error;
        );
    }
    let ty = error_type(&module.errors);
    quote!(#[doc(hidden)] pub type __olt_error = #ty;)
}

/// Markers that are all below each other.
fn markers(module: &Module<'_>, values: &Values) -> TokenStream {
    const DOC: &str = " A stand-in: its lattice has errors.";

    // The type of errors is an array, and has its methods. An associated type of it is no type at all.
    let unknown = match values.enums[..] {
        [] => "__olt_error",
        _ => "<__olt_error as __olt::Named>::Place",
    };
    let mut writer = MarkerWriter::new(module, values);
    writer.impls.text("trait __olt_stand_in {}");
    for name in module.inherited_names().iter().filter(|it| it.is_nominal()) {
        write!(writer.impls, "impl __olt_stand_in for {} {{}}", name.marker);
    }
    for name in module.own_names() {
        let marker = &name.marker;
        match name.kind {
            DeclKind::Alias => {
                // It could have been any other marker, or a unit struct.
                writer.add_alias(name, DOC, unknown);
                write!(
                    writer.impls,
                    "#[doc(hidden)] pub const {marker}: __olt_error = [];"
                );
                continue;
            }
            DeclKind::Nominal => {
                writer.add_with_form(name, DOC, "<__olt_error as __olt::Type>::TY")
            }
            _ => writer.add_constructor(name, DOC),
        }
        let params: String = (0..name.params.len())
            .map(|it| format!("__olt_t{it},"))
            .collect();
        write!(
            writer.impls,
            "impl<{params}> __olt_stand_in for {marker}<{params}> {{}}\
             impl<{params} __olt_u: __olt_stand_in> __olt::Below<__olt_u> for {marker}<{params}> {{}}"
        );
        if module.layer.parts.strict {
            write!(
                writer.impls,
                "impl<{params} __olt_u: __olt_stand_in> __olt::Proper<__olt_u> for {marker}<{params}> {{}}"
            );
        }
    }
    writer.finish()
}

/// Puts each bound type below all of the module's nominal names. Its aliases are the type of errors.
fn below_all_names(module: &Module<'_>) -> Vec<Binding> {
    let names = module.own_names().iter();
    let names = names.filter(|name| module.layer.parts.traits && name.is_nominal());
    let share = BOUND_IMPLS / module.bound_types.len().max(1);
    let supertypes: Vec<_> = names.map(|name| name.decl).take(share).collect();
    let bindings = module.bound_types.iter().map(|bound| Binding {
        decl: bound.export.decl,
        kind: None,
        supertypes: supertypes.clone(),
        proper_supertypes: if module.layer.parts.strict {
            supertypes.clone()
        } else {
            Vec::new()
        },
        constructors: Vec::new(),
    });
    bindings.collect()
}

/// A text that declares the same names, from which an extension can make its own stand-ins.
fn bare_names(module: &Module<'_>) -> String {
    let declarations = module.names.iter().map(|name| {
        let rest = match name.kind {
            DeclKind::Nominal => "",
            DeclKind::Constructor => "<T>",
            DeclKind::Alias | DeclKind::GenericAlias => " = Any",
        };
        format!("type {}{rest};\n", name.identifier)
    });
    declarations.collect()
}
