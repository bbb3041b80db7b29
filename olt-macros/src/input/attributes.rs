//! Sorts the user's attributes by the generated items that they go to.

use olt_core::syntax;
use proc_macro2::{Group, Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::options::{Options, arguments};
use super::source_map::SourceMap;
use crate::tokens::{Cursor, Error, Result, without_fragments};

/// The attributes of a module or an item. What a `cfg_attr` holds is sorted too, under its condition.
#[derive(Clone, Default)]
pub(crate) struct Attributes {
    pub(crate) docs: TokenStream,
    /// Whether `docs` is sure to have text, and not just a `doc(alias)` or a `cfg_attr`.
    pub(crate) has_comment: bool,
    pub(crate) deprecated: TokenStream,
    pub(crate) derives: TokenStream,
    pub(crate) cfgs: TokenStream,
    /// Lint levels, such as `#[allow(..)]` and `#[expect(..)]`.
    pub(crate) lints: TokenStream,
    /// The same with `allow` for `expect`, for an item that may not be the one to raise the lint.
    pub(crate) lenient_lints: TokenStream,
    /// The last word of each lint in an `#[expect(..)]`.
    pub(crate) expected: Vec<String>,
    /// The contents of `#[olt(kind_attr(..))]`.
    pub(crate) for_kind: TokenStream,
    pub(crate) others: TokenStream,
}

/// What stands in the brackets of an attribute, and the conditions of the `cfg_attr`s around it.
struct Meta<'a> {
    tokens: TokenStream,
    conditions: &'a [TokenStream],
    /// The attribute as it is written, if it is all of one.
    whole: Option<TokenStream>,
}

impl Meta<'_> {
    fn into_attribute(self) -> TokenStream {
        self.whole
            .unwrap_or_else(|| attribute(self.conditions, &self.tokens))
    }
}

impl Attributes {
    /// Sorts the attributes of an item.
    pub(super) fn of_item(
        source_map: SourceMap<'_>,
        written: &[syntax::Attribute],
        options: &mut dyn Options,
    ) -> Result<Self> {
        let mut sorted = Self::default();
        for attribute in written {
            if let Some(comment) = attribute.doc {
                let comment = source_map.sources.text(comment);
                sorted.docs.extend([quote!(#[doc = #comment])]);
                sorted.has_comment = true;
                continue;
            }
            let tokens = source_map.tokens(attribute.span)?;
            // Most are doc comments, which need no parsing.
            let text = source_map.sources.text(attribute.span);
            if text.starts_with("#[doc =") {
                sorted.docs.extend([tokens]);
                sorted.has_comment = true;
                continue;
            }
            for (pound, brackets) in Cursor::new(tokens, Span::call_site()).attributes()? {
                sorted.add(&pound, &brackets, options)?;
            }
        }
        Ok(sorted)
    }

    pub(crate) fn expects(&self, lint: &str) -> bool {
        self.expected.iter().any(|expected| expected == lint)
    }

    /// Sorts one attribute, and gives the options in it to `options`.
    pub(super) fn add(
        &mut self,
        pound: &TokenStream,
        brackets: &Group,
        options: &mut dyn Options,
    ) -> Result<()> {
        let meta = Meta {
            tokens: brackets.stream(),
            conditions: &[],
            whole: Some(quote!(#pound #brackets)),
        };
        self.add_meta(meta, brackets.span_close(), options)
    }

    fn add_meta(&mut self, meta: Meta<'_>, end: Span, options: &mut dyn Options) -> Result<()> {
        let mut rest = Cursor::new(meta.tokens.clone(), end);
        let name = rest.module_path()?.to_string();
        let list = match name.trim_start_matches("r#") {
            "cfg_attr" => return self.cfg_attr(&arguments(&mut rest)?, meta.conditions, options),
            "olt" => return self.options(&arguments(&mut rest)?, meta.conditions, options),
            "doc" => {
                self.has_comment |= meta.conditions.is_empty() && rest.operator("=").is_some();
                &mut self.docs
            }
            "deprecated" => &mut self.deprecated,
            "derive" => &mut self.derives,
            "cfg" => &mut self.cfgs,
            "allow" | "warn" | "deny" | "forbid" => {
                self.lenient_lints
                    .extend([attribute(meta.conditions, &meta.tokens)]);
                &mut self.lints
            }
            "expect" => {
                self.expect(&arguments(&mut rest)?, meta.conditions);
                &mut self.lints
            }
            _ => &mut self.others,
        };
        list.extend([meta.into_attribute()]);
        Ok(())
    }

    fn cfg_attr(
        &mut self,
        arguments: &Group,
        conditions: &[TokenStream],
        options: &mut dyn Options,
    ) -> Result<()> {
        let mut entries = Cursor::inside(arguments);
        let condition = entries.list_entry();
        let condition = condition.ok_or_else(|| entries.error("expected a condition"))?;
        let conditions = &[conditions, &[condition]].concat();
        while let Some(tokens) = entries.list_entry() {
            let meta = Meta {
                tokens,
                conditions,
                whole: None,
            };
            self.add_meta(meta, arguments.span_close(), options)?;
        }
        Ok(())
    }

    fn options(
        &mut self,
        list: &Group,
        conditions: &[TokenStream],
        options: &mut dyn Options,
    ) -> Result<()> {
        let mut rest = Cursor::inside(list);
        while !rest.is_at_end() {
            let name = rest
                .word()
                .ok_or_else(|| rest.error("expected an option"))?;
            if name == "kind_attr" {
                let mut entries = Cursor::inside(&arguments(&mut rest)?);
                while let Some(entry) = entries.list_entry() {
                    self.for_kind.extend([attribute(conditions, &entry)]);
                }
            } else if conditions.is_empty() {
                options.set(&name, &mut rest)?;
            } else {
                return Err(conditional_option(&name));
            }
            if rest.operator(",").is_none() && !rest.is_at_end() {
                return Err(rest.error("expected `,`"));
            }
        }
        Ok(())
    }

    fn expect(&mut self, lints: &Group, conditions: &[TokenStream]) {
        self.lenient_lints
            .extend([attribute(conditions, &quote!(allow #lints))]);
        let mut entries = Cursor::inside(lints);
        while let Some(entry) = entries.list_entry() {
            let last = without_fragments(entry).into_iter().last();
            if let Some(proc_macro2::TokenTree::Ident(lint)) = last {
                self.expected.push(lint.to_string());
            }
        }
    }
}

fn conditional_option(name: &Ident) -> Error {
    let message = "only `kind_attr(..)` can be in a `cfg_attr`\n\
                   = note: a lattice is expanded before Rust evaluates the condition";
    Error::new(name.span(), message)
}

/// An attribute that applies if all `conditions` hold.
fn attribute(conditions: &[TokenStream], meta: &TokenStream) -> TokenStream {
    let first = meta.clone().into_iter().next();
    let span = first.map_or_else(Span::call_site, |token| token.span());
    if conditions.is_empty() {
        quote_spanned!(span=> #[#meta])
    } else {
        quote_spanned!(span=> #[cfg_attr(all(#(#conditions),*), #meta)])
    }
}
