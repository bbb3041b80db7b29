//! Takes out of a lattice's items what `#[cfg]` disables, and expands each `#[cfg_attr]`.

use std::iter::Peekable;
use std::slice::Iter;

use olt_core::lattice::{Part, Span, conditional_parts};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::Attribute;
use syn::parse::Parser;

use super::text::{Placed, Text};
use crate::tokens::{Cfg, with_contents};

/// The items in `text` without any `cfg` or `cfg_attr`, and the names that are disabled.
pub(super) fn configure(text: Text, cfg: &mut Cfg) -> (Text, Vec<Ident>) {
    let mut editor = Editor {
        text: &text,
        cfg,
        edits: Vec::new(),
        disabled: Vec::new(),
    };
    for part in conditional_parts(text.as_str()) {
        editor.configure(&part);
    }
    let (mut edits, disabled) = (editor.edits, editor.disabled);
    if edits.is_empty() {
        return (text, disabled);
    }
    edits.sort_by_key(|(span, _)| std::cmp::Reverse(span.start));
    let edited = replace(&mut text.tokens.iter().peekable(), usize::MAX, &mut edits);
    (Text::render(edited), disabled)
}

/// Asks `cfg` about the predicates in an included file, whose attributes are expanded when read.
pub(crate) fn ask_about_file(text: &str, cfg: &mut Cfg) {
    let mut pending = conditional_parts(text);
    while let Some(mut part) = pending.pop() {
        for span in part.conditions {
            if let Ok(mut attributes) = Attribute::parse_outer.parse_str(&text[span.range()]) {
                cfg.configure(&mut attributes);
            }
        }
        pending.append(&mut part.parts);
    }
}

struct Editor<'a> {
    text: &'a Text,
    cfg: &'a mut Cfg,
    /// Places in the text, each with the tokens to put there.
    edits: Vec<(Span, TokenStream)>,
    disabled: Vec<Ident>,
}

impl Editor<'_> {
    /// Tells whether a part stays. As in Rust, a malformed one does, so that its error is reported.
    fn configure(&mut self, part: &Part) -> bool {
        let earlier = (self.edits.len(), self.disabled.len());
        let mut is_enabled = true;
        for &span in &part.conditions {
            let attributes = Attribute::parse_outer.parse2(self.text.tokens(span.range()));
            let mut attributes = attributes.unwrap_or_else(|error| {
                self.cfg.errors.push(error);
                Vec::new()
            });
            is_enabled = is_enabled && self.cfg.configure(&mut attributes);
            let kept = attributes.iter().filter(|_| is_enabled);
            // The error may be that nothing follows the attribute, so one must be left.
            let place = self.text.span_at(span.start as usize);
            let filler = part
                .is_malformed
                .then(|| quote_spanned!(place=> #[doc = ""]));
            self.edits.push((span, quote!(#(#kept)* #filler)));
        }
        if is_enabled || part.is_malformed {
            // A name goes with the last of its variants, but not with the last of its fields.
            let mut is_inhabited = part.parts.is_empty();
            for inner in &part.parts {
                is_inhabited |= self.configure(inner) || inner.name.is_none();
            }
            if is_inhabited || part.is_malformed {
                return true;
            }
        }
        self.edits.truncate(earlier.0);
        self.disabled.truncate(earlier.1);
        self.edits.push((part.span, TokenStream::new()));
        self.disable_names(part);
        false
    }

    fn disable_names(&mut self, part: &Part) {
        let name = part.name.map(|name| self.text.tokens(name.range()));
        self.disabled
            .extend(name.and_then(|name| syn::parse2(name).ok()));
        part.parts
            .iter()
            .for_each(|inner| self.disable_names(inner));
    }
}

/// The next tokens of a text up to an offset, with others in place of some. The `edits` do not
/// overlap, and the first is at their end. A group without an edit in it is passed on unopened.
fn replace(
    tokens: &mut Peekable<Iter<'_, Placed>>,
    end: usize,
    edits: &mut Vec<(Span, TokenStream)>,
) -> TokenStream {
    let mut output = Vec::new();
    while let Some(placed) = tokens.next_if(|it| it.start < end) {
        let (mut done, edit) = (placed.end, edits.last().map(|it| it.0.range()));
        match (edit.filter(|edit| edit.start < placed.end), &placed.token) {
            (Some(edit), TokenTree::Group(group))
                if placed.start < edit.start || edit.end < placed.end =>
            {
                output.push(with_contents(group, replace(tokens, placed.end, edits)).into());
            }
            (Some(edit), _) => {
                output.extend(edits.pop().into_iter().flat_map(|it| it.1));
                done = edit.end;
            }
            (None, token) => output.push(token.clone()),
        }
        while tokens.next_if(|it| it.start < done).is_some() {}
    }
    output.into_iter().collect()
}
