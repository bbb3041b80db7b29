//! Attributes and doc comments, which are kept as spans for the macro to pass on.

use super::lexer::Kind;
use super::parser::{Parse, Parser};
use super::{Attribute, OptionName};
use crate::diagnostic::Diagnostic;
use crate::limits::NESTING;
use crate::source::Span;

impl Parser<'_> {
    pub(super) fn attributes(&mut self) -> Parse<Vec<Attribute>> {
        let mut attributes = Vec::new();
        while let Kind::Doc | Kind::Punct(b'#') = self.token.kind {
            let start = self.bump();
            let mut attribute = Attribute {
                span: start,
                doc: None,
                is_comment: true,
                options: Vec::new(),
            };
            let mut cfg = None;
            if let [b'/', second, ..] = self.text(start).as_bytes() {
                let doc = attribute.doc.insert(start);
                doc.start += "///".len() as u32;
                doc.end -= if *second == b'*' { 2 } else { 0 };
            } else {
                cfg = self.attribute_body(&mut attribute)?;
                cfg.inspect(|&cfg| self.refuse_cfg(cfg));
            }
            if self.at_end() || self.at(b'}') {
                let error = Diagnostic::new(attribute.span, "nothing follows for this to apply to");
                let help = "put it before a name; a plain comment starts with `//`";
                return Err(self.report(error.help(help)));
            }
            if cfg.is_none() {
                attributes.push(attribute);
            }
        }
        Ok(attributes)
    }

    /// `#![doc = ".."]` is how a macro sees `//!`, which is a plain comment here.
    pub(super) fn inner_attribute(&mut self) -> Parse<()> {
        let start = self.bump();
        self.bump();
        let is_doc = self.text(self.next.span) == "doc";
        self.expect(b'[')?;
        self.rest_of_attribute()?;
        if !is_doc {
            let (span, help) = (start.to(self.previous), "write it as `#[..]` before `mod`");
            self.report(Diagnostic::new(span, "a lattice takes no inner attribute").help(help));
        }
        Ok(())
    }

    /// Reports the attributes of an item for which nothing is generated. Comments are welcome.
    pub(super) fn refuse_attributes(&mut self, attributes: &[Attribute], item: &str) {
        for attribute in attributes {
            let mut options = attribute.options.iter();
            if attribute.is_comment || options.any(|it| it.name == OptionName::Invalid) {
                continue;
            }
            let message = format!("this attribute would have no effect on `{item}`");
            let help = "remove it: only names and `impl`s take attributes other than `cfg`";
            self.report_once_enabled(Diagnostic::new(attribute.span, message).help(help));
        }
    }

    /// Steps over `[..]`, and gives the place of any `cfg`, alone or in a `cfg_attr`.
    fn attribute_body(&mut self, attribute: &mut Attribute) -> Parse<Option<Span>> {
        self.expect(b'[')?;
        let is_conditional = matches!(self.bare_word(), b"cfg" | b"cfg_attr");
        attribute.is_comment = self.at_word("doc") && self.next.is(b'=');
        let mut cfg = None;
        if self.bare_word() == b"olt" && !self.next.is(b':') {
            self.bump();
            attribute.options = self.options()?;
            self.expect(b']')?;
        } else {
            cfg = self.rest_of_attribute()?;
        }
        attribute.span = attribute.span.to(self.previous);
        if let (true, Some(found)) = (is_conditional, &mut self.found) {
            found.conditions.push(attribute.span);
        }
        Ok(cfg)
    }

    /// Steps over what follows the `[`, and gives the place of any `cfg`.
    fn rest_of_attribute(&mut self) -> Parse<Option<Span>> {
        let level = self.brackets;
        // Attributes start at this depth: in the square brackets, or in the innermost `cfg_attr`.
        let mut listing = level;
        let (mut cfg, mut excess) = (None, None);
        while self.brackets >= level {
            if self.at_end() {
                return Err(self.expected("`]`"));
            }
            if self.brackets <= listing {
                listing = self.brackets;
                match self.bare_word() {
                    b"cfg" => cfg = Some(self.token.span),
                    b"cfg_attr" => {
                        self.bump();
                        listing += 1;
                    }
                    _ => {}
                }
            }
            let span = self.bump();
            if self.brackets >= level + NESTING {
                excess.get_or_insert(span);
            }
        }
        // `syn` recurses on brackets, so they must not reach it, even for the stand-in of a name.
        match excess {
            Some(span) => Err(self.too_deep(span, "write the attribute with fewer brackets")),
            None => Ok(cfg),
        }
    }

    /// `lattice!` removes each `cfg` before the lattice is read, so one that is left is in text.
    fn refuse_cfg(&mut self, cfg: Span) {
        let error = Diagnostic::new(cfg, "`#[cfg]` is not supported in text")
            .note("only rustc can evaluate it, so it works only in the Rust source of a `lattice!`")
            .help("move the item there, or into a file whose `include` has the `#[cfg]`");
        self.report_once_enabled(error);
    }
}
