//! The attributes of a value enum. They keep their order, on which attribute macros depend.

use std::slice;

use olt_core::syntax;
use proc_macro2::{Delimiter, Span, TokenStream};

use super::scope::Scope;
use crate::input::attributes::Attributes;
use crate::input::source_map::SourceMap;
use crate::tokens::{Cursor, without_fragments};

/// The derives that are built into Rust, each with its module in `core`.
const BUILT_IN: [(&str, &str); 9] = [
    ("clone", "Clone"),
    ("marker", "Copy"),
    ("fmt", "Debug"),
    ("default", "Default"),
    ("cmp", "Eq"),
    ("hash", "Hash"),
    ("cmp", "Ord"),
    ("cmp", "PartialEq"),
    ("cmp", "PartialOrd"),
];

pub(crate) enum EnumAttribute {
    Derives {
        /// That of the `cfg_attr` around it.
        condition: Option<TokenStream>,
        list: Vec<Derive>,
    },
    /// Lint levels and `deprecated`, which no derive reads.
    Plain(TokenStream),
    Other(TokenStream),
}

/// One entry of a `derive(..)`.
pub(crate) struct Derive {
    pub(crate) path: TokenStream,
    /// Its module in `core` and its name, if it is built into Rust.
    pub(crate) built_in: Option<(&'static str, &'static str)>,
}

impl EnumAttribute {
    /// All but docs and options. The errors in them are among those of all names.
    pub(super) fn read(
        source_map: SourceMap<'_>,
        written: &[syntax::Attribute],
        scope: &Scope,
    ) -> Vec<Self> {
        let mut attributes = Vec::new();
        for attribute in written {
            let sorted = Attributes::of_item(source_map, slice::from_ref(attribute));
            let mut sorted = sorted.unwrap_or_default();
            for attribute in split(scope.moved(&sorted.derives)) {
                attributes.push(Self::derives(attribute));
            }
            if !sorted.others.is_empty() {
                attributes.push(Self::Other(scope.moved(&sorted.others)));
            }
            sorted.lenient_lints.extend([sorted.deprecated]);
            attributes.push(Self::Plain(sorted.lenient_lints));
        }
        attributes
    }

    fn derives(attribute: Conditional) -> Self {
        let mut meta = Cursor::new(attribute.meta, Span::call_site());
        meta.word();
        let Some(entries) = meta.group(Delimiter::Parenthesis) else {
            return Self::Other(attribute.whole);
        };
        let (mut entries, mut list) = (Cursor::inside(&entries), Vec::new());
        while let Some(path) = entries.list_entry() {
            list.push(Derive::new(path));
        }
        let condition = attribute.condition;
        Self::Derives { condition, list }
    }
}

impl Derive {
    fn new(path: TokenStream) -> Self {
        let text = without_fragments(path.clone()).to_string().replace(' ', "");
        let mut segments = text.rsplit("::");
        let (last, parent) = (segments.next(), segments.next());
        let root = text.trim_start_matches("::").split("::").next();
        let built_in = BUILT_IN.into_iter().find(|&(module, name)| {
            last == Some(name)
                && (parent.is_none_or(|it| it == module) || matches!(root, Some("std" | "core")))
        });
        Self { path, built_in }
    }

    pub(crate) fn is_default(&self) -> bool {
        matches!(self.built_in, Some((_, "Default")))
    }
}

/// An attribute as [`Attributes`] has sorted it: alone, or in a `cfg_attr` with nothing else.
pub(super) struct Conditional {
    pub(super) whole: TokenStream,
    condition: Option<TokenStream>,
    pub(super) meta: TokenStream,
}

/// The attributes in one of the lists of [`Attributes`].
pub(super) fn split(attributes: TokenStream) -> Vec<Conditional> {
    let mut list = Vec::new();
    let attributes = Cursor::new(attributes, Span::call_site()).attributes();
    for (mut whole, brackets) in attributes.unwrap_or_default() {
        let (mut condition, mut meta) = (None, brackets.stream());
        let mut inside = Cursor::inside(&brackets);
        if inside.keyword("cfg_attr").is_some()
            && let Some(arguments) = inside.group(Delimiter::Parenthesis)
        {
            let mut arguments = Cursor::inside(&arguments);
            condition = arguments.list_entry();
            meta = arguments.take_until(|_| false);
        }
        whole.extend([proc_macro2::TokenTree::from(brackets)]);
        list.push(Conditional {
            whole,
            condition,
            meta,
        });
    }
    list
}
