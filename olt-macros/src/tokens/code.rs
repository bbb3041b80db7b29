//! Generated code as text.
//!
//! What is emitted once is built with `quote!`. What is emitted for every name is written as text,
//! which rustc parses far sooner than an unoptimised macro builds tokens. In that text `__olt` stands
//! for `olt::__private`.

use std::fmt::{Arguments, Write};
use std::hash::{DefaultHasher, Hash, Hasher};

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident};

use super::reader::reported_at;

/// Text, with tokens in between where the user's spans matter. Tokens can only stand outside all
/// brackets of the text.
#[derive(Default)]
pub(crate) struct Code {
    tokens: TokenStream,
    /// What follows the tokens.
    text: String,
}

impl Code {
    #[inline(always)]
    pub(crate) fn text(&mut self, text: &str) -> &mut Self {
        self.text.push_str(text);
        self
    }

    /// What `write!` calls.
    pub(crate) fn write_fmt(&mut self, text: Arguments<'_>) {
        self.text.write_fmt(text).expect("a string takes any text");
    }

    pub(crate) fn tokens(&mut self, tokens: impl ToTokens) -> &mut Self {
        let tokens = tokens.into_token_stream();
        if !tokens.is_empty() {
            self.parse_text();
            self.tokens.extend([tokens]);
        }
        self.text(" ")
    }

    pub(crate) fn finish(mut self) -> TokenStream {
        self.parse_text();
        self.tokens
    }

    fn parse_text(&mut self) {
        if !matches!(&*self.text, "" | " ") {
            self.tokens.extend([parse(&self.text)]);
        }
        self.text.clear();
    }
}

/// The tokens of generated text.
pub(crate) fn parse(code: &str) -> TokenStream {
    // `proc_macro2` would first read it with its own lexer, which is not optimised.
    let tokens = if proc_macro::is_available() {
        code.parse::<proc_macro::TokenStream>().ok().map(Into::into)
    } else {
        code.parse().ok()
    };
    tokens.expect("generated code is made of tokens")
}

/// Tokens that are cheap to repeat. `proc_macro2` holds back the last tokens of a stream, and would
/// hand them to rustc anew for each copy. Collecting hands them over once.
pub(crate) fn shared(tokens: TokenStream) -> TokenStream {
    TokenStream::from_iter(vec![tokens])
}

/// The token of an identifier, which may start with `r#`.
pub(crate) fn identifier(text: &str, span: Span) -> Ident {
    match text.as_bytes() {
        [b'r', b'#', ..] => Ident::new_raw(&text[2..], span),
        // It is a keyword in olt's edition, which generated spans have, and may be none in the user's.
        b"gen" => Ident::new_raw(text, span),
        _ => Ident::new(text, span),
    }
}

/// A name of the user's, for generated code that repeats it. Errors lead to its place, but lints and
/// editors pass over it.
pub(crate) fn repeated(name: &Ident) -> Ident {
    let span = Span::call_site().located_at(reported_at(name.span()));
    identifier(&name.to_string(), span)
}

/// A name for a hidden item that differs from that of any other `content`. The spans tell equal
/// contents apart, also when they come from two calls of one macro.
pub(crate) fn unique_name(place: Span, content: &str) -> Ident {
    let mut hasher = DefaultHasher::new();
    (content, format!("{place:?} {:?}", Span::call_site())).hash(&mut hasher);
    format_ident!("__olt_{:016x}", hasher.finish())
}
