//! Writes the impls that make a Rust type count as a name: `impl Int32 for i32;`.
//!
//! They stand beside the module, since the type is resolved there. An extension adds those for its
//! own names inside its module, and has the type from the base's [`exports`].

use olt_core::lattice::{DeclId, identifier};
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::expansion::Expansion;
use super::exports;
use super::subject::{Subject, alias};
use super::trait_writer::{lists_implementors, module_of};
use super::upcasts::Upcasts;
use crate::input::{BoundType, Module};
use crate::plan::Plan;
use crate::plan::bindings::Binding;
use crate::tokens::{Code, Reader, unraw};

/// The path that leads into a module from [`beside`] it. An import of the module would be ambiguous
/// with a name from a glob, so only an editor gets one, to have a token that it can rename.
pub(super) fn path_into(module: &Module<'_>) -> String {
    match module.header.reader {
        Reader::Editor => "__olt_module::".to_owned(),
        _ => identifier(&unraw(&module.header.name)) + "::",
    }
}

/// The items for all bound types.
pub(super) fn emit(module: &Module<'_>, plan: &Plan) -> Expansion {
    let (path, inherited) = (&path_into(module), module.layer.inherited_bindings());
    let (mut inside, mut outside) = (Code::default(), Code::default());
    for (position, (export, binding)) in inherited.iter().zip(&plan.bindings).enumerate() {
        if let Some(parameters) = export.parameters {
            let mut subject = Subject::inherited(parameters, position);
            write_supertypes(&mut subject, module, "", export.decl, binding);
            inside.text(&subject.text);
        }
        if export.is_plain_struct() {
            let (theirs, ours) = (exports::name(position), alias(position));
            write!(outside, "use {path}{theirs} as {ours};");
        }
    }
    let upcasts = Upcasts::new(module, plan, path);
    // The text about most structs of a class tree is parsed at once.
    let mut shared = String::from("use __olt::NoMarker as _;");
    inside.tokens(upcasts.has(&mut shared));
    for (position, bound) in (inherited.len()..).zip(&module.bound_types) {
        let (binding, decl) = (&plan.bindings[position], bound.export.decl);
        let mut subject = Subject::own(bound, position);
        write_kind(&mut subject, module, path, decl, binding);
        write_supertypes(&mut subject, module, path, decl, binding);
        upcasts.write(&mut subject, bound, position);

        let (check, ty, attributes) = (
            refuse_marker(module, bound),
            &bound.tokens,
            &bound.attributes,
        );
        let checked = upcasts.deref(bound, &check).unwrap_or_else(|| {
            let (parameters, _, clause) = bound.generics.split_for_impl();
            quote!(const _: () = { fn __olt_check #parameters(_: __olt::Probe<#ty>) #clause { #check } };)
        });
        let (lints, others) = (&attributes.lints, &attributes.others);
        if bound.export.is_plain_struct() {
            let (alias, lenient) = (format_ident!("{}", subject.ty), &attributes.lenient_lints);
            outside.tokens(quote!(#lenient #others type #alias = #ty;));
            if lints.is_empty() && others.is_empty() {
                outside.tokens(checked);
                shared += &subject.text;
                continue;
            }
        }
        let impls = subject.finish(bound);
        outside.tokens(quote!(#lints #others const _: () = { #impls #checked };));
    }
    outside.text(&shared);
    let outside = (!module.bound_types.is_empty()).then(|| beside(module, outside.finish()));
    Expansion::new(inside.finish(), Vec::from_iter(outside))
}

/// A block beside a module.
pub(super) fn beside(module: &Module<'_>, items: TokenStream) -> TokenStream {
    let (olt, lints) = (&module.header.olt, &module.header.attributes.lenient_lints);
    let name = &module.header.name;
    let import =
        (module.header.reader == Reader::Editor).then(|| quote!(use #name as __olt_module;));
    quote! {
        #lints
        const _: () = {
            use #olt::__private as __olt;
            #import #items
        };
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
        if lists_implementors(module, sup) {
            let inner = module_of(relation);
            subject.implement(&format!("{path}{inner}::{}", sup.identifier), "");
        }
    }
}

/// A statement that fails if a bound type is a type of a lattice, which would gain false supertypes.
fn refuse_marker(module: &Module<'_>, bound: &BoundType) -> TokenStream {
    // An editor would take all of its tokens for the type.
    if module.header.reader == Reader::Editor {
        return TokenStream::new();
    }
    let (span, ty) = (Span::call_site().located_at(bound.span), &bound.tokens);
    quote_spanned!(span=> __olt::refuse_marker(__olt::Probe::<#ty>::VERDICT);)
}
