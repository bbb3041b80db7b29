//! Writes the impls that make a Rust type count as a name: `impl Int32 for i32;`.
//!
//! They stand beside the module, since the type is resolved there. An extension must add impls for
//! the type too, but has no path to it. So the module gets a hidden struct for each binding, with
//! the Rust type as an associated type.

use std::fmt::Write;

use olt_core::terms::{DeclId, Head, Node, Terms};
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::header::Header;
use super::model::Model;
use super::rules::End;
use super::scope::{BoundType, Scope};
use super::{impls, kind};
use crate::spell::{self, LATTICE};

/// What generated text calls a bound type, until its tokens are filled in.
pub(super) const BOUND: &str = "__olt_bound";

pub(super) struct Bindings {
    pub(super) inside: TokenStream,
    pub(super) outside: TokenStream,
    /// The name that goes with each hidden struct, the base's first.
    pub(super) exported: Vec<DeclId>,
}

pub(super) fn expand(scope: &Scope<'_>, terms: &Terms, model: &mut Model) -> Bindings {
    let mut writer = Writer {
        scope,
        terms,
        model,
        constructors: scope
            .names
            .iter()
            .filter(|name| name.has_params())
            .map(|name| name.decl)
            .collect(),
        kinds: kind::names(scope).map(|name| name.decl).collect(),
    };
    let inherited = scope.layer.base.filter(|_| scope.layer.parts.has_is());
    let mut exported = inherited.map_or_else(Vec::new, |base| base.bound.clone());
    let mut inside = String::new();
    if !exported.is_empty() {
        inside += "#[doc(hidden)] pub struct __olt_local;";
    }
    for (position, &decl) in exported.iter().enumerate() {
        let hook = format!("{BOUND}{position}");
        let _ = write!(inside, "#[doc(hidden)] pub use __olt_base::{hook};");
        let rust_type = format!("<{hook} as __olt::Bound<__olt_local>>::Type");
        inside += &writer.impls(decl, &rust_type, "", |sup| scope.layer.owns(sup));
    }
    let outside = beside_module(scope, |bound| {
        let decl = bound.binding.decl;
        let mut code = writer.impls(decl, BOUND, &format!("{LATTICE}::"), |_| true);
        if !elides_lifetime(scope.outline.sources.text(bound.binding.rust_type)) {
            let hook = format!("{BOUND}{}", exported.len());
            exported.push(decl);
            let _ = write!(inside, "#[doc(hidden)] pub struct {hook};");
            // Through a parameter, so that the type may be less visible than the lattice.
            let _ = write!(
                code,
                "impl<__olt_l, __olt_t: ?__olt::Sized> __olt::Bound<__olt_l> for {LATTICE}::{hook} \
                 where {BOUND}: __olt::Identity<__olt_l, Type = __olt_t> {{ type Type = __olt_t; }}"
            );
        }
        code
    });
    Bindings {
        inside: spell::parse(&inside),
        outside,
        exported,
    }
}

/// One item with the impls of every bound type, which `write` gives as text.
pub(super) fn beside_module(
    scope: &Scope<'_>,
    mut write: impl FnMut(&BoundType<'_>) -> String,
) -> TokenStream {
    if scope.bound_types.is_empty() {
        return TokenStream::new();
    }
    let Header { olt, allowance, .. } = scope.header;
    let module = scope.header.name.to_token_stream();
    let blocks = scope.bound_types.iter().map(|bound| {
        let impls = spell::fill(
            spell::parse(&write(bound)),
            &[(LATTICE, &module), (BOUND, &bound.tokens)],
        );
        let attributes = &bound.attributes.others;
        let check = refuse_marker(scope, bound);
        quote!(#attributes const _: () = { #impls #check };)
    });
    quote! {
        #allowance
        const _: () = {
            use #olt::__private as __olt;
            use __olt::NoMarker as _;
            #(#blocks)*
        };
    }
}

/// An assertion that a bound type is no type of a lattice, which would gain false supertypes.
fn refuse_marker(scope: &Scope<'_>, bound: &BoundType<'_>) -> TokenStream {
    let written = scope.input.span(bound.binding.rust_type);
    let span = Span::call_site().located_at(written);
    let rust_type = &bound.tokens;
    quote_spanned! {span=>
        if __olt::Probe::<#rust_type>::IS_MARKER {
            ::core::panic!("a type of a lattice cannot be bound with `impl`: relate it with a bound or an axiom");
        }
    }
}

/// Whether a type has a lifetime that only the header of an impl may leave out.
fn elides_lifetime(rust_type: &str) -> bool {
    let mut referents = rust_type.split('&').skip(1);
    rust_type.contains("'_") || referents.any(|rest| !rest.trim_start().starts_with('\''))
}

struct Writer<'a> {
    scope: &'a Scope<'a>,
    terms: &'a Terms,
    model: &'a mut Model,
    constructors: Vec<DeclId>,
    /// The variants of `Kind`.
    kinds: Vec<DeclId>,
}

impl Writer<'_> {
    /// The impls for a Rust type that counts as a name, with `path` before the module's items.
    /// Only supertypes that are `wanted` get one.
    fn impls(
        &mut self,
        decl: DeclId,
        rust_type: &str,
        path: &str,
        wanted: impl Fn(DeclId) -> bool,
    ) -> String {
        let (scope, terms, parts) = (self.scope, self.terms, self.scope.layer.parts);
        let normal = match parts.has_marker_types() {
            true => self.model.speller.normal_form(decl),
            false => scope.outline.declaration(decl).term,
        };
        let mut code = String::new();
        if let (true, Node::Name(name), false) =
            (parts.kinds, terms.node(normal), normal.is_negated())
            && let Ok(position) = self.kinds.binary_search(&name)
        {
            kind::assign(
                &mut code,
                &format!("{path}is::{}", scope.layer.kind),
                rust_type,
                position,
            );
        }
        if !parts.traits {
            return code;
        }
        let marker = |decl| format!("{path}{}", scope.name(decl).marker);
        for &sup in self.model.supertypes.get(decl.index()) {
            if wanted(sup) {
                impls::fact(&mut code, rust_type, &marker(sup));
            }
        }
        let Some(source) = self.model.end_of(terms, normal) else {
            return code;
        };
        // Only the lattice's own constructors: the orphan rule may forbid an impl towards olt's.
        for &constructor in self.constructors.iter().filter(|&&decl| wanted(decl)) {
            let target = End::Constructor(Head::Declared(constructor));
            if let Some(rule) = self.model.rules.get(&(source, target)) {
                let parameters =
                    impls::parameters(terms, &mut self.model.speller, target, rule.target);
                let below = format!("__olt::Below<{}<{parameters}>>", marker(constructor));
                let own = marker(decl);
                let _ = write!(
                    code,
                    "impl<{parameters}> {below} for {rust_type} where {own}: {below} {{}}"
                );
            }
        }
        code
    }
}
