//! The macros that finish what another has begun: `answer!`, which a lattice's carrier calls with a
//! query, and the derive `Relay`.

use olt_core::lattice::ClaimKind;
use proc_macro2::{Literal, TokenStream};
use quote::ToTokens;

use super::lattice::{self, Context};
use super::{query, table};
use crate::carrier::{Query, memo};
use crate::emit::relay::adopt;
use crate::tokens::{misused, open_anchor};

pub(crate) fn answer(input: TokenStream, context: Context) -> TokenStream {
    let Some(query) = &Query::receive(input.clone()) else {
        return misused().into_compile_error();
    };
    let request = query.request.to_string();
    let claim = ClaimKind::of_macro(&request);
    let answer = memo::with(query, claim.is_some(), |carried| match &*request {
        "extend" => lattice::extension(query, &input, carried, context),
        "table" => table::answer(query, carried),
        "normal" => query::normal(query, carried),
        "ty" => query::ty(query, carried),
        "prove" => query::prove(query, carried),
        "source" => Ok(Literal::string(&carried.manifest.layers.concat()).into_token_stream()),
        _ => query::claim(query, carried, claim.ok_or_else(misused)?),
    });
    answer.unwrap_or_else(|error| query::failure(&query.request, error))
}

pub(crate) fn relay(anchor: TokenStream) -> TokenStream {
    let Some(([job, tokens], _)) = open_anchor(anchor) else {
        return misused().into_compile_error();
    };
    match job.to_string().as_str() {
        "lattice" => lattice::lattice(tokens, Context::Derive),
        "answer" => answer(tokens, Context::Derive),
        _ => adopt(tokens),
    }
}
