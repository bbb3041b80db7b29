//! Finds the parts of a lattice that `#[cfg]` can remove: items, variants and fields.
//!
//! Only rustc can evaluate a predicate. So `lattice!` asks it about the attributes found here, and
//! takes what they disable out of its input before the lattice is read.

use super::Part;
use super::parser::Parser;
use crate::source::Span;

/// The items of a text, or none if it cannot have a `cfg`.
pub fn conditional_parts(text: &str) -> Vec<Part> {
    if !text.contains("cfg") {
        return Vec::new();
    }
    Parser::survey(text, |parser| drop(parser.items())).parts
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
        found.parameters.clear();
    }
}
