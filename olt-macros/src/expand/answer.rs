//! `answer!`: takes a query from a lattice's carrier to the macro that has asked it.

use olt_core::syntax::ClaimKind;
use proc_macro2::{Literal, TokenStream};
use quote::ToTokens;

use super::context::Context;
use super::{lattice, query, table};
use crate::carrier::{Query, memo};
use crate::tokens::misused;

pub(crate) fn answer(input: TokenStream, context: Context) -> TokenStream {
    let Some(query) = &Query::receive(input) else {
        return misused().into_compile_error();
    };
    let answer = memo::with(query, |carried| match query.request.to_string().as_str() {
        "extend" => lattice::extension(query, carried, context),
        "table" => table::answer(query, carried),
        "normal" => query::normal(query, carried),
        "ty" => query::ty(query, carried),
        "prove" => query::prove(query, carried),
        "source" => Ok(Literal::string(&carried.manifest.layers.concat()).into_token_stream()),
        other => match ClaimKind::of_macro(other) {
            Some(kind) => query::claim(query, carried, kind),
            None => Err(misused()),
        },
    });
    answer.unwrap_or_else(|error| query::failure(&query.request, error))
}
