//! The Rust around a lattice's items: `#[..] pub mod name { .. }`.

use olt_core::lattice::Parsed;
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::quote;
use syn::ext::IdentExt;
use syn::meta::ParseNestedMeta;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Token, Visibility, parenthesized};

use super::attributes::Attributes;
use crate::manifest::Parts;
use crate::spell::RESERVED;
use crate::text::Text;

/// One module of a `lattice!`.
pub(super) struct Header {
    /// olt's `$crate`.
    pub(super) olt: TokenTree,
    /// All of the module as it is written.
    pub(super) tokens: TokenStream,
    pub(super) attributes: Attributes,
    visibility: Visibility,
    pub(super) name: Ident,
    pub(super) body: Group,
    /// What `#[olt(skip(..))]` leaves.
    pub(super) parts: Parts,
    /// The name of `Kind`.
    pub(super) kind: Ident,
    /// `#[allow(deprecated)]`, if generated code may have to name something that is.
    allowance: Option<TokenStream>,
    /// Mistakes in the attributes. They do not keep the names from being generated.
    pub(super) errors: Vec<syn::Error>,
}

/// Cuts the input after each pair of braces.
pub(super) fn split(input: Vec<TokenTree>) -> Vec<TokenStream> {
    if input.is_empty() {
        return vec![TokenStream::new()];
    }
    let modules = input.split_inclusive(is_body);
    modules
        .map(|tokens| tokens.iter().cloned().collect())
        .collect()
}

fn is_body(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}

impl Header {
    pub(super) fn parse(olt: &TokenTree, tokens: TokenStream) -> syn::Result<Self> {
        // The body stays away from `syn`, which would copy it and recurse on its nesting.
        let mut before: Vec<_> = tokens.clone().into_iter().collect();
        let body = before.pop_if(|last| is_body(last));
        let (attributes, visibility, name) = signature.parse2(before.into_iter().collect())?;
        let Some(TokenTree::Group(body)) = body else {
            return Err(no_body(&name));
        };
        let mut header = Self {
            olt: olt.clone(),
            tokens,
            attributes: Attributes::default(),
            visibility,
            kind: Ident::new(
                "Kind",
                name.span().resolved_at(proc_macro2::Span::call_site()),
            ),
            name,
            body,
            parts: Parts::ALL,
            allowance: None,
            errors: Vec::new(),
        };
        let mut sorted = Attributes::default();
        for attribute in attributes {
            let result = sorted.add(attribute.meta, &mut |option| header.option(option));
            header.errors.extend(result.err());
        }
        header.attributes = sorted;
        Ok(header)
    }

    /// Takes in one option of `#[olt(..)]` other than `kind_attr`.
    fn option(&mut self, option: ParseNestedMeta<'_>) -> syn::Result<()> {
        if option.path.is_ident("skip") {
            let content;
            parenthesized!(content in option.input);
            for part in content.parse_terminated(Ident::parse_any, Token![,])? {
                match part.to_string().as_str() {
                    "markers" => self.parts.markers = false,
                    "traits" => self.parts.traits = false,
                    "kinds" => self.parts.kinds = false,
                    _ => {
                        let message = "expected `markers`, `traits` or `kinds`";
                        return Err(syn::Error::new(part.span(), message));
                    }
                }
            }
            return Ok(());
        }
        if !option.path.is_ident("kind") {
            return Err(option.error(
                "unknown option\n\
                 = help: a lattice takes `skip(..)`, `kind = Name` and `kind_attr(..)`",
            ));
        }
        let kind: Ident = option.value()?.parse()?;
        let name = kind.unraw().to_string();
        if name == "is" || name.starts_with(RESERVED) {
            let message = format!("`{name}` would collide with a generated item");
            return Err(syn::Error::new(kind.span(), message));
        }
        self.kind = kind;
        Ok(())
    }

    /// Takes in what the body says about the module.
    pub(super) fn complete(&mut self, text: &Text, parsed: &Parsed) {
        // Comments with `//!` come as `#![doc = ".."]`.
        if text.as_str().starts_with("#![doc") {
            let mut body = self.body.stream().into_iter();
            while let (
                Some(TokenTree::Punct(_)),
                Some(TokenTree::Punct(_)),
                Some(TokenTree::Group(doc)),
            ) = (body.next(), body.next(), body.next())
                && doc
                    .stream()
                    .into_iter()
                    .next()
                    .is_some_and(|it| it.to_string() == "doc")
            {
                self.attributes.docs.extend([quote!(# #doc)]);
            }
        }
        // An `allow` that is not needed would be an error under `forbid`.
        let mut sources = parsed.sources().iter();
        let is_needed = parsed.extends().is_some()
            || !self.attributes.deprecated.is_empty()
            || sources.any(|source| source.text().contains("deprecated"));
        self.allowance = is_needed.then(|| quote!(#[allow(deprecated)]));
    }

    /// The `allow`s of the module, for an item that stands beside it.
    pub(super) fn allows(&self) -> TokenStream {
        let (generated, written) = (&self.allowance, &self.attributes.allows);
        quote!(#generated #written)
    }

    pub(super) fn is_public(&self) -> bool {
        matches!(self.visibility, Visibility::Public(_))
    }

    /// The module with its items, and then items that exist whenever the module does.
    pub(super) fn wrap(&self, inside: &TokenStream, outside: &[TokenStream]) -> TokenStream {
        let Self {
            visibility,
            name,
            allowance,
            ..
        } = self;
        let Attributes {
            docs,
            deprecated,
            cfgs,
            others,
            ..
        } = &self.attributes;
        let summary = format!(" The lattice `{}`.", name.unraw());
        let summary = docs.is_empty().then(|| quote!(#[doc = #summary]));
        quote! {
            #cfgs #summary #docs #deprecated #allowance #others
            #visibility mod #name { #inside }
            #(#cfgs #outside)*
        }
    }
}

fn signature(input: ParseStream<'_>) -> syn::Result<(Vec<Attribute>, Visibility, Ident)> {
    let attributes = Attribute::parse_outer(input)?;
    let visibility = input.parse()?;
    if !input.peek(Token![mod]) {
        return Err(input.error(
            "expected `mod`\n\
             = help: a lattice is a module, as in `lattice! { pub mod zoo { type Animal; } }`",
        ));
    }
    input.parse::<Token![mod]>()?;
    let name = input.parse()?;
    if !input.is_empty() {
        return Err(no_body(&name));
    }
    Ok((attributes, visibility, name))
}

fn no_body(name: &Ident) -> syn::Error {
    let message = format!(
        "expected the items of `{name}` in braces\n\
         = help: to read them from a file, write `mod {name} {{ include \"{name}.olt\"; }}`"
    );
    syn::Error::new(name.span(), message)
}
