//! Writes the enums of a family, and their views.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::Type;

use super::attributes::descriptive;
use super::discriminants;
use super::model::WHOLE;
use super::parameters::Header;
use super::plan::Plan;
use crate::tokens::{attribute_lists, identifier, is_named, reported_at, shared};

impl Plan<'_> {
    /// The definition of each enum, with its position among the members. `last` gives any attribute
    /// that is to follow the user's.
    pub(crate) fn definitions(
        &self,
        last: impl Fn(usize) -> Option<TokenStream>,
    ) -> Vec<(usize, TokenStream)> {
        let enums = self.map_variants(|_, variant| {
            let comma = quote_spanned!(variant.ident.span()=> ,);
            [variant.into_token_stream(), comma].map(shared)
        });
        let definitions = enums.into_iter().map(|(member, variants)| {
            let (own, mut body) = (&self.family.members[member], Vec::new());
            let numbers = discriminants::of_member(self, member);
            for ([variant, comma], number) in variants.into_iter().zip(numbers) {
                body.push(variant);
                body.extend(number);
                body.push(comma);
            }
            let generics = &self.family.generics;
            let header = self.parameters.header(&self.taken[member], false);
            let (generics, clause) = match member {
                WHOLE => (quote!(#generics), generics.where_clause.to_token_stream()),
                _ => (header.declared, header.clause),
            };
            let (attributes, last) = (&self.attributes.of_enums[member], last(member));
            let (visibility, name) = (&own.visibility, &own.name);
            let body = TokenStream::from_iter(body);
            let definition = quote_spanned! {reported_at(name.span())=>
                #(#attributes)* #last #visibility enum #name #generics #clause { #body }
            };
            (member, definition)
        });
        definitions.collect()
    }

    /// The parameters of an enum's view.
    pub(super) fn view_header(&self, member: usize) -> Header {
        let mut variants = self.family.variants_of(member);
        let has_fields = variants.any(|it| !it.fields.is_empty());
        self.parameters.header(&self.taken[member], has_fields)
    }

    /// The definition of an enum's view, if the family has views.
    pub(crate) fn view(&self, member: usize) -> Option<TokenStream> {
        let (name, own) = (self.view_name(member)?, &self.family.members[member]);
        let lifetime = self.parameters.view_lifetime();
        let variants = own.variants.ones().map(|position| {
            let mut variant = self.variant(member, position);
            attribute_lists(&mut variant).for_each(|it| *it = descriptive(it));
            for field in &mut variant.fields {
                let ty = self.parameters.moved(&field.ty);
                field.ty = Type::Verbatim(quote!(&#lifetime #ty));
            }
            // Lints about names, or about what is unused, are for the enum that the user wrote.
            let fields = variant.fields.iter_mut().flat_map(|it| &mut it.ident);
            for name in fields.chain([&mut variant.ident]) {
                *name = identifier(&name.to_string(), Span::call_site().located_at(name.span()));
            }
            variant
        });
        let header = self.view_header(member);
        let (declared, bounded) = (header.declared, header.bounded);
        let (arguments, clause) = (header.arguments, header.clause);
        let attributes = descriptive(&self.attributes.of_enums[member]);
        let attributes = attributes.iter().filter(|it| !is_named(it, "doc"));
        let doc = format!(" [`{}`], with a reference for each field.", own.name);
        let (visibility, allow) = (&own.visibility, self.allow_deprecated());
        // The derives would ask that each parameter be `Copy`.
        Some(quote! {
            #[doc = #doc] #[allow(clippy::ref_option_ref)] #(#attributes)*
            #visibility enum #name #declared #clause { #(#variants),* }
            #allow #[automatically_derived]
            impl #bounded ::core::marker::Copy for #name #arguments #clause {}
            #allow #[automatically_derived]
            impl #bounded ::core::clone::Clone for #name #arguments #clause {
                #[inline] fn clone(&self) -> Self { *self }
            }
        })
    }
}
