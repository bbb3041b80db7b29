//! Adds olt's docs to a value enum after its derives have read it.
//!
//! Derives such as schemars' and clap's take any doc for the user's own words. They see an attribute
//! macro that follows them unexpanded, so the docs come from one.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Attribute, ItemEnum, Meta, parse_quote};

use crate::tokens::is_named;

/// The attribute that puts `page` after the user's comment on an enum.
pub(super) fn attribute(olt: &impl ToTokens, page: &str) -> TokenStream {
    quote!(#[#olt::__private::documented(#page)])
}

/// Expands that attribute. Variants and fields get enough for `missing_docs`.
pub(crate) fn documented(page: TokenStream, item: TokenStream) -> TokenStream {
    let Ok(mut parsed) = syn::parse2::<ItemEnum>(item.clone()) else {
        return item;
    };
    if page.to_string() != "\"\"" {
        parsed.attrs.push(parse_quote!(#[doc = #page]));
    }
    for variant in &mut parsed.variants {
        let name = &variant.ident;
        fill(&mut variant.attrs, &format!(" The leaf `{name}`."));
        for field in variant.fields.iter_mut().filter(|it| it.ident.is_some()) {
            fill(&mut field.attrs, &format!(" A field of `{name}`."));
        }
    }
    parsed.into_token_stream()
}

/// Adds a comment to the attributes of an item, unless they have one or expect `missing_docs`.
pub(super) fn fill(attributes: &mut Vec<Attribute>, comment: &str) {
    let is_comment = |it: &Attribute| is_named(it, "doc") && matches!(it.meta, Meta::NameValue(_));
    if !attributes.iter().any(is_comment) && !expects_missing_docs(attributes) {
        attributes.push(parse_quote!(#[doc = #comment]));
    }
}

pub(super) fn expects_missing_docs(attributes: &[Attribute]) -> bool {
    let lists = attributes.iter().filter(|it| is_named(it, "expect"));
    let mut lints = lists
        .flat_map(|it| it.meta.require_list())
        .flat_map(|it| it.tokens.clone());
    lints.any(|lint| lint.to_string() == "missing_docs")
}
