//! A bound Rust type in the text of impls.
//!
//! A class tree has several impls for each pair of a struct and an ancestor, which are written as text.
//! There a struct goes by a local alias. Any other type leaves holes for its tokens, to have its
//! parameters, and so that rustc's errors about a foreign type point at it.

use proc_macro2::TokenStream;
use quote::quote;

use super::exports;
use crate::carrier::Parameters;
use crate::input::BoundType;
use crate::tokens::{fill, parse};

/// The parts of `impl<{parameters}> .. for {ty} where {predicates}`. More can follow each list.
pub(super) struct Subject {
    pub(super) parameters: String,
    pub(super) ty: String,
    pub(super) predicates: &'static str,
}

/// The local alias of the plain struct at a position among the bound types.
pub(super) fn alias(position: usize) -> String {
    format!("__olt_struct{position}")
}

impl Subject {
    /// One of the module's own types, at a position among all. Text with it needs [`fill_holes`].
    pub(super) fn own(bound: &BoundType, position: usize) -> Self {
        let (parameters, ty, predicates) = match bound.export.is_plain_struct() {
            true => ("", alias(position), ""),
            false => (
                "__olt_parameters ",
                "__olt_self".to_owned(),
                "__olt_predicates ",
            ),
        };
        let parameters = parameters.to_owned();
        Self {
            parameters,
            ty,
            predicates,
        }
    }

    /// A type of the base, from inside the module.
    pub(super) fn inherited(parameters: Parameters, position: usize) -> Self {
        let parameters = parameters.names('p').concat();
        let ty = format!("{}<{parameters}>", exports::name(position));
        Self {
            parameters,
            ty,
            predicates: "",
        }
    }
}

/// The tokens of a text about a bound type.
pub(super) fn fill_holes(text: &str, bound: &BoundType) -> TokenStream {
    if bound.export.is_plain_struct() {
        return parse(text);
    }
    let parameters = bound.generics.params.iter();
    let predicates = bound
        .generics
        .where_clause
        .iter()
        .flat_map(|it| &it.predicates);
    let holes = [
        ("__olt_parameters", &quote!(#(#parameters,)*)),
        ("__olt_self", &bound.tokens),
        ("__olt_predicates", &quote!(#(#predicates,)*)),
    ];
    fill(parse(text), &holes)
}
