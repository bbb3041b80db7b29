//! The Rust around a lattice's items: `#[..] pub mod name { .. }`.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::quote;
use syn::ext::IdentExt;
use syn::meta::ParseNestedMeta;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Token, Visibility};

use super::attributes::Attributes;
use crate::manifest::Parts;
use crate::spell::RESERVED;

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
            return option.parse_nested_meta(|part| {
                let name = part.path.get_ident().map(Ident::to_string);
                *match name.as_deref() {
                    Some("markers") => &mut self.parts.markers,
                    Some("traits") => &mut self.parts.traits,
                    Some("kinds") => &mut self.parts.kinds,
                    _ => return Err(part.error("expected `markers`, `traits` or `kinds`")),
                } = false;
                Ok(())
            });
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

    pub(super) fn is_public(&self) -> bool {
        matches!(self.visibility, Visibility::Public(_))
    }

    /// The module with its items, and then one item that exists whenever the module does.
    pub(super) fn wrap(&self, inside: &TokenStream, outside: &TokenStream) -> TokenStream {
        let Self {
            visibility, name, ..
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
        let outside = (!outside.is_empty()).then(|| quote!(#cfgs #outside));
        // Generated code names every marker, the deprecated ones too.
        quote! {
            #cfgs #summary #docs #deprecated
            #[allow(deprecated)]
            #others
            #visibility mod #name { #inside }
            #outside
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
