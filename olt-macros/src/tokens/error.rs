//! Compile errors at the user's tokens.

use proc_macro2::{Literal, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::reader::Reader;

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// A message about a run of tokens. As tokens, it is a `compile_error!`.
#[derive(Clone, Debug)]
pub(crate) struct Error {
    // Stable Rust cannot join two spans, but it joins those of the two ends of a macro call.
    first: Span,
    last: Span,
    message: String,
}

impl Error {
    pub(crate) fn new(span: Span, message: impl Into<String>) -> Self {
        Self {
            first: span,
            last: span,
            message: message.into(),
        }
    }

    /// An error from the first of some tokens to the last.
    pub(crate) fn spanning(tokens: impl ToTokens, message: impl Into<String>) -> Self {
        let mut tokens = tokens.into_token_stream().into_iter();
        let first = tokens.next().map_or_else(Span::call_site, |it| it.span());
        Self {
            first,
            last: tokens.last().map_or(first, |it| it.span()),
            message: message.into(),
        }
    }

    /// The error for input that did not come through one of olt's `macro_rules!` fronts.
    pub(crate) fn misused() -> Self {
        let message = "this macro is internal: use those that `olt` exports";
        Self::new(Span::call_site(), message)
    }
}

impl ToTokens for Error {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let mut message = Literal::string(&self.message);
        message.set_span(self.last);
        tokens.extend([
            quote_spanned!(self.first=> ::core::compile_error!),
            quote_spanned!(self.last=> { #message }),
        ]);
    }
}

/// A type that reports errors. rustc knows that it stands for an error, and so says nothing about
/// its uses; a bare `compile_error!` would stand for `()`.
pub(crate) fn error_type(errors: &[Error]) -> TokenStream {
    let array = quote!([(); { #(#errors)* }]);
    match Reader::current() {
        // An editor is as quiet only about a type that it cannot resolve.
        Reader::Editor => quote!(__olt_unresolved<#array>),
        _ => array,
    }
}
