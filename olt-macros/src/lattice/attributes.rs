//! Sorts the user's attributes by the generated items that they go to.

use olt_core::syntax;
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::meta::ParseNestedMeta;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Attribute, Meta, Token, parenthesized};

use crate::report::Input;

type Metas = Punctuated<Meta, Token![,]>;

/// What takes the options of `#[olt(..)]` other than `kind_attr`.
type Options<'a> = &'a mut dyn FnMut(ParseNestedMeta<'_>) -> syn::Result<()>;

/// The attributes of a module or an item. What a `cfg_attr` holds is sorted too, under its condition.
#[derive(Default)]
pub(super) struct Attributes {
    pub(super) docs: TokenStream,
    pub(super) deprecated: TokenStream,
    pub(super) derives: TokenStream,
    pub(super) cfgs: TokenStream,
    /// Each `#[allow(..)]`, which is also among the `others`.
    pub(super) allows: TokenStream,
    /// The contents of `#[olt(kind_attr(..))]`.
    pub(super) for_kind: TokenStream,
    pub(super) others: TokenStream,
}

impl Attributes {
    /// Sorts the attributes of an item.
    pub(super) fn of_item(input: Input<'_>, written: &[syntax::Attribute]) -> syn::Result<Self> {
        let mut sorted = Self::default();
        for attribute in written {
            if let Some(comment) = attribute.doc {
                let comment = input.sources.text(comment);
                sorted.docs.extend([quote!(#[doc = #comment])]);
                continue;
            }
            let tokens = input.tokens(attribute.span)?;
            // Most are doc comments, which need no parsing.
            if input.sources.text(attribute.span).starts_with("#[doc =") {
                sorted.docs.extend([tokens]);
                continue;
            }
            for attribute in Attribute::parse_outer.parse2(tokens)? {
                sorted.add(attribute.meta, &mut |option| {
                    Err(option.error("an item takes only the option `kind_attr(..)`"))
                })?;
            }
        }
        Ok(sorted)
    }

    pub(super) fn add(&mut self, meta: Meta, options: Options<'_>) -> syn::Result<()> {
        self.add_under(&[], meta, options)
    }

    fn add_under(
        &mut self,
        conditions: &[TokenStream],
        meta: Meta,
        options: Options<'_>,
    ) -> syn::Result<()> {
        let name = meta.path().get_ident().map(ToString::to_string);
        let list = match name.as_deref() {
            Some("cfg_attr") => {
                let (condition, metas) = meta.require_list()?.parse_args_with(cfg_attr)?;
                let conditions = [conditions, &[condition]].concat();
                let mut metas = metas.into_iter();
                return metas.try_for_each(|meta| self.add_under(&conditions, meta, options));
            }
            Some("olt") => {
                let add = |option: ParseNestedMeta<'_>| self.option(conditions, option, options);
                return meta.require_list()?.parse_nested_meta(add);
            }
            Some("doc") => &mut self.docs,
            Some("deprecated") => &mut self.deprecated,
            Some("derive") => &mut self.derives,
            Some("cfg") => &mut self.cfgs,
            Some("allow") => {
                self.allows.extend([under(conditions, &meta)]);
                &mut self.others
            }
            _ => &mut self.others,
        };
        list.extend([under(conditions, &meta)]);
        Ok(())
    }

    fn option(
        &mut self,
        conditions: &[TokenStream],
        option: ParseNestedMeta<'_>,
        options: Options<'_>,
    ) -> syn::Result<()> {
        if option.path.is_ident("kind_attr") {
            let content;
            parenthesized!(content in option.input);
            let metas = Metas::parse_terminated(&content)?;
            self.for_kind
                .extend(metas.iter().map(|meta| under(conditions, meta)));
            Ok(())
        } else if conditions.is_empty() {
            options(option)
        } else {
            Err(option.error(
                "only `kind_attr(..)` can be in a `cfg_attr`\n\
                 = note: a lattice is expanded before Rust evaluates the condition",
            ))
        }
    }
}

fn cfg_attr(input: ParseStream<'_>) -> syn::Result<(TokenStream, Metas)> {
    let mut condition = TokenStream::new();
    while !input.peek(Token![,]) {
        condition.extend([input.parse::<TokenTree>()?]);
    }
    input.parse::<Token![,]>()?;
    Ok((condition, Metas::parse_terminated(input)?))
}

fn under(conditions: &[TokenStream], meta: &Meta) -> TokenStream {
    if conditions.is_empty() {
        quote!(#[#meta])
    } else {
        quote!(#[cfg_attr(all(#(#conditions),*), #meta)])
    }
}
