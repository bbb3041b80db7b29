//! `#[cfg]` inside `table!`, in two steps.
//!
//! A function-like macro cannot evaluate a condition. So it hands its input to the derive `Relay`,
//! on an enum with a variant for each condition, and rustc removes the variants that are disabled.
//! The derive then calls the macro again, and tells it what is enabled.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;

use crate::emit::relay::{Job, Received, relay_conditions};
use crate::input::rows::Row;
use crate::input::table::Table;
use crate::tokens::{Cursor, Result, misused, with_contents};

/// The first step for a table, if one of its `rows` has a `cfg`.
pub(super) fn ask_about_rows(olt: &TokenTree, table: &Table, rows: &[Row]) -> Option<TokenStream> {
    rows.iter().find(|row| !row.conditions.is_empty())?;
    let (input, conditions) = (quote!(#olt #table), conditions(rows));
    Some(relay_conditions(
        olt,
        Job::ConfigureRows,
        &input,
        &conditions,
    ))
}

/// The second step for a table.
pub(super) fn rows(received: &Received) -> Result<TokenStream> {
    let (olt, table) = split_crate(received)?;
    let mut table = Table::parse(&mut Cursor::new(table, Span::call_site()))?;
    let rows = Row::split(&table.rows)?;
    let mut enabled = TokenStream::new();
    for (row, holds) in rows.iter().zip(received.holds(&conditions(&rows))) {
        let Row { pattern, value, .. } = row;
        enabled.extend(holds.then(|| quote!(#(#pattern)* #value,)));
    }
    table.rows = with_contents(&table.rows, enabled);
    Ok(quote!(#olt::__private::table! { #olt #table }))
}

fn conditions(rows: &[Row]) -> Vec<TokenStream> {
    rows.iter().map(|row| row.conditions.clone()).collect()
}

/// olt's `$crate`, and the input after it.
fn split_crate(received: &Received) -> Result<(TokenTree, TokenStream)> {
    let mut input = received.tokens.clone().into_iter();
    Ok((input.next().ok_or_else(misused)?, input.collect()))
}
