//! The grammar of enums with values: their options, and the Rust in their leaves, which is kept as
//! spans for the macro to pass on.

use super::lexer::Kind;
use super::parser::{Parse, Parser};
use super::rust::Rust;
use super::{Attribute, Declaration, ValueOptions};
use crate::diagnostic::{Diagnostic, code, list};
use crate::source::Span;
use crate::suggest::closest;

/// All that `#[olt(..)]` takes on a name or a field.
const OPTIONS: [&str; 9] = [
    "name",
    "join",
    "kind_attr",
    "values",
    "set",
    "views",
    "only",
    "for",
    "variant",
];

const MODULE_OPTIONS: [&str; 4] = ["skip", "strict", "kind", "upcast"];

impl Parser<'_> {
    /// Takes `values` or `set = Name` at the start of an option. Other options are the macro's.
    pub(super) fn value_option(&mut self, options: &mut ValueOptions) {
        let start = self.token.span;
        let (slot, found) = if self.eat_word("values") {
            (&mut options.values, Ok(start))
        } else if self.eat_word("set") {
            (&mut options.set, self.set_name())
        } else {
            if self.token.kind == Kind::Word && !OPTIONS.contains(&self.text(start)) {
                options.unknown.get_or_insert(start);
            }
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

    /// Reports an option that no name takes, and gives the one that it may be a slip for.
    fn refuse_unknown(&mut self, option: Span) -> Option<&'static str> {
        let meant = closest(self.text(option), OPTIONS.into_iter());
        let help = match meant {
            _ if MODULE_OPTIONS.contains(&self.text(option)) => "put it before `mod`".to_owned(),
            Some(meant) => format!("did you mean `{meant}`?"),
            None => format!(
                "a name takes {}",
                list(OPTIONS.into_iter().map(code), "and")
            ),
        };
        let message = format!("unknown option {}", code(self.text(option)));
        self.report(Diagnostic::new(option, message).help(help));
        meant
    }

    /// Reports the options that a name cannot have if it is no `enum`.
    pub(super) fn refuse_value_options(&mut self, attributes: &[Attribute]) {
        for option in attributes.iter().filter_map(|it| it.options.unknown) {
            self.refuse_unknown(option);
        }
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
        let close = if self.text(open) == "(" { b')' } else { b'}' };
        let mut start = Span {
            start: open.end,
            ..open
        };
        while !self.eat(close) {
            self.attributes()?;
            let field = self.rust(Rust::Type, "a field", |parser| parser.at(b','));
            if !self.at(b',') {
                field?;
            }
            self.separator(close)?;
            self.note_extent(start, false);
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
        if self.extents.is_some() {
            return;
        }
        let mut options = ValueOptions::default();
        for attribute in &mut root.attributes {
            // With the option that was meant, no errors follow from the slip.
            if let Some(unknown) = attribute.options.unknown {
                if self.refuse_unknown(unknown) == Some("values") {
                    attribute.options.values.get_or_insert(unknown);
                }
                options.unknown = Some(unknown);
            }
            let ValueOptions { values, set, .. } = attribute.options;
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
        let mut may_have_data = options.values.or(options.unknown).is_some();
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
