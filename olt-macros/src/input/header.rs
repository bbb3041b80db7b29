//! The Rust around a lattice's items: `#[..] pub mod name { .. }`.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::attributes::Attributes;
use super::conditional_items::ConditionalItems;
use super::options::{ModuleOptions, new_identifier};
use super::text::Text;
use crate::naming::Parts;
use crate::tokens::{
    Cursor, Error, Reader, Result, is_group, misused, with_contents, without_fragments,
};

/// The start of a word before a module. Its digits tell which of the conditions in the body hold.
const HOLDS: &str = "__olt_holds_";

/// One module of a `lattice!`, with its items still unread.
pub(crate) struct Header {
    /// olt's `$crate`.
    pub(crate) olt: TokenTree,
    /// All of the module as it is written.
    pub(crate) tokens: TokenStream,
    pub(crate) attributes: Attributes,
    pub(crate) options: ModuleOptions,
    pub(crate) visibility: TokenStream,
    /// The word `mod`.
    pub(crate) keyword: Ident,
    pub(crate) name: Ident,
    /// Once its `cfg`s are evaluated, it has only what they enable.
    pub(crate) body: Group,
    /// Mistakes in the attributes. They do not keep the names from being generated.
    pub(crate) errors: Vec<Error>,
}

impl Header {
    /// Cuts the input of a `lattice!` into its modules, after each pair of braces.
    pub(crate) fn split(input: &[TokenTree]) -> Vec<TokenStream> {
        let input = Vec::from_iter(without_fragments(input.iter().cloned().collect()));
        if input.is_empty() {
            return vec![TokenStream::new()];
        }
        let modules = input.split_inclusive(|token| is_group(token, Delimiter::Brace));
        modules
            .map(|tokens| tokens.iter().cloned().collect())
            .collect()
    }

    pub(crate) fn parse(olt: &TokenTree, tokens: TokenStream) -> Result<Self> {
        let mut cursor = Cursor::new(tokens.clone(), Span::call_site());
        let holds = take_holds(&mut cursor);
        let written = cursor.attributes()?;
        let visibility = cursor.visibility();
        let Some(keyword) = cursor.keyword("mod") else {
            return Err(cursor.error(
                "expected `mod`\n\
                 = help: a lattice is a module, as in `lattice! { pub mod zoo { type Animal; } }`",
            ));
        };
        let name = new_identifier(&mut cursor)?;
        let body = cursor.group(Delimiter::Brace);
        let mut body = body.ok_or_else(|| no_body(&name))?;
        if let Some(holds) = holds {
            let text = Text::render(body.stream());
            let items = ConditionalItems::find(&text);
            let items = items.filter(|items| items.conditions.len() == holds.len());
            body = with_contents(&body, items.ok_or_else(misused)?.configure(&holds));
        }

        // An editor would rename `Kind` along with the module, if both had one place.
        let is_editor = Reader::current() == Reader::Editor;
        let place = if is_editor { &keyword } else { &name }.span();
        let mut options = ModuleOptions {
            parts: Parts::ALL,
            kind: Ident::new("Kind", place.resolved_at(Span::call_site())),
        };
        let (mut attributes, mut errors) = (Attributes::default(), Vec::new());
        for (pound, brackets) in &written {
            errors.extend(attributes.add(pound, brackets, &mut options).err());
        }
        attributes.docs.extend([inner_docs(&body)]);
        Ok(Self {
            olt: olt.clone(),
            tokens,
            attributes,
            options,
            visibility,
            keyword,
            name,
            body,
            errors,
        })
    }

    /// The module, marked with whether each of its conditions holds.
    ///
    /// The body goes on as it is written. In one that is rebuilt, a fragment of the user's
    /// `macro_rules!` would lose its grouping on the way through a derive.
    pub(crate) fn configured(&self, holds: &[bool]) -> TokenStream {
        let digits: String = holds.iter().map(|&it| if it { '1' } else { '0' }).collect();
        let (mark, module) = (format_ident!("{HOLDS}{digits}"), &self.tokens);
        quote!(#mark #module)
    }

    /// Whether it is `pub` without a restriction.
    pub(crate) fn is_public(&self) -> bool {
        self.visibility.clone().into_iter().count() == 1
    }
}

/// Takes the mark of [`Header::configured`], if it is next.
fn take_holds(cursor: &mut Cursor) -> Option<Vec<bool>> {
    let TokenTree::Ident(mark) = cursor.peek()? else {
        return None;
    };
    let mark = mark.to_string();
    let digits = mark.strip_prefix(HOLDS)?;
    cursor.token();
    Some(digits.bytes().map(|digit| digit == b'1').collect())
}

/// The comments with `//!`, which come as `#![doc = ".."]`, as outer attributes.
fn inner_docs(body: &Group) -> TokenStream {
    use TokenTree::{Group, Punct};

    let mut docs = TokenStream::new();
    let mut body = body.stream().into_iter();
    while let (Some(Punct(_)), Some(Punct(_)), Some(Group(brackets))) =
        (body.next(), body.next(), body.next())
        && Cursor::inside(&brackets).keyword("doc").is_some()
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
