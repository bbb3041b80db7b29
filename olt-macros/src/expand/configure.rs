//! `#[cfg]` inside `lattice!` and `table!`, in two steps.
//!
//! A function-like macro cannot evaluate a condition. So it hands its input to the derive `Relay`,
//! on an enum with a variant for each condition, and rustc removes the variants that are disabled.
//! The derive then calls the macro again, and tells it what is enabled.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;

use crate::emit::relay::{Job, Received, relay_conditions};
use crate::input::rows::Row;
use crate::input::table::Table;
use crate::input::{ConditionalItems, Header, Text};
use crate::tokens::{Cursor, Result, misused, with_contents};

/// The first step for a module, whose body is `text`, if it has a `cfg` inside.
pub(super) fn ask_about_items(header: &Header, text: &Text) -> Option<TokenStream> {
    let items = ConditionalItems::find(text)?;
    let (olt, module, cfgs) = (&header.olt, &header.tokens, &header.attributes.cfgs);
    let input = quote!(#olt #module);
    let relayed = relay_conditions(olt, Job::ConfigureItems, &input, &items.conditions);
    Some(quote!(#cfgs #relayed))
}

/// The second step for a module.
pub(super) fn items(received: &Received) -> Result<TokenStream> {
    let (olt, module) = split_crate(received)?;
    let header = Header::parse(&olt, module)?;
    let text = Text::render(header.body.stream());
    let items = ConditionalItems::find(&text).ok_or_else(misused)?;
    let module = header.configured(&received.holds(&items.conditions));
    Ok(quote!(#olt::__private::lattice! { #olt #module }))
}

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
