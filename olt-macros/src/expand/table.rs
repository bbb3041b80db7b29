//! `table!`: sends each table to its lattice, and generates it from the answer.

use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;

use super::configure;
use crate::carrier::{Carried, Query};
use crate::input::rows::Row;
use crate::input::table::Table;
use crate::tokens::{Cursor, Result, misused};
use crate::{emit, plan};

/// Expands `$crate` and any number of tables.
pub(crate) fn tables(input: TokenStream) -> TokenStream {
    let mut input = input.into_iter();
    let Some(olt) = input.next() else {
        return misused().into_compile_error();
    };
    let request = Ident::new("table", Span::call_site());
    let mut cursor = Cursor::new(input.collect(), Span::call_site());
    let mut output = TokenStream::new();
    while !cursor.is_at_end() {
        let table = match Table::parse(&mut cursor) {
            Ok(table) => table,
            Err(error) => return TokenStream::from_iter([output, error.into_compile_error()]),
        };
        let query = Query::send(&olt, &request, &table.lattice, &table.to_token_stream());
        output.extend([table.conditions(), query]);
    }
    output
}

/// Generates one table.
pub(super) fn answer(query: &Query, carried: &mut Carried) -> Result<TokenStream> {
    let table = Table::parse(&mut Cursor::new(query.payload(), Span::call_site()))?;
    let rows = Row::split(&table.rows);
    let known = rows.as_deref().unwrap_or_default();
    if let Some(question) = configure::ask_about_rows(&query.olt, &table, known) {
        return Ok(question);
    }
    let outcome = plan::table::check(&table, &rows, carried);
    Ok(emit::table(
        query,
        &carried.manifest,
        &table,
        known,
        &outcome,
    ))
}
