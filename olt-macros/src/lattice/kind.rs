//! Gives the generator of `Kind` its variants, and each marker its kind.

use std::fmt::Write;

use olt_core::lattice::DeclKind;
use olt_core::poset::Poset;
use proc_macro2::{Span, TokenStream};
use quote::quote;

use super::docs;
use super::scope::{Name, Scope};
use crate::kinds::{Kinds, Variant};
use crate::spell;

/// The names that are variants.
pub(super) fn names<'a>(scope: &'a Scope<'_>) -> impl Iterator<Item = &'a Name> {
    let names = scope.names.iter();
    names.filter(|name| matches!(name.kind, DeclKind::Nominal))
}

/// The enum, for the order and the disjoint groups among [`names`].
pub(super) fn expand(scope: &Scope<'_>, poset: &Poset, disjoint: &[Vec<u32>]) -> TokenStream {
    let layer = scope.layer;
    let base = layer
        .base
        .map(|base| spell::token(&base.kind, Span::call_site()));
    let kinds = Kinds {
        lattice: &scope.header.name,
        name: layer.kind,
        attrs: scope.header.attributes.for_kind.clone(),
        variants: names(scope).map(variant).collect(),
        poset,
        disjoint,
        base: base.map(|kind| quote!(__olt_base::#kind)),
    };
    let mut impls = String::new();
    if layer.parts.has_marker_types() {
        let kind = format!("is::{}", layer.kind);
        for (position, name) in names(scope).enumerate() {
            assign(&mut impls, &kind, &name.marker, position);
        }
    }
    TokenStream::from_iter([kinds.expand(), spell::parse(&impls)])
}

/// Writes that a Rust type has the kind at a position. `kind` is the path of the trait.
pub(super) fn assign(code: &mut String, kind: &str, rust_type: &str, position: usize) {
    let _ = write!(
        code,
        "impl {kind} for {rust_type}{{const __OLT_KIND:__olt::usize={position};}}"
    );
}

fn variant(name: &Name) -> Variant {
    let mut attrs = TokenStream::new();
    if !name.has_docs() {
        let doc = docs::of_variant(name);
        attrs = quote!(#[doc = #doc]);
    }
    if let Some(own) = &name.attributes {
        attrs.extend([&own.docs, &own.deprecated, &own.for_kind].map(Clone::clone));
    }
    Variant {
        ident: spell::token(&name.identifier, name.span),
        attrs,
    }
}
