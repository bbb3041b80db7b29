//! Names the parameters of a table's methods, or of its trait, after its columns.

use olt_core::lattice::{Column, identifier, is_identifier};
use proc_macro2::{Ident, Span};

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
