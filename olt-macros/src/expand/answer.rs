//! The macros that finish what another has begun: `answer!`, which a lattice's carrier calls with a
//! query, and the derive `Relay`.

use olt_core::lattice::ClaimKind;
use proc_macro2::{Literal, TokenStream};
use quote::ToTokens;

use super::lattice::{self, Context};
use super::{query, table};
use crate::carrier::{Query, memo};
use crate::emit::relay::{Job, adopt, receive};
use crate::tokens::misused;

pub(crate) fn answer(input: TokenStream, context: Context) -> TokenStream {
    let Some(query) = &Query::receive(input.clone()) else {
        return misused().into_compile_error();
    };
    let answer = memo::with(query, |carried| match query.request.to_string().as_str() {
        "extend" => lattice::extension(query, &input, carried, context),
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

pub(crate) fn relay(anchor: TokenStream) -> TokenStream {
    match receive(anchor) {
        Some((Job::Lattice, tokens)) => lattice::lattice(tokens, Context::Derive),
        Some((Job::Answer, tokens)) => answer(tokens, Context::Derive),
        Some((Job::Adopt, tokens)) => adopt(tokens),
        None => misused().into_compile_error(),
    }
}
