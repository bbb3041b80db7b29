//! Writes the markers, and gives each its normal form.

use std::fmt::Write;

use olt_core::lattice::DeclKind;
use olt_core::pack::Packer;
use olt_core::syntax::identifier;
use olt_core::terms::Terms;
use proc_macro2::{Literal, TokenStream};
use quote::{quote, quote_spanned};

use super::model::Model;
use super::scope::{Name, Scope};
use super::{docs, nominals};
use crate::spell::{self, RESERVED};

pub(super) fn expand(scope: &Scope<'_>, terms: &Terms, model: &mut Model) -> TokenStream {
    let mut markers = Markers::new(scope);
    let mut packer = Packer::default();
    let mut position = nominals::names(scope)
        .take_while(|it| !scope.layer.owns(it.decl))
        .count();
    for name in scope.own_names() {
        let shown = docs::normal_form(scope, terms, model, &mut packer, name);
        let doc = docs::of_marker(scope, model, name, &shown);
        let normal = model.speller.normal_form(name.decl);
        match name.kind {
            DeclKind::Alias if model.is_struct(name.decl) => {
                let offset = packer.add(terms, normal);
                markers.add_with_form(name, &doc, &format!("__olt::packed(__olt_forms,{offset})"));
            }
            DeclKind::Alias => {
                let spelled = if model.is_first_of_type(terms, name.decl) {
                    model.speller.unfold(terms, normal, "")
                } else {
                    model.speller.spell(terms, normal, "")
                };
                markers.add_alias(name, &doc, &spelled.expect("else it would be a struct"));
            }
            DeclKind::Nominal => {
                markers.add_nominal(name, &doc, position);
                position += 1;
            }
            _ => markers.add_constructor(name, &doc),
        }
    }
    let mut items = markers.finish();
    if !packer.bytes().is_empty() {
        let bytes = Literal::byte_string(packer.bytes());
        items.extend([quote!(const __olt_forms: &[__olt::u8] = #bytes;)]);
    }
    items
}

/// The markers of a module. Their definitions are tokens, to have the user's spans and attributes.
pub(super) struct Markers<'a> {
    scope: &'a Scope<'a>,
    definitions: TokenStream,
    impls: String,
}

impl<'a> Markers<'a> {
    pub(super) fn new(scope: &'a Scope<'a>) -> Self {
        Self {
            scope,
            definitions: TokenStream::new(),
            impls: String::new(),
        }
    }

    /// Adds the struct of the nominal name at a position.
    fn add_nominal(&mut self, name: &Name, doc: &str, position: usize) {
        self.define_struct(name, doc, TokenStream::new());
        let marker = &name.marker;
        let _ = write!(
            self.impls,
            "impl __olt::Named for {marker}{{type Place=__olt::Place<__olt_nominals,{position}>;}}"
        );
    }

    /// Adds a generic struct, whose normal form is its name applied to those of its arguments.
    pub(super) fn add_constructor(&mut self, name: &Name, doc: &str) {
        let (marker, text) = (&name.marker, self.scope.outline.name(name.decl));
        let params = self.parameters(name);
        let listed = |end: &str| {
            params
                .iter()
                .map(|it| format!("{it}{end},"))
                .collect::<String>()
        };
        let (arguments, bounded, forms) = (listed(""), listed(":__olt::Type"), listed("::TY"));
        let fields = format!("<{arguments}>(pub __olt::PhantomData<fn()->({arguments})>)");
        self.define_struct(name, doc, spell::parse(&fields));
        let _ = write!(
            self.impls,
            "impl<{arguments}> __olt::Simple for {marker}<{arguments}>{{}}\
             impl<{bounded}> __olt::Type for {marker}<{arguments}>{{\
                 const TY:__olt::Ty=__olt::apply(\"{text}\",&[{forms}]);\
             }}"
        );
    }

    /// Adds a struct whose normal form is the value of an expression.
    pub(super) fn add_with_form(&mut self, name: &Name, doc: &str, form: &str) {
        self.define_struct(name, doc, TokenStream::new());
        let marker = &name.marker;
        let _ = write!(
            self.impls,
            "impl __olt::Simple for {marker}{{}}\
             impl __olt::Type for {marker}{{const TY:__olt::Ty={form};}}"
        );
    }

    pub(super) fn add_alias(&mut self, name: &Name, doc: &str, rust_type: &str) {
        self.document(name, doc);
        let (marker, rust_type) = (
            spell::token(&name.marker, name.span),
            spell::parse(rust_type),
        );
        self.definitions
            .extend([quote_spanned!(name.span=> pub type #marker = #rust_type;)]);
    }

    pub(super) fn finish(mut self) -> TokenStream {
        self.definitions.extend([spell::parse(&self.impls)]);
        self.definitions
    }

    /// The user's names for a constructor's parameters, but for one that would hide something.
    fn parameters(&self, name: &Name) -> Vec<String> {
        let outline = self.scope.outline;
        let mut params = Vec::new();
        for (position, &param) in outline.declaration(name.decl).params.iter().enumerate() {
            let param = identifier(outline.sources.name(param));
            let hides =
                param == name.marker || param.starts_with(RESERVED) || params.contains(&param);
            params.push(if hides {
                format!("{RESERVED}_t{position}")
            } else {
                param
            });
        }
        params
    }

    fn define_struct(&mut self, name: &Name, doc: &str, fields: TokenStream) {
        self.document(name, doc);
        if self.scope.layer.parts.markers {
            let mut attributes = vec![self.scope.header.attributes.derives.clone()];
            if let Some(own) = &name.attributes {
                attributes.extend([own.derives.clone(), own.others.clone()]);
            }
            self.definitions.extend(attributes);
        }
        let marker = spell::token(&name.marker, name.span);
        self.definitions
            .extend([quote_spanned!(name.span=> pub struct #marker #fields;)]);
    }

    fn document(&mut self, name: &Name, doc: &str) {
        if !self.scope.layer.parts.markers {
            return self.definitions.extend([quote!(#[doc(hidden)])]);
        }
        if let Some(own) = &name.attributes {
            self.definitions
                .extend([own.docs.clone(), own.deprecated.clone()]);
        }
        self.definitions.extend([quote!(#[doc = #doc])]);
    }
}
