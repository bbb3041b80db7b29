//! Finds the parts of a lattice that `#[cfg]` can remove: items, variants and fields.
//!
//! Only rustc can evaluate a predicate. So `lattice!` asks it about the attributes found here, and
//! takes what they disable out of its input before the lattice is read.

use super::parser::Parser;
use crate::source::{SourceId, Span};

/// An item, a variant or a field.
pub struct Part {
    /// All of it, with its attributes and the `;` or `,` after it.
    pub span: Span,
    /// The name that it declares.
    pub name: Option<Span>,
    /// Its `cfg` and `cfg_attr` attributes.
    pub conditions: Vec<Span>,
    /// Its variants, or its fields.
    pub parts: Vec<Part>,
    /// Whether it has a syntax error.
    pub is_malformed: bool,
}

/// What the parser has found outside any part that is complete, in the order of the text.
#[derive(Default)]
pub(super) struct Found {
    parts: Vec<Part>,
    pub(super) conditions: Vec<Span>,
}

/// The items of a text, or none if it cannot have a `cfg`.
pub fn conditional_parts(text: &str) -> Vec<Part> {
    if !text.contains("cfg") {
        return Vec::new();
    }
    let mut parser = Parser::new(SourceId(0), text);
    parser.found = Some(Box::default());
    parser.items();
    parser.found.unwrap_or_default().parts
}

impl Parser<'_> {
    /// Notes that a part reaches from `start` to the last token taken.
    pub(super) fn end_part(&mut self, start: Span, name: Option<Span>) {
        let Some(found) = &mut self.found else {
            return;
        };
        let is_before = |span: &Span| span.start < start.start;
        let first_part = found.parts.partition_point(|part| is_before(&part.span));
        let first_condition = found.conditions.partition_point(is_before);
        let part = Part {
            span: start.to(self.previous),
            name,
            conditions: found.conditions.split_off(first_condition),
            parts: found.parts.split_off(first_part),
            is_malformed: self.last_error.is_some_and(|error| !is_before(&error)),
        };
        found.parts.push(part);
    }
}
