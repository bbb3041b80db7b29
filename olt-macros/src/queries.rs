//! The macros that name a lattice: claims, `normal!`, `ty!`, `prove!` and `source!`.

use olt_core::diagnostic::Diagnostic;
use olt_core::lattice::Lattice;
use olt_core::pack::Packer;
use olt_core::source::{SourceId, Span};
use olt_core::syntax::ClaimKind;
use olt_core::terms::Term;
use proc_macro2::{Ident, Literal, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use crate::carrier::{self, Query};
use crate::memo::{self, Carried};
use crate::report::{Input, error_type};
use crate::spell::{LATTICE, Speller, fill, parse};
use crate::text::{Text, sign};

/// Expands `$crate request path: payload`. A front matches a path of plain identifiers itself.
pub(crate) fn ask(input: TokenStream) -> TokenStream {
    let mut input = input.into_iter();
    let (Some(olt), Some(TokenTree::Ident(request))) = (input.next(), input.next()) else {
        return misused();
    };
    let input: Vec<_> = input.collect();
    match split_path(&input, request == "source") {
        Some((path, payload)) => carrier::ask(&olt, &request, &path, &payload),
        None => failure(&request, missing_path(&request, input)),
    }
}

/// Takes `path:` off the front, or a path `alone`.
fn split_path(input: &[TokenTree], alone: bool) -> Option<(TokenStream, TokenStream)> {
    let is_colon = |at: usize| input.get(at).map(sign) == Some(':');
    let mut end = 0;
    while end < input.len() && (!is_colon(end) || is_colon(end + 1)) {
        end += if is_colon(end) { 2 } else { 1 };
    }
    if alone != (end == input.len()) {
        return None;
    }
    let path = carrier::lattice_path(input[..end].iter().cloned().collect())?;
    Some((path, input.iter().skip(end + 1).cloned().collect()))
}

fn missing_path(request: &Ident, input: Vec<TokenTree>) -> syn::Error {
    let example = match request.to_string().as_str() {
        "source" => "",
        "normal" | "ty" => ": Dog | Wolf",
        "assert_equiv" => ": Canine == Dog | Wolf",
        "assert_disjoint" => ": Dog, Wolf",
        "assert_unique_joins" => ": Animal",
        _ => ": Dog <: Pet",
    };
    let message = format!(
        "expected the path of a lattice\n\
         = help: outside its `lattice!`, write `{request}!(zoo{example})`, where `zoo` is its module"
    );
    syn::Error::new_spanned(TokenStream::from_iter(input), message)
}

/// Expands what a carrier passes on.
pub(crate) fn answer(input: TokenStream) -> TokenStream {
    let Some((query, cargo)) = Query::receive(input) else {
        return misused();
    };
    let request = query.request.to_string();
    let answered = memo::with(&cargo, |carried| match request.as_str() {
        "extend" => Ok(crate::lattice::extend(&query, carried)),
        "normal" => normal(&query, carried),
        "table" => crate::table::answer(&query, carried),
        "ty" => ty(&query, carried),
        "prove" => prove(&query, carried),
        "source" => Ok(Literal::string(&carried.manifest.layers.concat()).into_token_stream()),
        other => match ClaimKind::of_macro(other) {
            Some(kind) => claim(&query, carried, kind),
            None => Ok(misused()),
        },
    });
    match answered {
        Ok(Ok(tokens)) => tokens,
        Ok(Err(error)) | Err(error) => failure(&query.request, error),
    }
}

/// The error for input that did not come through one of olt's fronts.
pub(crate) fn misused() -> TokenStream {
    let message = "this macro is internal: use those that `olt` exports";
    syn::Error::new(proc_macro2::Span::call_site(), message).into_compile_error()
}

/// An error in the form that fits where the asking macro stands.
fn failure(request: &Ident, error: syn::Error) -> TokenStream {
    if request == "ty" {
        error_type([error])
    } else {
        error.into_compile_error()
    }
}

fn claim(query: &Query, carried: &mut Carried, kind: ClaimKind) -> syn::Result<TokenStream> {
    if let Some(lattice) = &mut carried.lattice {
        on_payload(query, lattice, |lattice, text| {
            let claim = lattice.parse_claim(text, Some(kind))?;
            lattice.check(&claim)
        })?;
    }
    Ok(TokenStream::new())
}

fn normal(query: &Query, carried: &mut Carried) -> syn::Result<TokenStream> {
    let olt = &query.olt;
    let Some(lattice) = &mut carried.lattice else {
        let error = stand_in(query);
        return Ok(quote!(<#error as #olt::Type>::TY));
    };
    let normal = on_payload(query, lattice, |lattice, text| {
        let term = lattice.parse_type(text)?;
        normalize(lattice, term, whole(text))
    })?;
    let mut packer = Packer::default();
    let offset = packer.add(&lattice.terms, normal);
    let bytes = Literal::byte_string(packer.bytes());
    Ok(quote!(const { #olt::__private::packed(#bytes, #offset) }))
}

fn ty(query: &Query, carried: &mut Carried) -> syn::Result<TokenStream> {
    let Some((lattice, speller)) = with_markers(query, carried)? else {
        return Ok(stand_in(query));
    };
    on_payload(query, lattice, |lattice, text| {
        let term = lattice.parse_type(text)?;
        rust_type(query, lattice, speller, term, whole(text))
    })
}

fn prove(query: &Query, carried: &mut Carried) -> syn::Result<TokenStream> {
    let types = match with_markers(query, carried)? {
        None => vec![stand_in(query); 2],
        Some((lattice, speller)) => on_payload(query, lattice, |lattice, text| {
            let claim = lattice.parse_claim(text, Some(ClaimKind::Sub))?;
            if !claim.is_closed() {
                let error = Diagnostic::new(whole(text), "`prove!` takes no `for` or `where`");
                return Err(error.note("its result can be used anywhere, so it may assume nothing"));
            }
            lattice.check(&claim)?;
            let spell = |term| rust_type(query, lattice, speller, term, claim.span());
            claim.types().into_iter().map(spell).collect()
        })?,
    };
    let olt = &query.olt;
    Ok(quote!(#olt::__private::witness::<#(#types),*>()))
}

/// Does a job on the text of the payload, and reports its error at the user's tokens.
fn on_payload<T>(
    query: &Query,
    lattice: &mut Lattice,
    job: impl FnOnce(&mut Lattice, &str) -> Result<T, Diagnostic>,
) -> syn::Result<T> {
    let text = Text::render(query.payload());
    job(lattice, text.as_str()).map_err(|diagnostic| {
        let text = text.or_at(query.span());
        Input::query(&text, &lattice.outline.sources).error(&diagnostic)
    })
}

fn whole(text: &str) -> Span {
    Span {
        source: SourceId::QUERY,
        start: 0,
        end: text.len() as u32,
    }
}

/// The type of errors in the module of a broken lattice.
pub(crate) fn stand_in(query: &Query) -> TokenStream {
    let path = query.path();
    quote!(#path::__olt_error)
}

/// What it takes to spell types in Rust, unless the lattice is broken.
fn with_markers<'a>(
    query: &Query,
    carried: &'a mut Carried,
) -> syn::Result<Option<(&'a mut Lattice, &'a mut Speller)>> {
    let Some(lattice) = &mut carried.lattice else {
        return Ok(None);
    };
    let error = |message| syn::Error::new_spanned(query.path(), message);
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
    Ok(Some((lattice, carried.speller.insert(speller))))
}

fn normalize(lattice: &mut Lattice, term: Term, span: Span) -> Result<Term, Diagnostic> {
    let normal = lattice.normalize(term);
    normal.map_err(|budget| Diagnostic::exhausted(span, budget))
}

fn rust_type(
    query: &Query,
    lattice: &mut Lattice,
    speller: &mut Speller,
    term: Term,
    span: Span,
) -> Result<TokenStream, Diagnostic> {
    let normal = normalize(lattice, term, span)?;
    let spelled = speller.spell(&lattice.terms, normal, &format!("{LATTICE}::"));
    let code = spelled.map_err(|reason| {
        Diagnostic::new(span, reason.to_string()).help("give it an alias in the lattice")
    })?;
    let olt = &query.olt;
    let private = quote!(#olt::__private);
    Ok(fill(
        parse(&code),
        &[("__olt", &private), (LATTICE, &query.path())],
    ))
}
