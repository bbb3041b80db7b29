//! The Rust around a lattice's items: `#[..] pub mod name { .. }`.

use olt_core::lattice::{SourceId, Sources};
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::quote;
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Token, Visibility};

use super::attributes::Attributes;
use super::conditional_items::configure;
use super::options::ModuleOptions;
use super::source_map::SourceMap;
use super::text::Text;
use crate::tokens::{Cfg, Error, Result, is_group, misused, sign, without_fragments};

/// One module of a `lattice!`, with its items still unread.
pub(crate) struct Header {
    /// olt's `$crate`.
    pub(crate) olt: TokenTree,
    /// That and the module as it is written: the input for another round of the macro.
    pub(crate) tokens: TokenStream,
    /// What is known of `cfg` predicates. All else is provisional while it has a question.
    pub(crate) cfg: Cfg,
    /// Whether the module's own `cfg`s hold.
    pub(crate) is_enabled: bool,
    pub(crate) attributes: Attributes,
    pub(crate) options: ModuleOptions,
    pub(crate) visibility: Visibility,
    pub(crate) keyword: Ident,
    pub(crate) name: Ident,
    /// The items as they are written.
    pub(crate) body: Group,
    /// The items that `cfg` leaves.
    pub(crate) text: Text,
    /// The names that `cfg` removes.
    pub(crate) disabled: Vec<Ident>,
    /// Mistakes in the attributes. They do not keep the names from being generated.
    pub(crate) errors: Vec<Error>,
}

impl Header {
    /// The modules in the input of a `lattice!`, which follow any verdicts on `cfg` predicates and `$crate`.
    pub(crate) fn parse_all(input: TokenStream) -> Vec<Result<Self>> {
        let (cfg, input) = Cfg::split(input);
        match &Vec::from_iter(without_fragments(input))[..] {
            [] => vec![Err(misused())],
            [olt] => vec![Self::parse(olt, cfg, &[])],
            [olt, modules @ ..] => {
                let modules = modules.split_inclusive(|it| is_group(it, Delimiter::Brace));
                modules
                    .map(|it| Self::parse(olt, cfg.clone(), it))
                    .collect()
            }
        }
    }

    fn parse(olt: &TokenTree, mut cfg: Cfg, tokens: &[TokenTree]) -> Result<Self> {
        // The body stays out of `syn`, which would copy all of it, and recurse on its nesting.
        let mut head = tokens.to_vec();
        let body = head.pop_if(|last| is_group(last, Delimiter::Brace));
        let (mut written, visibility, keyword, name) = parse_head.parse2(quote!(#(#head)*))?;
        let Some(TokenTree::Group(body)) = body else {
            return Err(no_body(&name));
        };

        let is_enabled = cfg.configure(&mut written);
        let items = if is_enabled { body.stream() } else { quote!() };
        let (text, disabled) = configure(Text::render(items), &mut cfg);
        let mut errors = std::mem::take(&mut cfg.errors);

        let (options, error) = ModuleOptions::take(&mut written);
        errors.extend(error);
        let mut attributes = Attributes::default();
        attributes.extend(&written);
        let inner = text.as_str().starts_with("#!").then(|| inner_docs(&body));
        attributes.docs.extend(inner);
        Ok(Self {
            olt: olt.clone(),
            tokens: quote!(#olt #(#tokens)*),
            cfg,
            is_enabled,
            attributes,
            options,
            visibility,
            keyword,
            body,
            text: text.or_at(name.span()),
            disabled,
            errors,
            name,
        })
    }

    /// The way from a lattice's sources to these tokens, if it has `depth` lattices below it.
    pub(crate) fn source_map<'a>(&'a self, depth: usize, sources: &'a Sources) -> SourceMap<'a> {
        SourceMap {
            text: &self.text,
            id: SourceId(depth as u32),
            cfg: Some(&self.cfg),
            sources,
        }
    }

    /// Whether it is `pub` without a restriction.
    pub(crate) fn is_public(&self) -> bool {
        matches!(self.visibility, Visibility::Public(_))
    }
}

fn parse_head(input: ParseStream<'_>) -> Result<(Vec<Attribute>, Visibility, Ident, Ident)> {
    let (attributes, visibility) = (Attribute::parse_outer(input)?, input.parse()?);
    if !input.peek(Token![mod]) {
        return Err(input.error(
            "expected `mod`\n\
             = help: a lattice is a module, as in `lattice! { pub mod zoo { type Animal; } }`",
        ));
    }
    let (keyword, name) = (Ident::parse_any(input)?, input.parse()?);
    if !input.is_empty() {
        return Err(no_body(&name));
    }
    Ok((attributes, visibility, keyword, name))
}

/// The comments with `//!`, which come as `#![doc = ".."]`, as outer attributes.
fn inner_docs(body: &Group) -> TokenStream {
    let mut docs = TokenStream::new();
    let mut body = body.stream().into_iter();
    while let (Some(_), Some(bang), Some(TokenTree::Group(brackets))) =
        (body.next(), body.next(), body.next())
        && sign(&bang) == '!'
        && matches!(brackets.stream().into_iter().next(), Some(TokenTree::Ident(it)) if it == "doc")
    {
        docs.extend([quote!(# #brackets)]);
    }
    docs
}

fn no_body(name: &Ident) -> Error {
    let message = format!(
        "expected the items of `{name}` in braces\n\
         = help: to read them from a file, write `mod {name} {{ include \"{name}.olt\"; }}`"
    );
    Error::new(name.span(), message)
}
