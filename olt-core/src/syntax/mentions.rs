//! Finds the uses of names in a text, for an editor.
//!
//! The parser notes each use as it passes, so an item that is still being typed has those before
//! its first error.

use super::Mention;
use super::lexer::Kind;
use super::parser::Parser;
use super::rust::Rust;
use crate::source::Span;

/// The uses of names in the items of a lattice.
pub fn mentions_in_items(text: &str) -> Vec<Mention> {
    Parser::survey(text, |parser| drop(parser.items())).mentions
}

/// The uses of names in a type, a claim, or the columns or rows of a table.
pub fn mentions_in_types(text: &str) -> Vec<Mention> {
    Parser::survey(text, Parser::any_types).mentions
}

impl Parser<'_> {
    pub(super) fn note_mention(&mut self, name: Span, arguments: usize) {
        let Some(found) = &self.found else { return };
        let is_name = |&parameter: &Span| self.text(parameter) == self.text(name);
        if let (false, Some(found)) = (found.parameters.iter().any(is_name), &mut self.found) {
            found.mentions.push(Mention { name, arguments });
        }
    }

    /// Notes a name that shadows declared ones until the end of its item.
    pub(super) fn note_parameter(&mut self, name: Span) {
        if let Some(found) = &mut self.found {
            found.parameters.push(name);
        }
    }

    /// Parses a type wherever one starts, and steps over all else.
    fn any_types(&mut self) {
        while !self.at_end() {
            let start = self.token.span;
            let is_prefix = matches!(self.word(), b"multi" | b"partial");
            if self.eat_pair(b'=', b'>') {
                _ = self.rust(Rust::Expression, "a value", |parser| parser.at(b','));
            } else if self.eat_word("for") && self.eat(b'<') {
                _ = self.list(b'>', Self::fresh_name);
            } else if self.at_clause() && !self.eat_word("where") {
                self.bump();
                self.bump();
            } else if !(is_prefix && self.next.kind == Kind::Word) {
                _ = self.attributes().and_then(|_| self.ty());
            }
            if self.token.span == start {
                self.bump();
            }
        }
    }
}
