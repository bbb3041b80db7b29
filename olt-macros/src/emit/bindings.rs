//! Writes the impls that make a Rust type count as a name: `impl Int32 for i32;`.
//!
//! They stand beside the module, since the type is resolved there. An extension adds those for its
//! own names inside its module, and has the type from the base's [`exports`].

use olt_core::syntax::identifier;
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use super::{exports, kind_impls};
use crate::input::{BoundType, Module};
use crate::plan::bindings::Binding;
use crate::tokens::{Code, Reader, parse, unraw};

/// The path that leads into a module from [`beside`] it. An import of the module would be ambiguous
/// with a name from a glob, so only an editor gets one, to have a token that it can rename.
pub(super) fn path_into(module: &Module<'_>) -> String {
    match Reader::current() {
        Reader::Editor => "__olt_module::".to_owned(),
        _ => identifier(&unraw(&module.header.name)) + "::",
    }
}

/// The impls of the types that a module binds itself.
pub(super) fn own(module: &Module<'_>, bindings: &[Binding]) -> Option<TokenStream> {
    if bindings.is_empty() {
        return None;
    }
    let path = &path_into(module);
    let blocks = module
        .bound_types
        .iter()
        .zip(bindings)
        .map(|(bound, binding)| {
            let mut code = Code::default();
            if let Some(position) = binding.kind {
                kind_impls::write_bound(&mut code, module, path, bound, position);
            }
            supertypes(&mut code, module, path, &bound.tokens, binding);
            let (impls, check) = (code.finish(), refuse_marker(bound));
            let (lints, others) = (&bound.attributes.lints, &bound.attributes.others);
            quote!(#lints #others const _: () = { #impls #check };)
        });
    Some(beside(
        module,
        quote!(use __olt::NoMarker as _; #(#blocks)*),
    ))
}

/// A block beside a module.
pub(super) fn beside(module: &Module<'_>, items: TokenStream) -> TokenStream {
    let (olt, lints) = (&module.header.olt, &module.header.attributes.lenient_lints);
    let name = &module.header.name;
    let import = (Reader::current() == Reader::Editor).then(|| quote!(use #name as __olt_module;));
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
    let exports = module.layer.inherited_bindings().iter();
    for (position, (export, binding)) in exports.zip(bindings).enumerate() {
        let lifetimes = "'_,".repeat(export.lifetimes);
        let rust_type = parse(&format!("{}<{lifetimes}>", exports::name(position)));
        supertypes(code, module, "", &rust_type, binding);
    }
}

/// Writes the impls that put a Rust type below its supertypes. `path` leads into the module.
fn supertypes(
    code: &mut Code,
    module: &Module<'_>,
    path: &str,
    rust_type: &TokenStream,
    binding: &Binding,
) {
    for (relation, names) in [
        ("Below", &binding.supertypes),
        ("Proper", &binding.proper_supertypes),
    ] {
        for &sup in names {
            write!(
                code,
                "impl __olt::{relation}<{path}{}> for",
                module.name(sup).marker
            );
            code.tokens(rust_type).text("{}");
        }
    }
    for &constructor in &binding.constructors {
        let (own, constructor) = (module.name(binding.decl), module.name(constructor));
        let positions = 0..constructor.params.len();
        let parameters: String = positions.map(|it| format!("__olt_u{it},")).collect();
        let below = format!("__olt::Below<{path}{}<{parameters}>>", constructor.marker);
        write!(code, "impl<{parameters}> {below} for");
        code.tokens(rust_type);
        write!(code, "where {path}{}: {below} {{}}", own.marker);
    }
}

/// An assertion that a bound type is no type of a lattice, which would gain false supertypes.
fn refuse_marker(bound: &BoundType) -> TokenStream {
    // An editor would not evaluate it, and would take all of its tokens for the type.
    if Reader::current() == Reader::Editor {
        return TokenStream::new();
    }
    let span = Span::call_site().located_at(bound.span);
    let rust_type = &bound.tokens;
    quote_spanned! {span=>
        if __olt::Probe::<#rust_type>::IS_MARKER {
            ::core::panic!("a type of a lattice cannot be bound with `impl`: relate it with a bound or an axiom");
        }
    }
}
