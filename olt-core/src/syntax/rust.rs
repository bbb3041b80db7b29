//! Steps over the Rust in a lattice: fields, discriminants, bound types and paths.
//!
//! The core only finds where such a piece ends, and keeps its span. The macro gives it to `syn`.

use super::lexer::Kind;
use super::names::is_keyword;
use super::parser::{Parse, Parser};
use crate::limits::NESTING;
use crate::source::Span;

/// What a piece of Rust is. That decides what `<` means in it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rust {
    Type,
    Expression,
}

/// What may come next in an expression.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Expecting {
    /// An operand, or the arguments after `::`.
    Operand,
    Operator,
    /// More of the path after `as`, or an operator other than `<`.
    Cast,
}

impl<'a> Parser<'a> {
    /// Steps over one piece, which is `what` in errors. It ends at a `;`, at the bracket that closes
    /// around it, or where `is_end` holds outside all its own brackets, angled ones included.
    pub(super) fn rust(
        &mut self,
        rust: Rust,
        what: &str,
        is_end: fn(&Parser<'a>) -> bool,
    ) -> Parse<Span> {
        let (start, level) = (self.token.span, self.brackets);
        let mut expecting = Expecting::Operand;
        // Rust's parsers recurse on brackets and on prefixes such as `&`, so their depth is limited.
        let (mut angles, mut inner_angles, mut prefixes) = (0_usize, 0_usize, 0);
        loop {
            let is_outermost = self.brackets == level;
            let is_expression = rust == Rust::Expression && angles == 0;
            if self.at_end() && !is_outermost {
                return Err(self.expected("a closing bracket"));
            }
            if is_outermost
                && (matches!(self.word(), b"" | b")" | b"]" | b"}" | b";")
                    || angles == 0 && is_end(self)
                    || is_expression && expecting == Expecting::Operator && self.at_variant())
            {
                break;
            }
            let open = if is_outermost {
                &mut angles
            } else {
                &mut inner_angles
            };
            let previous = self.text(self.previous);
            let is_shift = previous == "<" && self.previous.end == self.token.span.start;
            expecting = match (self.word(), self.token.kind) {
                (b"<", _) if !is_expression || expecting != Expecting::Operator && !is_shift => {
                    *open += 1;
                    Expecting::Operand
                }
                (b">", _) if *open > 0 && previous != "-" => {
                    *open -= 1;
                    Expecting::Operator
                }
                (b"&" | b"*" | b"-" | b"!", _) => {
                    prefixes += 1;
                    Expecting::Operand
                }
                (b"," | b";" | b"|" | b"+", _) => {
                    prefixes = 0;
                    Expecting::Operand
                }
                (b"as", _) => Expecting::Cast,
                (b":", _) | (_, Kind::Word) if expecting == Expecting::Cast => Expecting::Cast,
                (b"true" | b"false", _) => Expecting::Operator,
                (word, _) if is_keyword(word) => Expecting::Operand,
                (b")" | b"]" | b"}", _) | (_, Kind::Word | Kind::String | Kind::Other) => {
                    Expecting::Operator
                }
                _ => Expecting::Operand,
            };
            let span = self.bump();
            if (self.brackets - level + angles + inner_angles).max(prefixes) > NESTING {
                return Err(self.too_deep(span, "name an inner part with a Rust alias or constant"));
            }
        }
        if self.token.span == start {
            return Err(self.expected(what));
        }
        Ok(start.to(self.previous))
    }

    /// Whether a variant may start here. After a whole expression, that means a comma is missing.
    pub(super) fn at_variant(&self) -> bool {
        match self.token.kind {
            Kind::Word => !is_keyword(self.word()) && !self.at_item(),
            kind => matches!(kind, Kind::Doc | Kind::Punct(b'#')),
        }
    }
}
