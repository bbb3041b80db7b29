//! Compile errors at the user's tokens, which are `syn::Error`s.

use proc_macro2::{Span, TokenStream};
use quote::quote;
pub(crate) use syn::Error;

use super::reader::Reader;

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// The error for input that did not come through one of olt's `macro_rules!` fronts.
pub(crate) fn misused() -> Error {
    let message = "this macro is internal: use those that `olt` exports";
    Error::new(Span::call_site(), message)
}

/// A `compile_error!` for each error.
pub(crate) fn compile_errors(errors: &[Error]) -> TokenStream {
    let errors = errors.iter().map(Error::to_compile_error);
    quote!(#(#errors)*)
}

/// A type that reports errors. rustc knows that the type stands for an error, and so says nothing
/// about its uses; a bare `compile_error!` would stand for `()`.
pub(crate) fn error_type(errors: &[Error]) -> TokenStream {
    let errors = compile_errors(errors);
    let array = quote!([(); { #errors }]);
    match Reader::current() {
        // rust-analyzer is that quiet only about a type that it cannot resolve.
        Reader::Editor => quote!(__olt_unresolved<#array>),
        _ => array,
    }
}

/// An error from the first of some tokens to the last, with a message as for `format!`.
macro_rules! error {
    ($tokens:expr, $($message:tt)*) => {
        syn::Error::new_spanned(&$tokens, format!($($message)*))
    };
}
pub(crate) use error;
