//! Finds the parts of a lattice that `#[cfg]` can remove: items, variants and fields.
//!
//! Only rustc can evaluate a condition. So `lattice!` asks it about the attributes found here, and
//! takes what they disable out of its input before the lattice is read.

use super::extents::Extents;
use super::parser::Parser;
use crate::source::{SourceId, Span};

/// What `#[cfg]` can remove from a text.
pub struct Conditionals {
    /// The parts, each before those inside it.
    pub parts: Vec<Part>,
}

/// An item, a variant or a field.
pub struct Part {
    span: Span,
    /// The position of the part around it.
    pub parent: Option<usize>,
    /// Those of its attributes that are or hold a `cfg`.
    pub attributes: Vec<Span>,
    upholds_parent: bool,
    /// Such a part is never removed, so that its error is reported, as rustc would.
    has_syntax_error: bool,
}

impl Conditionals {
    /// Reads the items of a lattice, and gives `None` if none has a `cfg`.
    pub fn find(text: &str) -> Option<Self> {
        if !text.contains("cfg") {
            return None;
        }
        let mut parser = Parser::new(SourceId(0), text);
        parser.extents = Some(Box::default());
        parser.items();
        let extents = parser.extents.filter(|it| !it.cfgs.is_empty())?;
        let errors = parser.errors.into_sorted();
        let errors: Vec<_> = errors.iter().map(|error| error.span.start).collect();
        Some(Self::nest(*extents, &errors))
    }

    fn nest(mut extents: Extents, errors: &[u32]) -> Self {
        extents
            .parts
            .sort_by_key(|part| (part.span.start, !part.span.end));
        let mut parts = Vec::<Part>::new();
        for extent in extents.parts {
            let reach = extent.span.start..extent.next_end.max(extent.span.end);
            parts.push(Part {
                span: extent.span,
                parent: innermost(&parts, extent.span.start),
                attributes: Vec::new(),
                upholds_parent: extent.upholds_parent,
                has_syntax_error: errors.iter().any(|error| reach.contains(error)),
            });
        }
        for attribute in extents.attributes {
            let next = extents
                .cfgs
                .partition_point(|it| it.start < attribute.start);
            let has_cfg = extents
                .cfgs
                .get(next)
                .is_some_and(|it| it.end < attribute.end);
            if let (true, Some(part)) = (has_cfg, innermost(&parts, attribute.start)) {
                parts[part].attributes.push(attribute);
            }
        }
        Self { parts }
    }

    /// The text to remove, in order, given whether the attributes of each part enable it.
    pub fn removed(&self, enabled: &[bool]) -> Vec<Span> {
        // By part: `None` while no part that upholds it has been seen, then whether one stays.
        let mut upheld = vec![None; self.parts.len()];
        let mut stays = vec![true; self.parts.len()];
        for (position, part) in self.parts.iter().enumerate().rev() {
            stays[position] =
                part.has_syntax_error || enabled[position] && upheld[position] != Some(false);
            if let (true, Some(parent)) = (part.upholds_parent, part.parent) {
                *upheld[parent].get_or_insert(false) |= stays[position];
            }
        }
        let mut removed = Vec::<Span>::new();
        for (part, stays) in self.parts.iter().zip(stays) {
            if !stays
                && removed
                    .last()
                    .is_none_or(|last| last.end <= part.span.start)
            {
                removed.push(part.span);
            }
        }
        removed
    }
}

/// The position of the innermost part that holds an offset.
fn innermost(parts: &[Part], offset: u32) -> Option<usize> {
    let after = parts.partition_point(|part| part.span.start <= offset);
    let mut around = std::iter::successors(after.checked_sub(1), |&part| parts[part].parent);
    around.find(|&part| offset < parts[part].span.end)
}
