//! Attributes and doc comments, which are kept as spans for the macro to pass on.

use super::lexer::Kind;
use super::parser::{Parse, Parser};
use super::{Attribute, ValueOptions};
use crate::diagnostic::Diagnostic;
use crate::limits::NESTING;
use crate::source::Span;

impl Parser<'_> {
    pub(super) fn attributes(&mut self) -> Parse<Vec<Attribute>> {
        let mut attributes = Vec::new();
        while let Kind::Doc | Kind::Punct(b'#') = self.token.kind {
            let start = self.bump();
            let mut options = ValueOptions::default();
            let doc = if let [b'/', second, ..] = self.text(start).as_bytes() {
                let end = start.end - if *second == b'*' { 2 } else { 0 };
                Some(Span {
                    start: start.start + 3,
                    end,
                    ..start
                })
            } else {
                options = self.attribute_body()?;
                None
            };
            let span = start.to(self.previous);
            attributes.push(Attribute { span, doc, options });
            if let Some(extents) = &mut self.extents {
                extents.attributes.push(span);
            }
            if self.at_end() || self.at(b'}') {
                let error = Diagnostic::new(span, "nothing follows for this to apply to");
                let help = "put it before a name; a plain comment starts with `//`";
                return Err(self.report(error.help(help)));
            }
        }
        Ok(attributes)
    }

    /// `#![doc = ".."]` is how a macro sees `//!`, which is a plain comment here.
    pub(super) fn inner_attribute(&mut self) -> Parse<()> {
        let start = self.bump();
        self.bump();
        let is_doc = self.text(self.next.span) == "doc";
        self.attribute_body()?;
        if !is_doc {
            let error = Diagnostic::new(
                start.to(self.previous),
                "a lattice takes no inner attribute",
            );
            self.report(error.help("write it as `#[..]` before `mod`"));
        }
        Ok(())
    }

    /// Steps over `[..]`, and finds any `cfg`, alone or in a `cfg_attr`.
    fn attribute_body(&mut self) -> Parse<ValueOptions> {
        let level = self.brackets;
        self.expect(b'[')?;
        let has_options = self.next.is(b'(') && self.at_word("olt");
        let mut options = ValueOptions::default();
        // Attributes start at this depth: in the square brackets, or in the innermost `cfg_attr`.
        let mut listing = self.brackets;
        let mut excess = None;
        while self.brackets > level {
            if self.at_end() {
                return Err(self.expected("`]`"));
            }
            if self.brackets <= listing {
                listing = self.brackets;
                match self.word() {
                    b"cfg" | b"r#cfg" => self.cfg(),
                    b"cfg_attr" | b"r#cfg_attr" => {
                        self.bump();
                        listing += 1;
                    }
                    _ => {}
                }
            }
            let span = self.bump();
            if has_options && self.brackets == level + 2 && matches!(self.text(span), "(" | ",") {
                self.value_option(&mut options);
            }
            if self.brackets > level + NESTING {
                excess.get_or_insert(span);
            }
        }
        // Rust's parsers recurse on it, so it must not reach even the stand-in of a name.
        match excess {
            Some(span) => Err(self.too_deep(span, "write the attribute with fewer brackets")),
            None => Ok(options),
        }
    }

    /// `lattice!` removes each `cfg` before the lattice is read, so any other is in text.
    fn cfg(&mut self) {
        if let Some(extents) = &mut self.extents {
            return extents.cfgs.push(self.token.span);
        }
        let error = Diagnostic::new(self.token.span, "`#[cfg]` is not supported in text")
            .note("only rustc can evaluate it, so it works only in the Rust source of a `lattice!`")
            .help("move the item there, or into a file whose `include` has the `#[cfg]`");
        self.report(error);
    }
}
