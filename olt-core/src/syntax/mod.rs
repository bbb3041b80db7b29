//! From text to a syntax tree.
//!
//! There is one grammar and one lexer: the macros write their tokens out as text, and find them
//! again by span. Punctuation is one character to a token, so `List<List<A>><:B` needs no
//! splitting. The parser recurses only on nesting as written, which has a limit.

mod ast;
mod attributes;
mod claims;
mod conditional;
mod declarations;
mod items;
mod lexer;
mod mentions;
mod names;
mod options;
mod parser;
mod rust;
mod slips;
mod strings;
mod table;
mod types;
mod unicode;
mod values;

pub use ast::{
    Attribute, Claim, ClaimKind, Clause, DeclKind, Declaration, ItemOption, OptionName, option,
};
pub(crate) use ast::{Impl, Item, ItemKind, Relation, Shape, Written};
pub use conditional::conditional_parts;
pub use mentions::{mentions_in_items, mentions_in_types};
pub use names::{NotAName, check_name, identifier, is_identifier, spell};
pub use parser::{Mention, Part};
pub use strings::string_value;
pub use table::{Column, Table, parse_table};
pub use unicode::nfc;

use crate::diagnostic::{Diagnostic, Errors};
use crate::source::SourceId;
use parser::Parser;

/// Parses the items of a lattice. After an error it goes on, and keeps every name it can.
pub(crate) fn parse_items(source: SourceId, text: &str, errors: &mut Errors) -> Vec<Item> {
    let mut parser = Parser::new(source, text);
    let items = parser.items();
    errors.append(parser.errors);
    items
}

/// Parses a text that is one type.
pub(crate) fn parse_type(source: SourceId, text: &str) -> Result<Written, Diagnostic> {
    Parser::new(source, text).whole("type", Parser::ty)
}

/// Parses what stands between the parentheses of a claim. Without a `kind`, the text is `S <: T`,
/// `S == T` or a whole `assert_..!(..)`.
pub(crate) fn parse_claim(
    source: SourceId,
    text: &str,
    kind: Option<ClaimKind>,
) -> Result<Claim, Diagnostic> {
    Parser::new(source, text).whole("claim", |parser| parser.lone_claim(kind))
}
