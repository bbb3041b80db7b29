//! What rustdoc shows of a table: its rows, and the names of the parameters of its methods.

use std::fmt::Write;

use olt_core::syntax;
use proc_macro2::{Ident, Span};
use quote::ToTokens;

use crate::input::Text;
use crate::input::rows::Row;
use crate::input::table::{Column, Table};

/// How many rows a page lists, and how many characters of each pattern and each value.
const LISTED_ROWS: usize = 200;
const LISTED_PATTERN: usize = 200;
const LISTED_VALUE: usize = 80;

/// Markdown that lists the rows as they are written. Like a doc comment's, its lines start with a space.
pub(super) fn list_rows(table: &Table, rows: &[Row]) -> String {
    let mut listing = String::new();
    let columns = Text::render(table.columns.to_token_stream());
    let _ = writeln!(listing, " {}", one_line(columns.as_str(), LISTED_PATTERN));
    for row in rows.iter().take(LISTED_ROWS) {
        let pattern = Text::render(row.pattern.iter().cloned().collect());
        let pattern = pattern.as_str().trim_end_matches("=>");
        let pattern = one_line(pattern, LISTED_PATTERN);
        let value = one_line(&row.value.to_string().replace(" :: ", "::"), LISTED_VALUE);
        let _ = writeln!(listing, " {pattern} => {value}");
    }
    if rows.len() > LISTED_ROWS {
        let _ = writeln!(listing, " … and {} more", rows.len() - LISTED_ROWS);
    }
    let mode = table.mode().unwrap_or_default();
    let order = match mode.first_match {
        true => " The first row that matches wins.",
        false => "",
    };
    let matching = match mode.exact {
        true => " A name matches the kinds that are its subtypes.",
        false => "",
    };
    // No line of the listing starts with a backtick, so none can end the block.
    format!("\n\n A table with these columns and rows.{order}{matching}\n\n ```text\n{listing} ```")
}

fn one_line(text: &str, most: usize) -> String {
    let line = text.split_whitespace().collect::<Vec<_>>().join(" ");
    match line.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", &line[..end]),
        None => line,
    }
}

/// Each column's name in snake case, with its number if another has the same.
pub(super) fn parameter_names(columns: &[Column]) -> Vec<Ident> {
    let name = |column: &Column| column.name.as_deref().and_then(snake_case);
    let names = columns.iter().map(name);
    let names: Vec<_> = names.map(|it| it.unwrap_or("column".into())).collect();
    // A numbered name could be that of another column, so one clash numbers them all.
    let has_clash = (1..names.len()).any(|at| names[..at].contains(&names[at]));
    let names = (1..).zip(&names).map(|(number, name)| match has_clash {
        true => Ident::new(&format!("{name}_{number}"), Span::call_site()),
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
        && syntax::is_identifier(&snake)
        && syntax::identifier(&snake) == snake;
    is_plain.then_some(snake)
}
