//! Writes what `normal!`, `ty!` and `prove!` expand to. A broken lattice has no answers, and gives
//! each of them its type of errors.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::carrier::Query;
use crate::naming::LATTICE;
use crate::plan::query::Packed;
use crate::tokens::{fill, parse};

pub(crate) fn normal(query: &Query, normal: Option<Packed>) -> TokenStream {
    let olt = &query.olt;
    let Some(Packed { bytes, offset }) = normal else {
        let error = stand_in(query);
        return quote!(<#error as #olt::Type>::TY);
    };
    let bytes = Literal::byte_string(&bytes);
    quote!(const { #olt::__private::packed(#bytes, #offset) })
}

pub(crate) fn ty(query: &Query, rust_type: Option<&String>) -> TokenStream {
    let Some(rust_type) = rust_type else {
        return stand_in(query);
    };
    let olt = &query.olt;
    let private = quote!(#olt::__private);
    fill(
        parse(rust_type),
        &[("__olt", &private), (LATTICE, &query.path())],
    )
}

pub(crate) fn prove(query: &Query, sides: &[String]) -> TokenStream {
    let (olt, sub, sup) = (
        &query.olt,
        ty(query, sides.first()),
        ty(query, sides.last()),
    );
    quote!(#olt::__private::witness::<#sub, #sup>())
}

/// The type of errors in the module of a broken lattice.
pub(super) fn stand_in(query: &Query) -> TokenStream {
    let path = query.path();
    quote!(#path::__olt_error)
}
