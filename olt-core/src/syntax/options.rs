//! The options in an item's `#[olt(..)]`: which there are, their forms, and where each may stand.
//!
//! Most concern only generated code. They are checked here all the same, so that a file has the
//! same errors under `olt check` as in the `lattice!` that includes it.

use super::lexer::Kind;
use super::parser::{Parse, Parser};
use super::rust::Rust;
use super::{Attribute, ItemOption, OptionName};
use crate::diagnostic::{Diagnostic, code, list};
use crate::source::Span;
use crate::suggest::closest;

/// What some attributes stand before.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Owner {
    Type,
    /// A `type` with parameters.
    Generic,
    Enum,
    Variant,
    Field,
    Impl,
}

/// What follows the name of an option.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Value {
    None,
    String,
    Name,
    Type,
    /// Such an option may be repeated.
    List,
}

/// The places that take an option, and the words for them.
type Owners = (&'static [Owner], &'static str);

const NAMES: Owners = (
    &[Owner::Type, Owner::Enum, Owner::Variant],
    "a name without parameters",
);
const ENUMS: Owners = (&[Owner::Enum], "a whole `enum`");
const VARIANTS: Owners = (&[Owner::Variant], "a variant");
const ENUM_PARTS: Owners = (
    &[Owner::Enum, Owner::Variant, Owner::Field],
    "an `enum`, a variant or a field",
);

/// In the order of [`OptionName`].
const OPTIONS: [(OptionName, &str, Value, Owners); 9] = [
    (OptionName::Name, "name", Value::String, NAMES),
    (OptionName::Join, "join", Value::Name, NAMES),
    (OptionName::KindAttr, "kind_attr", Value::List, NAMES),
    (OptionName::Values, "values", Value::None, ENUMS),
    (OptionName::Set, "set", Value::Name, ENUMS),
    (OptionName::Views, "views", Value::None, ENUMS),
    (OptionName::Only, "only", Value::List, ENUM_PARTS),
    (OptionName::For, "for", Value::Type, ENUMS),
    (OptionName::Variant, "variant", Value::Name, VARIANTS),
];

const MODULE_OPTIONS: [&str; 4] = ["skip", "strict", "kind", "upcast"];

impl Parser<'_> {
    /// The options after `olt`, up to and including the `)`.
    pub(super) fn options(&mut self) -> Parse<Vec<ItemOption>> {
        self.expect(b'(')?;
        self.list(b')', Self::option)
    }

    /// A mistyped option counts as the one that is meant, so that no errors follow from the slip.
    fn option(&mut self) -> Parse<ItemOption> {
        if self.token.kind != Kind::Word {
            return Err(self.expected("an option"));
        }
        let word = self.bump();
        let written = self.text(word);
        let meant = closest(written, OPTIONS.iter().map(|entry| entry.1));
        if meant != Some(written) {
            self.unknown_option(word, meant);
        }
        // A mistyped name is the one error of its option: those in its value are dropped.
        let earlier = (meant != Some(written)).then(|| std::mem::take(&mut self.errors));
        let entry = OPTIONS.iter().find(|entry| Some(entry.1) == meant);
        let found = entry.and_then(|it| Some((it.0, self.option_value(it.1, it.2)?)));
        if let Some(earlier) = earlier {
            self.errors = earlier;
        }
        if !self.at(b',') && !self.at(b')') {
            self.rust(Rust::Type, "`,` or `)`", |parser| parser.at(b','))?;
        }
        let (name, value) = found.unwrap_or((OptionName::Invalid, word));
        Ok(ItemOption { name, word, value })
    }

    /// Gives `None` after it has reported a value that does not have the right form.
    fn option_value(&mut self, option: &str, form: Value) -> Option<Span> {
        let (word, is_end) = (self.previous, |parser: &Self| parser.at(b','));
        let value = match form {
            Value::None => Some(word),
            // All that follows `only(..)` in its list is attributes.
            Value::List if option == "only" && self.at(b'(') => {
                Some(self.rust(Rust::Type, "a list", |_| false).ok()?)
            }
            Value::List if self.at(b'(') => Some(self.rust(Rust::Type, "a list", is_end).ok()?),
            Value::List => None,
            _ if !self.eat(b'=') => None,
            Value::Type => Some(self.rust(Rust::Type, "a Rust type", is_end).ok()?),
            Value::Name if self.token.kind == Kind::Word => Some(self.identifier("a name").ok()?),
            Value::String if self.token.kind == Kind::String => {
                self.string("a string").ok()?;
                Some(self.previous)
            }
            Value::Name | Value::String => None,
        };
        let usage = match form {
            Value::None => "",
            Value::String => " = \"..\"",
            Value::Name => " = Name",
            Value::Type => " = path::Enum",
            Value::List => "(..)",
        };
        if value.is_none() {
            self.expected(&format!("`{option}{usage}`"));
        } else if !self.at(b',') && !self.at(b')') {
            self.expected("`,` or `)`");
        }
        value
    }

    fn unknown_option(&mut self, word: Span, meant: Option<&str>) {
        let help = match meant {
            _ if MODULE_OPTIONS.contains(&self.text(word)) => {
                "it is an option of the whole lattice: put it before `mod`".to_owned()
            }
            Some(meant) => format!("did you mean `{meant}`?"),
            None => {
                let known = OPTIONS.iter().map(|entry| code(entry.1));
                format!("a name takes {}", list(known, "and"))
            }
        };
        let message = format!("unknown option {}", code(self.text(word)));
        self.report_once_enabled(Diagnostic::new(word, message).help(help));
    }

    /// Reports the options among some attributes that their `owner` does not take, or takes once.
    pub(super) fn check_options(&mut self, attributes: &[Attribute], owner: Owner) {
        let mut is_given = [false; OPTIONS.len()];
        for option in attributes.iter().flat_map(|attribute| &attribute.options) {
            let Some(&(_, text, value, (owners, place))) = OPTIONS.get(option.name as usize) else {
                continue;
            };
            let is_repeated = std::mem::replace(&mut is_given[option.name as usize], true);
            let (message, help) = if !owners.contains(&owner) {
                let help = "move it there, or remove it";
                (format!("`{text}` is an option of {place}"), help)
            } else if is_repeated && value != Value::List {
                (format!("`{text}` is given twice"), "keep one of the two")
            } else {
                continue;
            };
            if self.text(option.word) == text {
                self.report_once_enabled(Diagnostic::new(option.word, message).help(help));
            }
        }
    }
}
