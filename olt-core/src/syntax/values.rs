//! The grammar of the Rust in the leaves of an enum, which is kept as spans for the macro to pass on.

use super::options::Owner;
use super::parser::{Parse, Parser};
use super::rust::Rust;
use super::{Attribute, Declaration, OptionName, option};
use crate::diagnostic::{Diagnostic, code};
use crate::source::Span;

impl Parser<'_> {
    /// Whether the braces that have just opened hold fields: a name and a colon come next, perhaps
    /// after `pub`. Empty ones do if a bound follows, which no list of variants has after it.
    pub(super) fn at_named_field(&self) -> bool {
        self.next.is(b':')
            || self.at_word("pub") && (self.next.is(b'(') || self.third().is(b':'))
            || self.at(b'}') && self.next.is(b'<')
    }

    /// Steps over the fields of a name, from inside the bracket `open` and after any `attributes`.
    pub(super) fn fields(
        &mut self,
        declaration: &mut Declaration,
        open: Span,
        mut attributes: Vec<Attribute>,
    ) -> Parse<()> {
        let close = if self.text(open) == "(" { b')' } else { b'}' };
        let mut start = Span {
            start: open.end,
            ..open
        };
        while !self.eat(close) {
            attributes.append(&mut self.attributes()?);
            self.check_options(&std::mem::take(&mut attributes), Owner::Field);
            let field = self.rust(Rust::Type, "a field", |parser| parser.at(b','));
            if !self.at(b',') {
                field?;
            }
            self.separator(close)?;
            self.end_part(start, None);
            start = self.token.span;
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
        let is_end = |parser: &Self| parser.at(b',') || parser.at_bound();
        let expression = self.rust(Rust::Expression, "a discriminant", is_end)?;
        declaration.data.get_or_insert_default().discriminant = Some(expression);
        if self.at_bound() {
            let help = "write it first, as in `Timeout <: Transient = 3`";
            return Err(self.refuse("a bound comes before the discriminant", help));
        }
        Ok(())
    }

    /// Whether `<:` comes next, and not the `<::` of a Rust path.
    fn at_bound(&self) -> bool {
        self.at_pair(b'<', b':') && !self.third().is(b':')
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
        // Until `cfg` is evaluated, it is not known which leaves there are.
        if self.found.is_some() {
            return;
        }
        let has = |name| option(&root.attributes, name).is_some();
        // One attribute mends all the leaves, so only the first is reported.
        let mut may_have_data = has(OptionName::Values) || has(OptionName::Invalid);
        if has(OptionName::Values) {
            self.read_empty_braces_as_fields(root);
        }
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
