//! Sorts the user's attributes by the generated items that they go to.

use olt_core::lattice::{self, OptionName};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote_spanned};
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Attribute, Meta, Token, parenthesized};

use super::source_map::SourceMap;
use crate::tokens::{Result, error, is_named, take_options};

/// The attributes of a module or an item.
#[derive(Clone, Default)]
pub(crate) struct Attributes {
    pub(crate) docs: TokenStream,
    /// Whether `docs` has text, and not just something like `doc(alias = "..")`.
    pub(crate) has_comment: bool,
    pub(crate) deprecated: TokenStream,
    pub(crate) derives: TokenStream,
    /// Lint levels, such as `#[allow(..)]` and `#[expect(..)]`.
    pub(crate) lints: TokenStream,
    /// The same with `allow` for `expect`, for an item that may not be the one to raise the lint.
    pub(crate) lenient_lints: TokenStream,
    /// The last word of each lint in an `#[expect(..)]`.
    pub(crate) expected: Vec<String>,
    pub(crate) others: TokenStream,
    /// The `derives` and the `others` in their order, on which attribute macros depend.
    pub(crate) for_struct: TokenStream,
    /// Those in the `kind_attr(..)` of a name.
    pub(crate) for_kind: TokenStream,
}

/// What an attribute is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// A doc comment, or `#[doc = ".."]`.
    Comment,
    /// `#[doc(..)]`
    Doc,
    Deprecated,
    Derive,
    /// `allow`, `warn`, `deny` or `forbid`.
    Lint,
    Expect,
    /// On an enum with `for`, it also says that the Rust enum has more variants.
    NonExhaustive,
    /// `#[olt(..)]`
    Options,
    Other,
}

impl Role {
    pub(crate) fn of(attribute: &Attribute) -> Self {
        let is = |name| is_named(attribute, name);
        match attribute.meta {
            Meta::NameValue(_) if is("doc") => Self::Comment,
            _ if is("doc") => Self::Doc,
            _ if is("olt") => Self::Options,
            _ if is("derive") => Self::Derive,
            _ if is("deprecated") => Self::Deprecated,
            _ if is("non_exhaustive") => Self::NonExhaustive,
            _ if is("expect") => Self::Expect,
            _ if ["allow", "warn", "deny", "forbid"].into_iter().any(is) => Self::Lint,
            _ => Self::Other,
        }
    }
}

impl Attributes {
    /// Sorts the attributes of an item.
    pub(super) fn of_item(
        source_map: SourceMap<'_>,
        written: &[lattice::Attribute],
    ) -> Result<Self> {
        let mut sorted = Self::default();
        for attribute in written {
            // Most attributes are doc comments, and unoptimised `syn` would take long over them.
            if attribute.is_comment && attribute.doc.is_none() {
                sorted.docs.extend([source_map.tokens(attribute.span)?]);
                sorted.has_comment = true;
            } else if attribute.options.is_empty() {
                let mut parsed = source_map.attributes(std::slice::from_ref(attribute))?;
                // The core does not see the options in a file's `cfg_attr`.
                let taken =
                    take_options(&mut parsed, &mut |name, rest| match name == "kind_attr" {
                        true => kind_attributes(rest).map(|it| sorted.for_kind.extend([it])),
                        false => Err(error!(
                            name,
                            "in a file, only `kind_attr(..)` can be in a `cfg_attr`"
                        )),
                    });
                taken.map_err(|error| source_map.locate(attribute.span, error))?;
                sorted.extend(&parsed);
            }
            for option in &attribute.options {
                if option.name == OptionName::KindAttr {
                    let list = source_map.parse_with(option.value, kind_attributes)?;
                    sorted.for_kind.extend([list]);
                }
            }
        }
        Ok(sorted)
    }

    pub(crate) fn extend(&mut self, attributes: &[Attribute]) {
        for attribute in attributes {
            let role = Role::of(attribute);
            attribute.to_tokens(match role {
                Role::Comment | Role::Doc => &mut self.docs,
                Role::Deprecated => &mut self.deprecated,
                Role::Derive => &mut self.derives,
                Role::Lint | Role::Expect => &mut self.lints,
                Role::NonExhaustive | Role::Other => &mut self.others,
                Role::Options => continue,
            });
            match (role, &attribute.meta) {
                (Role::Comment, _) => self.has_comment = true,
                (Role::Derive | Role::NonExhaustive | Role::Other, _) => {
                    attribute.to_tokens(&mut self.for_struct)
                }
                (Role::Lint, _) => attribute.to_tokens(&mut self.lenient_lints),
                (Role::Expect, Meta::List(list)) => self.add_expected(list),
                _ => {}
            }
        }
    }

    pub(crate) fn expects(&self, lint: &str) -> bool {
        self.expected.iter().any(|expected| expected == lint)
    }

    /// rustc reports a list that does not parse.
    fn add_expected(&mut self, list: &syn::MetaList) {
        let (span, lints) = (list.delimiter.span().join(), &list.tokens);
        quote_spanned!(span=> #[allow(#lints)]).to_tokens(&mut self.lenient_lints);
        let entries = list.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated);
        for entry in entries.unwrap_or_default() {
            if let Meta::Path(lint) = entry {
                let last = lint.segments.last();
                self.expected.extend(last.map(|it| it.ident.to_string()));
            }
        }
    }
}

/// Parses the `(..)` of `kind_attr`.
pub(super) fn kind_attributes(rest: ParseStream<'_>) -> Result<TokenStream> {
    let list;
    parenthesized!(list in rest);
    let metas = Punctuated::<Meta, Token![,]>::parse_terminated(&list)?;
    let attribute = |meta: &Meta| quote_spanned!(meta.path().span()=> #[#meta]);
    Ok(metas.iter().map(attribute).collect())
}
