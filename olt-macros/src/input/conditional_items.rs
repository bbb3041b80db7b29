//! The `#[cfg]`s on the items of a lattice, and the items that are left once they are evaluated.

use olt_core::source::Span;
use olt_core::syntax::Conditionals;
use proc_macro2::{Group, TokenStream, TokenTree};

use super::conditions::Conditioned;
use super::text::Text;
use crate::tokens::{Cursor, with_contents};

/// The body of a lattice that has a `cfg`.
pub(crate) struct ConditionalItems<'a> {
    text: &'a Text,
    found: Conditionals,
    /// For each item, variant or field, the attributes that it exists under. They are empty if it has
    /// no `cfg` itself, and else start with those of the parts around it, which rustc reads first.
    pub(crate) conditions: Vec<TokenStream>,
    /// Each attribute with a `cfg`, and what is left of it without that.
    remainders: Vec<(Span, TokenStream)>,
}

impl<'a> ConditionalItems<'a> {
    pub(crate) fn find(text: &'a Text) -> Option<Self> {
        let found = Conditionals::find(text.as_str())?;
        let (mut conditions, mut remainders) = (Vec::new(), Vec::new());
        let mut inherited = Vec::<TokenStream>::new();
        for part in &found.parts {
            let mut all = part
                .parent
                .map_or_else(TokenStream::new, |it| inherited[it].clone());
            let earlier = remainders.len();
            for &attribute in &part.attributes {
                let mut cursor = Cursor::new(text.tokens(attribute.range()), text.fallback());
                let mut sorted = Conditioned::default();
                for (pound, brackets) in cursor.attributes().unwrap_or_default() {
                    sorted.add(&pound, &brackets);
                }
                if !sorted.conditions.is_empty() {
                    all.extend([sorted.conditions]);
                    remainders.push((attribute, sorted.others));
                }
            }
            let has_own = remainders.len() > earlier;
            conditions.push(if has_own {
                all.clone()
            } else {
                TokenStream::new()
            });
            inherited.push(all);
        }
        (!remainders.is_empty()).then_some(Self {
            text,
            found,
            conditions,
            remainders,
        })
    }

    /// The body without any `cfg`, given whether each of the `conditions` holds.
    pub(crate) fn configure(self, holds: &[bool]) -> TokenStream {
        let mut removed = self.found.removed(holds).into_iter().peekable();
        let mut edits = Vec::new();
        for (attribute, remainder) in self.remainders {
            while let Some(part) = removed.next_if(|part| part.start <= attribute.start) {
                edits.push((part, TokenStream::new()));
            }
            if edits
                .last()
                .is_none_or(|(last, _)| last.end <= attribute.start)
            {
                edits.push((attribute, remainder));
            }
        }
        edits.extend(removed.map(|part| (part, TokenStream::new())));
        replace(self.text, edits)
    }
}

/// The tokens of a text, with others in place of some. The `edits` are in order and do not overlap.
/// A group without an edit in it is passed on unopened.
fn replace(text: &Text, mut edits: Vec<(Span, TokenStream)>) -> TokenStream {
    edits.reverse();
    let mut tokens = Vec::<TokenTree>::new();
    // The groups that are being rebuilt, each with its end and the tokens before it.
    let mut open = Vec::<(&Group, usize, Vec<TokenTree>)>::new();
    let close = |open: &mut Vec<(&Group, _, _)>, tokens: &mut Vec<_>, offset: usize| {
        while let Some((group, _, before)) = open.pop_if(|group| group.1 <= offset) {
            let contents = std::mem::replace(tokens, before).into_iter().collect();
            tokens.push(with_contents(group, contents).into());
        }
    };
    let mut done = 0;
    for (place, token) in text.placed_tokens() {
        if place.start < done {
            continue;
        }
        close(&mut open, &mut tokens, place.start);
        let edit = edits.last().map(|(span, _)| span.range());
        match (edit.filter(|edit| edit.start < place.end), token) {
            (Some(edit), TokenTree::Group(group))
                if place.start < edit.start || edit.end < place.end =>
            {
                open.push((group, place.end, std::mem::take(&mut tokens)));
            }
            (Some(edit), _) => {
                tokens.extend(edits.pop().into_iter().flat_map(|(_, new)| new));
                done = edit.end;
            }
            (None, _) => {
                tokens.push(token.clone());
                done = place.end;
            }
        }
    }
    close(&mut open, &mut tokens, usize::MAX);
    tokens.into_iter().collect()
}
