//! Writes a struct for each leaf, and a flat enum for each other name.
//!
//! ```text
//! pub struct Io(pub __olt_fields::__olt_2_0);
//! pub use self::values::Db;
//! mod values { use super::super::*; pub enum Db { Io(std::io::Error), Missing } }
//! mod __olt_fields { use super::super::*; pub type __olt_2_0 = std::io::Error; }
//! ```
//!
//! Neither private module sees the lattice's names, so the field of `String(String)` is no leaf. Enums
//! keep the user's own types where they can, since derives look for an `Option` or a `Vec` in them.

use olt_core::lattice::values::LeafUnion;
use olt_core::terms::DeclId;
use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::attributes::{self, OfEnum};
use crate::emit::docs;
use crate::input::values::{EnumAttribute, Field, Leaf};
use crate::input::{Module, Name};
use crate::plan::docs::Pages;
use crate::plan::values::ValueTypes;
use crate::tokens::identifier;

pub(super) fn emit(module: &Module<'_>, all: &[ValueTypes], pages: &Pages) -> TokenStream {
    let mut writer = Writer {
        module,
        pages,
        structs: TokenStream::new(),
        enums: TokenStream::new(),
        enum_names: Vec::new(),
        field_types: TokenStream::new(),
        has_macros: false,
    };
    for types in all {
        writer.add(types);
    }
    writer.finish()
}

struct Writer<'a> {
    module: &'a Module<'a>,
    pages: &'a Pages,
    structs: TokenStream,
    enums: TokenStream,
    enum_names: Vec<Ident>,
    field_types: TokenStream,
    /// Whether a macro from another crate may read any of the enums.
    has_macros: bool,
}

/// A leaf as each enum has it.
#[derive(Clone, Default)]
struct Variant {
    /// Its attributes, its name and its fields.
    tokens: TokenStream,
    default: TokenStream,
    /// Its value in the whole enum, if all enums are to agree on it.
    number: Option<TokenStream>,
    has_discriminant: bool,
}

impl<'a> Writer<'a> {
    fn add(&mut self, types: &ValueTypes) {
        let shared = self.attributes(types.root);
        let mut of_any = OfEnum::default();
        for union in &types.types {
            of_any.add(self.attributes(union.name), false);
        }
        self.has_macros |= of_any.has_macros;

        let derives = attributes::of_structs(shared);
        let root = self.module.find(types.root);
        let shared_lints = root.and_then(|it| Some(&it.attributes.as_ref()?.lenient_lints));
        let mut variants = vec![Variant::default(); types.leaves.len()];
        for (variant, &decl) in variants.iter_mut().zip(&types.leaves) {
            if let Some(name) = self.module.find(decl) {
                let leaf = &self.module.values.leaves[&decl];
                self.add_struct(name, leaf, &derives, shared_lints);
                *variant = self.variant(name, leaf, of_any.has_macros);
            }
        }
        self.number(&types.leaves, &mut variants);
        let has_default = variants.iter().any(|it| !it.default.is_empty());
        for union in types.types.iter().filter(|union| !union.is_leaf) {
            let is_root = union.name == types.root;
            // If no leaf is the default, the whole enum keeps the derive, for rustc to say so.
            let with_default = is_root && !has_default
                || (union.leaves.iter()).any(|leaf| !variants[leaf].default.is_empty());
            let mut of_enum = OfEnum::default();
            of_enum.add(shared, with_default);
            if !is_root {
                of_enum.add(self.attributes(union.name), true);
            }
            self.add_enum(union, &of_enum, &variants);
        }
    }

    fn attributes(&self, name: DeclId) -> &'a [EnumAttribute] {
        let attributes = self.module.values.attributes.get(&name);
        attributes.map_or(&[], Vec::as_slice)
    }

    /// Numbers the variants as rustc does those of the whole enum. If some have fields and none has a
    /// discriminant, rustc keeps its choice of layout.
    fn number(&self, leaves: &[DeclId], variants: &mut [Variant]) {
        let (mut has_fields, mut has_discriminants) = (false, false);
        let (mut base, mut offset) = (None, 0);
        for (variant, decl) in variants.iter_mut().zip(leaves) {
            let leaf = &self.module.values.leaves[decl];
            has_fields |= leaf.brackets.is_some();
            if let Some(discriminant) = &leaf.discriminant {
                (base, offset) = (Some(discriminant), 0);
                (variant.has_discriminant, has_discriminants) = (true, true);
            }
            let step = Literal::usize_unsuffixed(offset);
            variant.number = Some(match base {
                None => quote!(#step),
                Some(base) if offset == 0 => base.clone(),
                Some(base) => quote!((#base) + #step),
            });
            offset += 1;
        }
        if has_fields && !has_discriminants {
            variants.iter_mut().for_each(|it| it.number = None);
        }
    }

    fn add_struct(
        &mut self,
        name: &Name,
        leaf: &Leaf,
        derives: &TokenStream,
        shared_lints: Option<&TokenStream>,
    ) {
        let mut fields = TokenStream::new();
        for (position, field) in leaf.fields.iter().enumerate() {
            let (mut alias, own) = (field_alias(name, position), &field.attributes);
            let ty = field.ty.clone();
            let ty = ty.unwrap_or_else(|| quote!(super::__olt_error));
            let (docs, deprecated, lints) = (&own.docs, &own.deprecated, &own.lenient_lints);
            let leaf_lints = name.attributes.as_ref().map(|it| &it.lenient_lints);
            self.field_types
                .extend([quote!(#shared_lints #leaf_lints #lints pub type #alias = #ty;)]);
            let label = field.name.as_ref().map(|label| {
                let label = identifier(&field.member, name.span.located_at(label.span()));
                quote!(#label:)
            });
            let doc = field_doc(name, field, false);
            let start = ty.into_iter().next().map_or(name.span, |it| it.span());
            let span = attributes::reported_at(start);
            alias.set_span(span);
            fields.extend([
                quote_spanned!(span=> #docs #doc #deprecated pub #label __olt_fields::#alias,),
            ]);
        }
        let body = match leaf.brackets {
            None => quote!(;),
            Some((Delimiter::Brace, _)) => quote!({ #fields }),
            Some(_) => quote!((#fields);),
        };
        let (docs, own) = (
            name.attributes.as_ref().map(|it| &it.docs),
            own_attributes(name),
        );
        let page = docs::of_marker(self.module, name, self.pages);
        let doc = attributes::doc(&page, false, name.span);
        let ident = identifier(&name.identifier, name.span);
        self.structs.extend([
            quote_spanned!(name.span=> #shared_lints #docs #own #doc #derives pub struct #ident #body),
        ]);
    }

    fn variant(&self, name: &Name, leaf: &Leaf, has_macros: bool) -> Variant {
        let mut fields = TokenStream::new();
        for (position, field) in leaf.fields.iter().enumerate() {
            let own = &field.attributes;
            let docs = docs::relinked(self.module, self.pages, &own.docs);
            let (deprecated, lints) = (&own.deprecated, &own.lenient_lints);
            let (others, alias) = (&own.others, field_alias(name, position));
            let ty = field.ty.clone().filter(|_| !field.is_shadowed);
            let ty = ty.unwrap_or_else(|| quote!(super::__olt_fields::#alias));
            let label = field.name.as_ref().map(|label| quote!(#label:));
            let doc = field_doc(name, field, has_macros);
            fields.extend([quote!(#docs #doc #deprecated #lints #others #label #ty,)]);
        }
        let fields = leaf.brackets.map(|(delimiter, span)| {
            let mut group = Group::new(delimiter, fields);
            group.set_span(name.span.located_at(span));
            group
        });
        let doc = (!name.has_docs()).then(|| {
            let text = format!(" The leaf `{}`.", name.identifier);
            attributes::doc(&text, has_macros, name.span)
        });
        let (docs, own, others) = (self.docs(name), own_attributes(name), &leaf.attributes);
        let ident = identifier(&name.identifier, name.span);
        Variant {
            tokens: quote!(#docs #own #doc #others #ident #fields),
            default: leaf.default.clone(),
            ..Variant::default()
        }
    }

    /// The user's comment on a name, for an enum or a variant.
    fn docs(&self, name: &Name) -> Option<TokenStream> {
        let own = name.attributes.as_ref()?;
        Some(docs::relinked(self.module, self.pages, &own.docs))
    }

    fn add_enum(&mut self, union: &LeafUnion, of_enum: &OfEnum, variants: &[Variant]) {
        let mut body = TokenStream::new();
        let mut next = 0;
        for leaf in union.leaves.iter() {
            let variant = &variants[leaf];
            if of_enum.derives_default {
                body.extend([variant.default.clone()]);
            }
            let number = variant.number.as_ref();
            let end = match number.filter(|_| variant.has_discriminant || leaf != next) {
                Some(number) => quote!(= #number,),
                None => quote!(,),
            };
            body.extend([variant.tokens.clone(), end]);
            next = leaf + 1;
        }
        let name = self.module.name(union.name);
        let own = self.docs(name);
        // Its links start in the lattice's module.
        let page =
            docs::of_marker(self.module, name, self.pages).replace("(type@", "(type@super::");
        let doc = attributes::doc(&page, of_enum.has_macros, name.span);
        let (attributes, ident) = (&of_enum.tokens, identifier(&name.identifier, name.span));
        self.enums
            .extend([quote_spanned!(name.span=> #own #doc #attributes pub enum #ident { #body })]);
        self.enum_names.push(ident);
    }

    fn finish(self) -> TokenStream {
        let Self {
            structs,
            enums,
            enum_names,
            field_types,
            ..
        } = self;
        let private = Ident::new(&self.module.fresh("values"), Span::call_site());
        // What derives define beside an enum, such as the `DbIter` of strum.
        let derived = self.has_macros.then(|| quote!(pub use self::#private::*;));
        let fields = (!field_types.is_empty())
            .then(|| quote!(mod __olt_fields { use super::super::*; #field_types }));
        quote! {
            #structs #fields #derived
            pub use self::#private::{#(#enum_names),*};
            mod #private { use super::super::*; #enums }
        }
    }
}

/// What a leaf's struct and its variants have in common.
fn own_attributes(name: &Name) -> Option<TokenStream> {
    let own = name.attributes.as_ref()?;
    let (deprecated, lints) = (&own.deprecated, &own.lenient_lints);
    Some(quote!(#deprecated #lints))
}

fn field_alias(leaf: &Name, position: usize) -> Ident {
    format_ident!("__olt_{}_{position}", leaf.decl.0)
}

/// Enough for `missing_docs`, which asks for those of named fields.
fn field_doc(leaf: &Name, field: &Field, has_macros: bool) -> Option<TokenStream> {
    let label = field
        .name
        .as_ref()
        .filter(|_| !field.attributes.has_comment)?;
    let text = format!(" A field of `{}`.", leaf.identifier);
    Some(attributes::doc(&text, has_macros, label.span()))
}
