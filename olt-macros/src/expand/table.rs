//! `table!`: sends each table to its lattice, and generates it from the answer.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

use crate::carrier::{Carried, Query};
use crate::input::table::Table;
use crate::tokens::{Cfg, Error, Result, misused};
use crate::{emit, plan};

/// Expands any verdicts of `cfg`, `$crate` and any number of tables.
pub(crate) fn tables(input: TokenStream) -> TokenStream {
    let (mut cfg, input) = Cfg::split(input);
    let mut tokens = input.clone().into_iter();
    let Some(olt) = tokens.next() else {
        return misused().into_compile_error();
    };
    let (tables, error) = Table::parse_all(tokens.collect(), &mut cfg);
    if let Some(question) = cfg.question(&olt, "table", &input) {
        return question;
    }
    let (request, verdicts) = (Ident::new("table", Span::call_site()), cfg.to_input());
    let queries = tables.iter().filter(|it| it.is_enabled).map(|table| {
        let (lattice, tokens) = (table.lattice.to_token_stream(), &table.tokens);
        Query::send(&olt, &request, &lattice, &quote!(#verdicts #tokens))
    });
    queries
        .chain(error.map(Error::into_compile_error))
        .collect()
}

/// Generates one table.
pub(super) fn answer(query: &Query, carried: &mut Carried) -> Result<TokenStream> {
    let (olt, (mut cfg, tokens)) = (&query.olt, Cfg::split(query.payload.clone()));
    let table = Table::parse_all(tokens.clone(), &mut cfg).0.pop();
    let table = &mut table.ok_or_else(misused)?;
    table.read_rows(&mut cfg);
    if let Some(question) = cfg.question(olt, "table", &quote!(#olt #tokens)) {
        return Ok(question);
    }
    let listing = plan::table_docs::listing(table).map(|text| quote!(#[doc = #text]));
    Ok(if table.value.is_some() {
        let outcome = &plan::table::constant(table, carried);
        emit::table(query, &carried.manifest, table, listing.as_ref(), outcome)
    } else {
        let outcome = &plan::table::impls(table, carried);
        emit::table_trait(query, &carried.manifest, table, listing.as_ref(), outcome)
    })
}
