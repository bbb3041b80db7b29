//! The macros that name a lattice: claims, `normal!`, `ty!` and `prove!`.

use olt_core::diagnostic::Diagnostic;
use olt_core::lattice::Lattice;
use olt_core::syntax::ClaimKind;
use proc_macro2::{Ident, TokenStream, TokenTree};

use crate::carrier::{Carried, Query, memo};
use crate::input::{SourceMap, Text, split_query};
use crate::spell::Speller;
use crate::tokens::{Error, Result, error_type, misused};
use crate::{emit, plan};

/// Expands `$crate request path: payload`. A front matches a path of plain identifiers itself.
pub(crate) fn ask(input: TokenStream) -> TokenStream {
    let mut input = input.into_iter();
    let (Some(olt), Some(TokenTree::Ident(request))) = (input.next(), input.next()) else {
        return misused().into_compile_error();
    };
    match split_query(&request, input.collect()) {
        Ok((path, payload)) => Query::send(&olt, &request, &path, &payload),
        Err(error) => failure(&request, error),
    }
}

/// An error in the form that fits where the asking macro stands.
pub(super) fn failure(request: &Ident, error: Error) -> TokenStream {
    if request == "ty" {
        error_type(&[error])
    } else {
        error.into_compile_error()
    }
}

pub(super) fn claim(query: &Query, carried: &mut Carried, kind: ClaimKind) -> Result<TokenStream> {
    let check = |lattice: &mut _, text: &_| plan::query::claim(lattice, text, kind);
    on_payload(query, carried.lattice.as_mut(), check)?;
    Ok(TokenStream::new())
}

pub(super) fn normal(query: &Query, carried: &mut Carried) -> Result<TokenStream> {
    let normal = on_payload(query, carried.lattice.as_mut(), plan::query::normal)?;
    Ok(emit::query::normal(query, normal))
}

pub(super) fn ty(query: &Query, carried: &mut Carried) -> Result<TokenStream> {
    let rust_type = with_speller(query, carried, plan::query::ty)?;
    Ok(emit::query::ty(query, rust_type.as_ref()))
}

pub(super) fn prove(query: &Query, carried: &mut Carried) -> Result<TokenStream> {
    let sides = with_speller(query, carried, plan::query::prove)?;
    memo::with_claims(query, |carried| claim(query, carried, ClaimKind::Sub))?;
    Ok(emit::query::prove(query, &sides.unwrap_or_default()))
}

/// Does a job on the text of the payload, and reports its error at the user's tokens. A broken
/// lattice gives `None`.
fn on_payload<T>(
    query: &Query,
    lattice: Option<&mut Lattice>,
    job: impl FnOnce(&mut Lattice, &str) -> Result<T, Diagnostic>,
) -> Result<Option<T>> {
    let Some(lattice) = lattice else {
        return Ok(None);
    };
    let text = Text::render(query.payload());
    job(lattice, text.as_str()).map(Some).map_err(|diagnostic| {
        let text = text.or_at(query.span());
        SourceMap::query(&text, &lattice.outline().sources).error(&diagnostic)
    })
}

/// [`on_payload`] for a job that spells types in Rust.
fn with_speller<T>(
    query: &Query,
    carried: &mut Carried,
    job: fn(&mut Lattice, &mut Speller, &str) -> Result<T, Diagnostic>,
) -> Result<Option<T>> {
    let Some(lattice) = &mut carried.lattice else {
        return Ok(None);
    };
    let error = |message| Error::new_spanned(query.path(), message);
    let parts = carried.manifest.parts;
    if !parts.markers {
        return Err(error(format!(
            "`{}!` needs the markers that this lattice skips\n\
             = help: remove `markers` from its `#[olt(skip(..))]`",
            query.request
        )));
    }
    let speller = match carried.speller.take() {
        Some(speller) => speller,
        None => Speller::new(lattice, parts).map_err(|(_, budget)| error(budget.to_string()))?,
    };
    let speller = carried.speller.insert(speller);
    on_payload(query, Some(lattice), |lattice, text| {
        job(lattice, speller, text)
    })
}
