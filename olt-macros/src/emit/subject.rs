//! The text of the impls for one bound Rust type.
//!
//! A class tree has several impls for each pair of a struct and an ancestor, which are written as text.
//! There a struct goes by a local alias. Any other type leaves holes for its tokens, to have its
//! parameters, and so that rustc's errors about a foreign type point at it.

use std::fmt::Write;

use proc_macro2::TokenStream;
use quote::quote;

use crate::carrier::Parameters;
use crate::input::BoundType;
use crate::tokens::{fill, parse};

#[derive(Default)]
pub(super) struct Subject {
    pub(super) ty: String,
    parameters: String,
    predicates: &'static str,
    pub(super) text: String,
}

/// The local alias of the type at a position among the bound types. rustdoc sees through it, and
/// would not through an export. In camel case, it gives rust-analyzer no warning to silence.
pub(super) fn alias(position: usize) -> String {
    format!("__OltType{position}")
}

impl Subject {
    /// One of the module's own types, at a position among all.
    pub(super) fn own(bound: &BoundType, position: usize) -> Self {
        match bound.export.is_plain_struct() {
            true => Self::aliased(Parameters::default(), position),
            false => Self {
                ty: "__olt_self".to_owned(),
                parameters: "__olt_parameters ".to_owned(),
                predicates: "__olt_predicates ",
                text: String::new(),
            },
        }
    }

    /// A type that goes by its alias.
    pub(super) fn aliased(parameters: Parameters, position: usize) -> Self {
        let parameters = parameters.names('p').concat();
        Self {
            ty: format!("{}<{parameters}>", alias(position)),
            parameters,
            ..Self::default()
        }
    }

    /// Implements a trait for the type.
    pub(super) fn implement(&mut self, name: &str, body: &str) {
        self.write("", &format!("{name} for {}", self.ty), "", body);
    }

    /// Writes an impl with the type's parameters and predicates, and `more` and a `condition` after
    /// them.
    pub(super) fn write(&mut self, more: &str, header: &str, condition: &str, body: &str) {
        let (own, predicates) = (&self.parameters, self.predicates);
        let _ = write!(
            self.text,
            "impl<{own}{more}>{header} where {predicates}{condition}{{{body}}}"
        );
    }

    /// The impls for one of the module's own types.
    pub(super) fn finish(self, bound: &BoundType) -> TokenStream {
        let (parameters, clause) = (bound.generics.params.iter(), &bound.generics.where_clause);
        let predicates = clause.iter().flat_map(|it| &it.predicates);
        let holes = [
            ("__olt_parameters", &quote!(#(#parameters,)*)),
            ("__olt_self", &bound.tokens),
            ("__olt_predicates", &quote!(#(#predicates,)*)),
        ];
        fill(parse(&self.text), &holes)
    }
}
