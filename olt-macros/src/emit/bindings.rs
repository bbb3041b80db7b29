//! Writes the impls that make a Rust type count as a name: `impl Int32 for i32;`.
//!
//! They stand in a block beside the module, since the type is resolved there. An extension has the
//! types of its base from that module's [`exports`], and adds the impls for its own names.

use olt_core::lattice::{DeclId, identifier};
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::expansion::Expansion;
use super::subject::{Subject, alias};
use super::trait_writer::module_of;
use super::upcasts::Upcasts;
use super::{exports, joins};
use crate::input::{BoundType, Module};
use crate::plan::Plan;
use crate::plan::bindings::Binding;
use crate::tokens::{Code, unraw};

/// The items for all bound types.
pub(super) fn emit(module: &Module<'_>, plan: &Plan) -> Expansion {
    if module.exports().next().is_none() {
        return Expansion::default();
    }
    let (header, inherited) = (module.header, module.layer.inherited_bindings());
    let (olt, lattice, mut block) = (&header.olt, &header.name, Code::default());
    // The path leads from the block into the module. An import of the module would be ambiguous with
    // a name from a glob, so only an editor gets one, to have a token that it can rename.
    let path = &if module.bound_types.is_empty() {
        String::new()
    } else if plan.imports_module {
        block.tokens(quote!(use #lattice as __olt_module;));
        "__olt_module::".to_owned()
    } else {
        identifier(&unraw(lattice)) + "::"
    };
    // The text about most structs of a class tree is parsed at once.
    let mut shared = String::from("use __olt::NoMarker as _;");
    for (position, (export, binding)) in inherited.iter().zip(&plan.bindings).enumerate() {
        if let Some(parameters) = export.parameters {
            let (theirs, ours) = (exports::name(position), alias(position));
            write!(block, "use {path}{theirs} as {ours};");
            let mut subject = Subject::aliased(parameters, position);
            write_supertypes(&mut subject, module, plan, path, export.decl, binding);
            shared += &subject.text;
        }
    }
    let upcasts = Upcasts::new(module, plan, path);
    let has = upcasts.has(&mut shared);
    for (position, bound) in (inherited.len()..).zip(&module.bound_types) {
        let (binding, decl) = (&plan.bindings[position], bound.export.decl);
        let mut subject = Subject::own(bound, position);
        write_kind(&mut subject, module, path, decl, binding);
        write_supertypes(&mut subject, module, plan, path, decl, binding);
        upcasts.write(&mut subject, bound, position);

        let (check, ty) = (plan.has_guards.then(|| refuse_marker(bound)), &bound.tokens);
        let of_fields = upcasts.of_fields(bound, position, quote!(#check));
        let checked = of_fields.unwrap_or_else(|| {
            let (parameters, _, clause) = bound.generics.split_for_impl();
            quote!(const _: () = { fn __olt_check #parameters(_: __olt::Probe<#ty>) #clause { #check } };)
        });
        let (lints, others) = (&bound.attributes.lints, &bound.attributes.others);
        if bound.export.parameters.is_some() {
            let (alias, definition) = (format_ident!("{}", alias(position)), &bound.alias);
            let lenient = &bound.attributes.lenient_lints;
            block.tokens(quote!(#lenient #others type #alias #definition;));
        }
        if bound.export.is_plain_struct() && lints.is_empty() && others.is_empty() {
            block.tokens(checked);
            shared += &subject.text;
        } else {
            let impls = subject.finish(bound);
            block.tokens(quote!(#lints #others const _: () = { #impls #checked };));
        }
    }
    joins::write_bound_impls(block.text(&shared), module, &plan.joins, path);
    let (lints, items) = (&header.attributes.lenient_lints, block.finish());
    let block = quote!(#lints const _: () = { use #olt::__private as __olt; #items };);
    // An extension that binds no type itself has no items beside its module.
    match module.bound_types.is_empty() {
        true => Expansion::new(quote!(#has #block), Vec::new()),
        false => Expansion::new(quote!(#has), vec![block]),
    }
}

/// Writes the kind of a type that is bound to a name, also for extensions. `path` leads into the module.
fn write_kind(
    subject: &mut Subject,
    module: &Module<'_>,
    path: &str,
    name: DeclId,
    binding: &Binding,
) {
    let (Some(position), kind) = (binding.kind, module.kind()) else {
        return;
    };
    let marker = match module.layer.parts.has_marker_types() {
        true => format!("{path}{}", module.name(name).marker),
        false => "()".to_owned(),
    };
    let body = |constant, ty| {
        format!("const {constant}: __olt::usize = {position}; type {ty} = {marker};")
    };
    subject.implement(
        &format!("{path}is::{kind}"),
        &body("__OLT_KIND", "__OltMarker"),
    );
    let binds = format!("__olt::Binds<{}, __olt_l> for {path}{kind}", subject.ty);
    subject.write("__olt_l", &binds, "", &body("POSITION", "Marker"));
}

/// Writes the impls that put such a type below its supertypes.
fn write_supertypes(
    subject: &mut Subject,
    module: &Module<'_>,
    plan: &Plan,
    path: &str,
    name: DeclId,
    binding: &Binding,
) {
    for &(relation, sup) in &binding.supertypes {
        let sup = module.name(sup);
        if !sup.has_params() {
            subject.implement(&format!("__olt::{relation:?}<{path}{}>", sup.marker), "");
        } else {
            let positions = 0..sup.params.len();
            let arguments: String = positions.map(|it| format!("__olt_u{it},")).collect();
            let below = format!("__olt::{relation:?}<{path}{}<{arguments}>>", sup.marker);
            let condition = format!("{path}{}: {below}", module.name(name).marker);
            let header = format!("{below} for {}", subject.ty);
            subject.write(&arguments, &header, &condition, "");
        }
        if plan.listed.contains(&sup.decl) {
            let inner = module_of(relation);
            subject.implement(&format!("{path}{inner}::{}", sup.identifier), "");
        }
    }
}

/// A statement that fails if a bound type is a type of a lattice, which would gain false supertypes.
fn refuse_marker(bound: &BoundType) -> TokenStream {
    let (span, ty) = (Span::call_site().located_at(bound.span), &bound.tokens);
    quote_spanned!(span=> __olt::refuse_marker(__olt::Probe::<#ty>::VERDICT);)
}
