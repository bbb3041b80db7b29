//! What rustdoc shows of a table: its rows, and the names of its parameters.

use std::fmt::Write;

use olt_core::lattice::{Column, identifier, is_identifier};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

use crate::input::Text;
use crate::input::table::{Table, doc_comment};
use crate::tokens::{Arm, Reader};

/// How many rows a page lists, and how many characters of each pattern and each value.
const LISTED_ROWS: usize = 200;
const LISTED_PATTERN: usize = 200;
const LISTED_VALUE: usize = 80;

/// Docs that list the rows. They would silence `missing_docs`, so a build gets none.
pub(super) fn listing(table: &Table, rows: &[Arm]) -> Option<TokenStream> {
    let listing = (Reader::current() != Reader::Compiler).then(|| list_rows(table, rows))?;
    Some(quote!(#[doc = #listing]))
}

/// Markdown that lists the rows as they are written. Like a doc comment's, its lines start with a space.
fn list_rows(table: &Table, rows: &[Arm]) -> String {
    let mut listing = String::new();
    let columns = Text::render(table.columns.to_token_stream());
    let _ = writeln!(listing, " {}", one_line(columns.as_str(), LISTED_PATTERN));
    for row in rows.iter().take(LISTED_ROWS) {
        for comment in row.attributes.iter().filter_map(doc_comment) {
            let _ = writeln!(listing, " // {}", one_line(&comment, usize::MAX));
        }
        let pattern = Text::render(row.pattern.iter().cloned().collect());
        let pattern = one_line(pattern.as_str(), LISTED_PATTERN);
        let value = one_line(&row.value.to_string().replace(" :: ", "::"), LISTED_VALUE);
        let _ = writeln!(listing, " {pattern} => {value}");
    }
    if rows.len() > LISTED_ROWS {
        let _ = writeln!(listing, " … and {} more", rows.len() - LISTED_ROWS);
    }
    let mode = table.mode.clone().unwrap_or_default();
    let options = [
        (mode.first_match, " The first row that matches wins."),
        (mode.symmetric, " Each row stands for its mirror image too."),
        (
            mode.exact,
            " A name matches the kinds that are its subtypes.",
        ),
    ];
    let options = String::from_iter(options.iter().filter(|it| it.0).map(|it| it.1));
    // No line of the listing starts with a backtick, so none can end the block.
    format!("\n\n A table with these columns and rows.{options}\n\n ```text\n{listing} ```")
}

fn one_line(text: &str, most: usize) -> String {
    let line = text.split_whitespace().collect::<Vec<_>>().join(" ");
    match line.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", &line[..end]),
        None => line,
    }
}

/// Each column's name in snake case, for a method.
pub(super) fn parameter_names(columns: &[Column]) -> Vec<Ident> {
    distinct(columns, snake_case, "column", "_")
}

/// Each column's name, for a trait.
pub(super) fn type_parameters(columns: &[Column]) -> Vec<Ident> {
    let as_is = |name: &str| {
        name.starts_with(char::is_uppercase)
            .then(|| name.to_owned())
    };
    distinct(columns, as_is, "Column", "")
}

/// The names of the columns as `adapt` gives them, or else the `default`, numbered if two are the same.
fn distinct(
    columns: &[Column],
    adapt: fn(&str) -> Option<String>,
    default: &str,
    separator: &str,
) -> Vec<Ident> {
    let names = columns.iter().map(|it| it.name.as_deref().and_then(adapt));
    let names = Vec::from_iter(names.map(|name| name.unwrap_or(default.to_owned())));
    // A numbered name could be that of another column, so one clash numbers them all.
    let has_clash = (1..names.len()).any(|at| names[..at].contains(&names[at]));
    let names = (1..).zip(&names).map(|(number, name)| match has_clash {
        true => Ident::new(&format!("{name}{separator}{number}"), Span::call_site()),
        false => Ident::new(name, Span::call_site()),
    });
    names.collect()
}

/// `None` if the result would not be a plain identifier.
fn snake_case(name: &str) -> Option<String> {
    let (mut snake, mut previous) = (String::new(), '_');
    for letter in name.chars() {
        if letter.is_ascii_uppercase() && previous.is_ascii_lowercase() {
            snake.push('_');
        }
        snake.push(letter.to_ascii_lowercase());
        previous = letter;
    }
    let is_plain = snake.starts_with(|first: char| first.is_ascii_lowercase())
        && snake.is_ascii()
        && is_identifier(&snake)
        && identifier(&snake) == snake;
    is_plain.then_some(snake)
}
