//! Writes the impls that make a Rust type count as a name: `impl Int32 for i32;`.
//!
//! They stand beside the module, since the type is resolved there. An extension adds those for its
//! own names, and has the type from the base's [`exports`].

use std::fmt::Write;

use olt_core::terms::{DeclId, Head, Node, Term, Terms};
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::model::Model;
use super::rules::End;
use super::scope::{BoundType, Scope};
use super::{Expansion, exports, impls, kind, nominals};
use crate::spell::{self, LATTICE};

/// What generated text calls a bound type, until its tokens are filled in.
pub(super) const BOUND: &str = "__olt_bound";

pub(super) fn expand(scope: &Scope<'_>, terms: &Terms, model: &mut Model) -> Expansion {
    let (layer, names) = (scope.layer, scope.names.iter());
    let mut writer = Writer {
        scope,
        terms,
        model,
        constructors: names
            .filter(|it| it.has_params())
            .map(|it| it.decl)
            .collect(),
        kinds: nominals::names(scope).map(|name| name.decl).collect(),
        module: format!("{LATTICE}::"),
    };
    let own = beside_module(scope, |bound| {
        let decl = bound.binding.decl;
        writer.kind(decl) + &writer.supertypes(decl, BOUND, |_| true)
    });
    writer.module.clear();
    let mut inherited = String::new();
    for (position, bound) in layer.inherited_bindings().iter().enumerate() {
        let lifetimes = "'_,".repeat(bound.lifetimes);
        let rust_type = format!("{}<{lifetimes}>", exports::name(position));
        inherited += &writer.supertypes(bound.decl, &rust_type, |sup| layer.owns(sup));
    }
    let mut expansion = exports::expand(scope);
    expansion.inside.extend([spell::parse(&inherited)]);
    expansion.outside.extend(own);
    expansion
}

/// One item with the impls of every bound type, which `write` gives as text.
pub(super) fn beside_module(
    scope: &Scope<'_>,
    mut write: impl FnMut(&BoundType<'_>) -> String,
) -> Option<TokenStream> {
    if scope.bound_types.is_empty() {
        return None;
    }
    let (olt, allows) = (&scope.header.olt, scope.header.allows());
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
    Some(quote! {
        #allows
        const _: () = {
            use #olt::__private as __olt;
            use __olt::NoMarker as _;
            #(#blocks)*
        };
    })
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

struct Writer<'a> {
    scope: &'a Scope<'a>,
    terms: &'a Terms,
    model: &'a mut Model,
    constructors: Vec<DeclId>,
    /// The variants of `Kind`.
    kinds: Vec<DeclId>,
    /// What stands before the items of the module.
    module: String,
}

impl Writer<'_> {
    fn normal_form(&self, decl: DeclId) -> Term {
        if self.scope.layer.parts.has_marker_types() {
            self.model.speller.normal_form(decl)
        } else {
            self.scope.outline.declaration(decl).term
        }
    }

    /// The impls that give [`BOUND`] the kind of a name, if that has one.
    fn kind(&self, decl: DeclId) -> String {
        let (layer, normal) = (self.scope.layer, self.normal_form(decl));
        let mut code = String::new();
        if let (true, Node::Name(name), false) = (
            layer.parts.kinds,
            self.terms.node(normal),
            normal.is_negated(),
        ) && let Ok(position) = self.kinds.binary_search(&name)
        {
            kind::bind(
                &mut code,
                &self.module,
                &layer.kind.to_string(),
                BOUND,
                position,
            );
        }
        code
    }

    /// The impls that put a Rust type below those supertypes of a name that are `wanted`.
    fn supertypes(
        &mut self,
        decl: DeclId,
        rust_type: &str,
        wanted: impl Fn(DeclId) -> bool,
    ) -> String {
        let (scope, terms, normal) = (self.scope, self.terms, self.normal_form(decl));
        let mut code = String::new();
        if !scope.layer.parts.traits {
            return code;
        }
        let marker = |decl| format!("{}{}", self.module, scope.name(decl).marker);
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
