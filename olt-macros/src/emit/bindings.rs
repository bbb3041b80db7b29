//! Writes the impls that make a Rust type count as a name: `impl Int32 for i32;`.
//!
//! They stand beside the module, since the type is resolved there. An extension adds those for its
//! own names inside its module, and has the type from the base's [`exports`].

use std::fmt::Write;

use olt_core::syntax::identifier;
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::expansion::Expansion;
use super::subject::{Subject, alias, fill_holes};
use super::{exports, upcasts};
use crate::input::{BoundType, Module};
use crate::plan::bindings::Binding;
use crate::plan::upcasts::Upcast;
use crate::tokens::{Code, Reader, unraw};

/// The path that leads into a module from [`beside`] it. An import of the module would be ambiguous
/// with a name from a glob, so only an editor gets one, to have a token that it can rename.
pub(super) fn path_into(module: &Module<'_>) -> String {
    match module.header.reader {
        Reader::Editor => "__olt_module::".to_owned(),
        _ => identifier(&unraw(&module.header.name)) + "::",
    }
}

/// The items for the types that a module binds itself. It has a binding and upcasts for each.
pub(super) fn own(
    module: &Module<'_>,
    bindings: &[Binding],
    upcasts: &[Vec<Upcast>],
    is_stand_in: bool,
) -> Expansion {
    let (path, parts) = (&path_into(module), module.layer.parts);
    let (inside, of_has) = upcasts::has(module, path, upcasts, is_stand_in).unwrap_or_default();
    if bindings.is_empty() {
        return Expansion::new(inside, Vec::new());
    }
    let (inherited, mut code) = (module.layer.inherited_bindings(), Code::default());
    for (position, _) in inherited
        .iter()
        .enumerate()
        .filter(|it| it.1.is_plain_struct())
    {
        write!(
            code,
            "use {path}{} as {};",
            exports::name(position),
            alias(position)
        );
    }
    // The text about most structs of a class tree is parsed at once.
    let mut shared = of_has;
    for (own, (bound, binding)) in module.bound_types.iter().zip(bindings).enumerate() {
        let (position, attributes) = (inherited.len() + own, &bound.attributes);
        let (subject, mut text) = (Subject::own(bound, position), String::new());
        write_kind(&mut text, module, path, &subject, binding);
        write_supertypes(&mut text, module, path, &subject, binding);
        let upcasts = upcasts.get(own).map_or(&[][..], Vec::as_slice);
        upcasts::write(&mut text, parts, bound, &subject, upcasts);

        let (check, (parameters, _, clause)) = (
            refuse_marker(module, bound),
            bound.generics.split_for_impl(),
        );
        let ty = &bound.tokens;
        let checked = upcasts::deref(parts, bound, &check).unwrap_or_else(
            || quote!(const _: () = { fn __olt_check #parameters(_: __olt::Probe<#ty>) #clause { #check } };),
        );
        let (lints, others) = (&attributes.lints, &attributes.others);
        if bound.export.is_plain_struct() {
            let alias = format_ident!("{}", subject.ty);
            let lenient = &attributes.lenient_lints;
            code.tokens(quote!(#lenient #others type #alias = #ty;));
            if lints.is_empty() && others.is_empty() {
                code.tokens(checked);
                shared += &text;
                continue;
            }
        }
        let impls = fill_holes(&text, bound);
        code.tokens(quote!(#lints #others const _: () = { #impls #checked };));
    }
    code.text("use __olt::NoMarker as _;").text(&shared);
    Expansion::new(inside, vec![beside(module, code.finish())])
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

/// Writes the impls that put the types of the base below the module's own names.
pub(super) fn write_inherited(code: &mut Code, module: &Module<'_>, bindings: &[Binding]) {
    let (exports, mut text) = (module.layer.inherited_bindings().iter(), String::new());
    for (position, (export, binding)) in exports.zip(bindings).enumerate() {
        if let Some(parameters) = export.parameters {
            write_supertypes(
                &mut text,
                module,
                "",
                &Subject::inherited(parameters, position),
                binding,
            );
        }
    }
    code.text(&text);
}

/// Writes the kind of a Rust type, also for extensions. `path` leads into the module.
fn write_kind(
    text: &mut String,
    module: &Module<'_>,
    path: &str,
    subject: &Subject,
    binding: &Binding,
) {
    let (
        Some(position),
        Subject {
            parameters,
            ty,
            predicates,
        },
    ) = (binding.kind, subject)
    else {
        return;
    };
    let marker = match module.layer.parts.has_marker_types() {
        true => format!("{path}{}", module.name(binding.decl).marker),
        false => "()".to_owned(),
    };
    let kind = module.kind();
    let _ = write!(
        text,
        "impl<{parameters}> {path}is::{kind} for {ty} where {predicates}{{\
             const __OLT_KIND: __olt::usize = {position}; type __OltMarker = {marker};\
         }}\
         impl<{parameters}__olt_l> __olt::Binds<{ty}, __olt_l> for {path}{kind} where {predicates}{{\
             const POSITION: __olt::usize = {position}; type Marker = {marker};\
         }}"
    );
}

/// Writes the impls that put a Rust type below its supertypes. `path` leads into the module.
fn write_supertypes(
    text: &mut String,
    module: &Module<'_>,
    path: &str,
    subject: &Subject,
    binding: &Binding,
) {
    let Subject {
        parameters,
        ty,
        predicates,
    } = subject;
    for (relation, names) in [
        ("Below", &binding.supertypes),
        ("Proper", &binding.proper_supertypes),
    ] {
        for &sup in names {
            let sup = &module.name(sup).marker;
            let _ = write!(
                text,
                "impl<{parameters}> __olt::{relation}<{path}{sup}> for {ty} where {predicates}{{}}"
            );
        }
    }
    for &(relation, constructor) in &binding.constructors {
        let (own, constructor) = (&module.name(binding.decl).marker, module.name(constructor));
        let positions = 0..constructor.params.len();
        let arguments: String = positions.map(|it| format!("__olt_u{it},")).collect();
        let below = format!(
            "__olt::{relation:?}<{path}{}<{arguments}>>",
            constructor.marker
        );
        let _ = write!(
            text,
            "impl<{parameters}{arguments}> {below} for {ty} where {predicates}{path}{own}: {below} {{}}"
        );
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
