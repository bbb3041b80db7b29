//! Looks into `cfg_attr`, and tells the `cfg`s among some attributes from all else.

use proc_macro2::{Delimiter, Group, TokenStream};
use quote::{quote, quote_spanned};

use crate::tokens::{Cursor, unraw};

/// An attribute that is no `cfg_attr`.
pub(super) struct Entry {
    /// Its path, if that is one word, and else empty.
    pub(super) name: String,
    /// What would stand in its square brackets.
    pub(super) tokens: TokenStream,
    /// Those of the `cfg_attr`s around it, each followed by a comma.
    pub(super) predicates: TokenStream,
}

/// The attribute in some brackets, or all that it holds if it is a `cfg_attr`. A malformed one is
/// left for rustc to report.
pub(super) fn entries(brackets: &Group) -> Vec<Entry> {
    let mut found = Vec::new();
    let mut pending = vec![(brackets.stream(), TokenStream::new())];
    while let Some((tokens, predicates)) = pending.pop() {
        let mut rest = Cursor::new(tokens.clone(), brackets.span_close());
        let name = rest.word().filter(|_| rest.operator("::").is_none());
        let name = name.map_or_else(String::new, |name| unraw(&name));
        match rest.group(Delimiter::Parenthesis) {
            Some(arguments) if name == "cfg_attr" => {
                let mut list = Cursor::inside(&arguments);
                let predicate = list.list_entry();
                let predicates = quote!(#predicates #predicate,);
                let inner: Vec<_> = std::iter::from_fn(|| list.list_entry()).collect();
                pending.extend(inner.into_iter().rev().map(|it| (it, predicates.clone())));
            }
            _ => found.push(Entry {
                name,
                tokens,
                predicates,
            }),
        }
    }
    found
}

/// Attributes, with each `cfg` taken out of any `cfg_attr` that it shares with others.
#[derive(Default)]
pub(super) struct Conditioned {
    /// Those that decide whether their item exists.
    pub(super) conditions: TokenStream,
    pub(super) others: TokenStream,
}

impl Conditioned {
    /// Takes in one attribute.
    pub(super) fn add(&mut self, pound: &TokenStream, brackets: &Group) {
        let entries = entries(brackets);
        let is_cfg = |entry: &Entry| entry.name == "cfg";
        if !entries.iter().any(is_cfg) {
            return self.others.extend([quote!(#pound #brackets)]);
        }
        if entries.iter().all(is_cfg) {
            return self.conditions.extend([quote!(#pound #brackets)]);
        }
        for entry in &entries {
            let list = match is_cfg(entry) {
                true => &mut self.conditions,
                false => &mut self.others,
            };
            let (predicates, tokens) = (&entry.predicates, &entry.tokens);
            list.extend([quote_spanned!(brackets.span()=> #[cfg_attr(all(#predicates), #tokens)])]);
        }
    }
}
