//! Writes the enums of a family, and their views.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Fields, GenericParam, Generics, Lifetime, LifetimeParam};

use super::attributes::descriptive;
use super::discriminants;
use super::model::WHOLE;
use super::plan::Plan;
use crate::tokens::is_named;

impl Plan<'_> {
    /// The definition of each enum, with its position among the members.
    pub(crate) fn definitions(&self) -> Vec<(usize, TokenStream)> {
        // Most variants read the same in every subset.
        let mut shared = vec![None; self.family.variants.len()];
        let enums = self.family.enums();
        enums
            .map(|member| (member, self.definition(member, &mut shared)))
            .collect()
    }

    fn definition(&self, member: usize, shared: &mut [Option<TokenStream>]) -> TokenStream {
        let (family, own) = (self.family, &self.family.members[member]);
        let numbers = discriminants::of_member(family, &self.attributes, &self.parameters, member);
        let mut body = Vec::new();
        let comma = quote_spanned!(own.name.span()=> ,);
        for (variant, number) in own.variants.ones().zip(numbers) {
            body.push(match &shared[variant] {
                Some(tokens) => tokens.clone(),
                None if member != WHOLE && self.is_uniform(variant) => shared[variant]
                    .insert(self.variant(member, variant))
                    .clone(),
                None => self.variant(member, variant),
            });
            let span = family.variants[variant].ident.span();
            body.extend(number.map(|number| quote_spanned!(span=> = #number)));
            body.push(comma.clone());
        }
        let (generics, clause) = match member {
            WHOLE => (
                family.generics.to_token_stream(),
                family.generics.where_clause.to_token_stream(),
            ),
            _ => self.declared(&self.parameters.select(&self.taken[member])),
        };
        let (attributes, visibility, name) = (
            &self.attributes.of_enums[member],
            &own.visibility,
            &own.name,
        );
        let (last, body) = (&own.last, TokenStream::from_iter(body));
        quote_spanned!(name.span()=> #(#attributes)* #last #visibility enum #name #generics #clause { #body })
    }

    /// The parameters and the `where` clause of an item other than the whole enum.
    fn declared(&self, generics: &Generics) -> (TokenStream, TokenStream) {
        (self.moved(generics), self.moved(&generics.where_clause))
    }

    pub(super) fn moved(&self, tokens: &impl ToTokens) -> TokenStream {
        self.parameters.moved(tokens, self.family.prefix)
    }

    fn variant(&self, member: usize, position: usize) -> TokenStream {
        let variant = &self.family.variants[position];
        let (mut tokens, mut fields) = (TokenStream::new(), TokenStream::new());
        self.attributes.of_variants[position].write(member, &mut tokens);
        variant.ident.to_tokens(&mut tokens);
        for (field, attributes) in variant
            .fields
            .iter()
            .zip(&self.attributes.of_fields[position])
        {
            attributes.write(member, &mut fields);
            let (visibility, name, colon) = (&field.vis, &field.ident, &field.colon_token);
            let ty = match member {
                WHOLE => field.ty.to_token_stream(),
                _ => self.moved(&field.ty),
            };
            let default = field
                .default
                .as_ref()
                .map(|(equals, value)| quote!(#equals #value));
            fields.extend([
                quote_spanned!(variant.ident.span()=> #visibility #name #colon #ty #default,),
            ]);
        }
        in_brackets(&variant.fields, fields).to_tokens(&mut tokens);
        tokens
    }

    /// The lifetime of the references in views.
    pub(super) fn view_lifetime(&self) -> Lifetime {
        Lifetime::new(&self.fresh("'r"), Span::call_site())
    }

    pub(super) fn has_fields(&self, member: usize) -> bool {
        self.family
            .variants_of(member)
            .any(|it| !it.fields.is_empty())
    }

    /// The definition of an enum's view, if the family has views.
    pub(crate) fn view(&self, member: usize) -> Option<TokenStream> {
        let (name, own) = (self.view_name(member)?, &self.family.members[member]);
        let lifetime = self.view_lifetime();
        // Lints about names, or about unused variants and fields, are for the enum that the user wrote.
        let generated = |name: &Ident| {
            let mut name = name.clone();
            name.set_span(Span::call_site().located_at(name.span()));
            name
        };
        let variants = own.variants.ones().map(|position| {
            let variant = &self.family.variants[position];
            let fields = variant
                .fields
                .iter()
                .zip(&self.attributes.of_fields[position]);
            let fields = fields.map(|(field, attributes)| {
                let (attributes, ty) = (descriptive(attributes.to(member)), self.moved(&field.ty));
                let name = field.ident.iter().map(generated);
                quote!(#(#attributes)* #(#name:)* &#lifetime #ty,)
            });
            let attributes = descriptive(self.attributes.of_variants[position].to(member));
            let (name, fields) = (
                generated(&variant.ident),
                in_brackets(&variant.fields, fields.collect()),
            );
            quote!(#(#attributes)* #name #fields,)
        });
        let mut generics = self.parameters.select(&self.taken[member]);
        if self.has_fields(member) {
            generics.params.insert(
                0,
                GenericParam::Lifetime(LifetimeParam::new(lifetime.clone())),
            );
        }
        let (declared, clause) = self.declared(&generics);
        let (bounded, arguments, _) = generics.split_for_impl();
        let bounded = self.moved(&bounded);
        let attributes = self.attributes.of_enums[member].iter();
        let attributes = descriptive(attributes.filter(|it| !is_named(it, "doc")));
        let doc = format!(
            " A view of [`{}`], with a reference for each field.",
            own.name
        );
        let (visibility, allow) = (&own.visibility, self.allow_deprecated());
        // The derives would ask that each parameter be `Copy`.
        Some(quote! {
            #[doc = #doc] #(#attributes)*
            #visibility enum #name #declared #clause { #(#variants)* }
            #allow #[automatically_derived]
            impl #bounded ::core::marker::Copy for #name #arguments #clause {}
            #allow #[automatically_derived]
            impl #bounded ::core::clone::Clone for #name #arguments #clause {
                #[inline] fn clone(&self) -> Self { *self }
            }
        })
    }

    /// What generated code needs in order to name the user's deprecated items.
    pub(crate) fn allow_deprecated(&self) -> Option<TokenStream> {
        self.family
            .allows_deprecated
            .then(|| quote!(#[allow(deprecated)]))
    }
}

/// Some fields in the brackets that a variant has.
fn in_brackets(like: &Fields, fields: TokenStream) -> Option<Group> {
    let (delimiter, span) = match like {
        Fields::Named(it) => (Delimiter::Brace, it.brace_token.span),
        Fields::Unnamed(it) => (Delimiter::Parenthesis, it.paren_token.span),
        Fields::Unit => return None,
    };
    let mut group = Group::new(delimiter, fields);
    group.set_span(span.join());
    Some(group)
}
