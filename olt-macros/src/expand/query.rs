//! The macros that name a lattice: claims, `normal!`, `ty!` and `prove!`.
//!
//! Each is one question to the core, so its plan and its output are both here. A broken lattice has
//! no answers: its claims pass, and the other macros give its type of errors.

use olt_core::lattice::{ClaimKind, Diagnostic, Lattice, Packer, Term};
use proc_macro2::{Ident, Literal, TokenStream, TokenTree};
use quote::quote;

use crate::carrier::{Carried, Query, memo};
use crate::input::{SourceMap, Text, split_query};
use crate::spell::Speller;
use crate::tokens::{Error, Result, error_type, fill, misused, parse};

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
    if let Some(lattice) = &mut carried.lattice {
        on_payload(query, lattice, |lattice, text| {
            lattice.isolated(|lattice| {
                let claim = lattice.parse_claim(text, Some(kind))?;
                lattice.check(&claim)
            })
        })?;
    }
    Ok(TokenStream::new())
}

pub(super) fn normal(query: &Query, carried: &mut Carried) -> Result<TokenStream> {
    let (olt, error) = (&query.olt, query.error_type());
    let Some(lattice) = &mut carried.lattice else {
        return Ok(quote!(<#error as #olt::Type>::TY));
    };
    let normal = on_payload(query, lattice, |lattice, text| {
        lattice
            .parse_type(text)
            .and_then(|it| normalize(lattice, it))
    })?;
    let mut packer = Packer::default();
    let offset = packer.add(lattice.terms(), normal);
    let bytes = Literal::byte_string(packer.bytes());
    Ok(quote!(const { #olt::__private::packed(#bytes, #offset) }))
}

pub(super) fn ty(query: &Query, carried: &mut Carried) -> Result<TokenStream> {
    let [ty] = rust_types(query, carried, |it, text| Ok([it.parse_type(text)?]))?;
    Ok(ty)
}

pub(super) fn prove(query: &Query, carried: &mut Carried) -> Result<TokenStream> {
    let [sub, sup] = rust_types(query, carried, |lattice, text| {
        let claim = lattice.parse_claim(text, Some(ClaimKind::Sub))?;
        if let (&[sub, sup], true) = (&claim.types()[..], claim.is_closed) {
            return Ok([sub, sup]);
        }
        let error = at_query(lattice, "`prove!` takes no `for` or `where`");
        Err(error.note("its result can be used anywhere, so it may assume nothing"))
    })?;
    memo::with(query, true, |carried| claim(query, carried, ClaimKind::Sub))?;
    let olt = &query.olt;
    Ok(quote!(#olt::__private::witness::<#sub, #sup>()))
}

/// Does a job on the text of the payload, and reports its error at the user's tokens.
fn on_payload<T>(
    query: &Query,
    lattice: &mut Lattice,
    job: impl FnOnce(&mut Lattice, &str) -> Result<T, Diagnostic>,
) -> Result<T> {
    let text = Text::render(query.payload.clone()).or_at(query.span());
    let result = job(lattice, text.as_str());
    result.map_err(|error| SourceMap::query(&text, &lattice.outline().sources).error(&error))
}

fn at_query(lattice: &Lattice, message: impl ToString) -> Diagnostic {
    Diagnostic::new(lattice.outline().sources.query_span(), message.to_string())
}

fn normalize(lattice: &mut Lattice, term: Term) -> Result<Term, Diagnostic> {
    let normal = lattice.normalize(term);
    normal.map_err(|budget| Diagnostic::exhausted(lattice.outline().sources.query_span(), budget))
}

/// The Rust types for the types that `find` finds in the payload.
fn rust_types<const N: usize>(
    query: &Query,
    carried: &mut Carried,
    find: impl FnOnce(&mut Lattice, &str) -> Result<[Term; N], Diagnostic>,
) -> Result<[TokenStream; N]> {
    let mut types = std::array::from_fn(|_| query.error_type());
    let (Some(lattice), parts) = (&mut carried.lattice, carried.manifest.parts) else {
        return Ok(types);
    };
    let error = |message| Error::new_spanned(&query.path, message);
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
    let (speller, olt) = (carried.speller.insert(speller), &query.olt);
    let holes = [
        ("__olt", &quote!(#olt::__private)),
        ("__olt_path", &query.path),
    ];
    on_payload(query, lattice, |lattice, text| {
        for (ty, term) in types.iter_mut().zip(find(lattice, text)?) {
            let normal = normalize(lattice, term)?;
            let spelled = speller.spell(lattice.terms(), normal, "__olt_path::");
            let refuse = |reason| at_query(lattice, reason).help("give it an alias in the lattice");
            *ty = fill(parse(&spelled.map_err(refuse)?), &holes);
        }
        Ok(types)
    })
}
