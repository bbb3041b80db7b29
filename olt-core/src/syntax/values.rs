//! The grammar of enums with values: their options, and the Rust in their leaves, which is kept as
//! spans for the macro to pass on.

use super::lexer::Kind;
use super::parser::{Parse, Parser};
use super::{Attribute, Declaration, ValueOptions};
use crate::diagnostic::{Diagnostic, code};
use crate::limits::NESTING;
use crate::source::Span;

impl Parser<'_> {
    /// Takes `values` or `set = Name` at the start of an option. Other options are the macro's.
    pub(super) fn value_option(&mut self, options: &mut ValueOptions) {
        let start = self.token.span;
        let (slot, found) = if self.eat_word("values") {
            (&mut options.values, Ok(start))
        } else if self.eat_word("set") {
            (&mut options.set, self.set_name())
        } else {
            return;
        };
        let Ok(found) = found else { return };
        if !self.at(b',') && !self.at(b')') {
            self.expected("`,` or `)`");
        } else if slot.is_some() {
            self.repeated_option(found);
        }
        slot.get_or_insert(found);
    }

    fn set_name(&mut self) -> Parse<Span> {
        if self.eat(b'=') && self.token.kind == Kind::Word {
            return self.identifier("a name for the set");
        }
        let help = "name the type to generate, as in `#[olt(set = Types)]`";
        Err(self.report(self.mismatch("`set = Name`").help(help)))
    }

    fn repeated_option(&mut self, option: Span) {
        let error = Diagnostic::new(option, "this option is given twice");
        self.report(error.help("keep one of the two"));
    }

    /// Reports `values` and `set` on a name that is no `enum`.
    pub(super) fn refuse_value_options(&mut self, attributes: &[Attribute]) {
        if let Some(option) = ValueOptions::among(attributes).first() {
            let error = Diagnostic::new(option, "`values` and `set` apply to a whole `enum`");
            self.report(error.help("put the attribute before the word `enum`"));
        }
    }

    /// Whether the braces that have just opened hold fields: a name and a colon come next, perhaps
    /// after `pub`. Empty ones do if a bound follows, which no list of variants has after it.
    pub(super) fn at_named_field(&self) -> bool {
        self.next.is(b':')
            || self.at_word("pub") && (self.next.is(b'(') || self.third().is(b':'))
            || self.at(b'}') && self.next.is(b'<')
    }

    /// Steps over the fields of a name, from inside the bracket `open`.
    pub(super) fn fields(&mut self, declaration: &mut Declaration, open: Span) -> Parse<()> {
        let level = self.brackets;
        let close = if self.text(open) == "(" { b')' } else { b'}' };
        while self.brackets > level || !self.eat(close) {
            match self.token.kind {
                Kind::Punct(b'#') if self.brackets == level => drop(self.attributes()?),
                Kind::Punct(b')' | b']' | b'}' | b';') | Kind::End if self.brackets == level => {
                    return Err(self.expected(&format!("`{}`", close as char)));
                }
                _ => self.rust_token(level)?,
            }
        }
        let fields = open.to(self.previous);
        let data = declaration.data.get_or_insert_default();
        if data.fields.is_some() || declaration.upper.is_some() {
            let help = "write them once, right after the name, as in \
                        `Status { code: u16 } <: Transient`";
            let error = Diagnostic::new(fields, "these fields are out of place");
            self.report(error.help(help));
        }
        data.fields.get_or_insert(fields);
        Ok(())
    }

    /// Steps over the expression after `=`.
    pub(super) fn discriminant(&mut self, declaration: &mut Declaration) -> Parse<()> {
        let (start, level) = (self.token.span, self.brackets);
        // In an expression, `<` opens a list of types only at the start of a path or after `::`.
        let mut angles = 0_usize;
        loop {
            let after = self.text(self.previous);
            match self.token.kind {
                _ if self.brackets > level => {}
                Kind::Punct(b',') if angles == 0 => break,
                Kind::Punct(b')' | b']' | b'}' | b';') => break,
                Kind::Punct(b'<') if self.next.is(b':') && !self.third().is(b':') => {
                    let help = "write it first, as in `Timeout <: Transient = 3`";
                    return Err(self.refuse("a bound comes before the discriminant", help));
                }
                Kind::Punct(b'<') if angles > 0 || after == ":" || self.token.span == start => {
                    angles += 1;
                }
                Kind::Punct(b'>') if after != "-" => angles = angles.saturating_sub(1),
                _ => {}
            }
            self.rust_token(level)?;
        }
        if self.token.span == start {
            return Err(self.expected("a discriminant"));
        }
        declaration.data.get_or_insert_default().discriminant = Some(start.to(self.previous));
        Ok(())
    }

    /// Steps over a token that only Rust needs to understand, in the brackets at `level`.
    fn rust_token(&mut self, level: usize) -> Parse<()> {
        if self.at_end() {
            return Err(self.expected("a closing bracket"));
        }
        let span = self.bump();
        if self.brackets > level + NESTING {
            return Err(self.too_deep(span, "name an inner part with a Rust alias or constant"));
        }
        Ok(())
    }

    /// With `values` no leaf is empty, so `Name {}` can only mean what it does in Rust.
    fn read_empty_braces_as_fields(&self, root: &mut Declaration) {
        let mut pending = Vec::from_iter(root.variants.iter_mut().flatten());
        while let Some(variant) = pending.pop() {
            let after = Span {
                start: variant.name.end,
                ..self.previous
            };
            let text = self.text(after).trim_start();
            let inside = text.strip_prefix('{').map(str::trim_start);
            if let Some(rest) = inside.and_then(|it| it.strip_prefix('}'))
                && variant.data.as_ref().is_none_or(|it| it.fields.is_none())
            {
                let [start, end] = [text, rest].map(|it| after.end - it.len() as u32);
                variant.data.get_or_insert_default().fields = Some(Span {
                    start,
                    end,
                    ..after
                });
                variant.variants = None;
            }
            pending.extend(variant.variants.iter_mut().flatten());
        }
    }

    /// Reports the fields and discriminants in an enum that cannot have them where they stand.
    pub(super) fn check_leaf_data(&mut self, root: &mut Declaration) {
        let mut options = ValueOptions::default();
        for attribute in &root.attributes {
            let ValueOptions { values, set } = attribute.options;
            if let Some(repeated) = options.values.and(values).or(options.set.and(set)) {
                self.repeated_option(repeated);
            }
            options.values = options.values.or(values);
            options.set = options.set.or(set);
        }
        if options.values.is_some() {
            self.read_empty_braces_as_fields(root);
        }
        // One attribute mends all the leaves, so only the first is reported.
        let mut may_have_data = options.values.is_some();
        let mut pending = vec![&*root];
        while let Some(declaration) = pending.pop() {
            if let Some(variants) = &declaration.variants {
                pending.extend(variants.iter().rev());
            }
            let Some(data) = &declaration.data else {
                continue;
            };
            let (span, what) = match (data.fields, data.discriminant) {
                (Some(fields), _) => (fields, "fields"),
                (None, Some(discriminant)) => (discriminant, "a discriminant"),
                (None, None) => continue,
            };
            let name = code(self.text(declaration.name));
            if declaration.variants.is_some() || declaration.name == root.name {
                let message = format!("{name} is not a leaf, so it cannot have {what}");
                let help = format!("give {what} to the names inside it that have no variants");
                self.report(Diagnostic::new(span, message).help(help));
            } else if !may_have_data {
                may_have_data = true;
                let root = code(&format!("enum {}", self.text(root.name)));
                let message = format!("{name} has {what}, but {root} has no values");
                let help =
                    format!("put `#[olt(values)]` before {root}, or else a variant holds no data");
                self.report(Diagnostic::new(span, message).help(help));
            }
        }
    }
}
