//! The grammar of the Rust in the leaves of an enum, which is kept as spans for the macro to pass on.

use super::options::Owner;
use super::parser::{Parse, Parser};
use super::rust::Rust;
use super::{Attribute, Clause, Declaration};
use crate::diagnostic::{Diagnostic, code};
use crate::source::Span;

/// The `enum` that is being parsed.
pub(super) struct Root {
    pub(super) name: Span,
    pub(super) has_values: bool,
}

impl Parser<'_> {
    /// Whether the braces that have just opened hold fields: a name and a colon come next, perhaps
    /// after `pub`. Empty braces count as fields before a bound, and in an enum with `values`.
    pub(super) fn at_named_field(&self, root: &Root) -> bool {
        self.next.is(b':')
            || self.at_word("pub") && (self.next.is(b'(') || self.third().is(b':'))
            || self.at(b'}') && (root.has_values || self.next.is(b'<'))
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
        let is_bounded = declaration.clause(Clause::Upper).is_some();
        let data = declaration.data.get_or_insert_default();
        if data.fields.is_some() || is_bounded {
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

    /// Reports the fields or the discriminant of a name that cannot have them.
    pub(super) fn check_leaf_data(&mut self, declaration: &Declaration, root: &mut Root) {
        let Some(data) = &declaration.data else {
            return;
        };
        let (span, what) = match (data.fields, data.discriminant) {
            (Some(fields), _) => (fields, "fields"),
            (None, Some(discriminant)) => (discriminant, "a discriminant"),
            (None, None) => return,
        };
        let name = code(self.text(declaration.name));
        if declaration.nested.is_some() || declaration.name == root.name {
            let message = format!("{name} is not a leaf, so it cannot have {what}");
            let help = format!("give {what} to the names inside it that have no variants");
            self.report_once_enabled(Diagnostic::new(span, message).help(help));
        } else if !root.has_values {
            // One attribute mends all the leaves, so only the first is reported.
            root.has_values = true;
            let root = code(&format!("enum {}", self.text(root.name)));
            let message = format!("{name} has {what}, but {root} has no values");
            let help =
                format!("put `#[olt(values)]` before {root}, or else a variant holds no data");
            self.report_once_enabled(Diagnostic::new(span, message).help(help));
        }
    }
}
