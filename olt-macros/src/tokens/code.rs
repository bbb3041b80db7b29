//! Generated code as text.
//!
//! What is emitted once is built with `quote!`. What is emitted for every name is written as text,
//! which rustc parses far sooner than an unoptimised macro builds tokens. In that text `__olt` stands
//! for `olt::__private`.

use std::fmt::{Arguments, Write};
use std::hash::{DefaultHasher, Hash, Hasher};

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident};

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
        self.parse_text();
        tokens.to_tokens(&mut self.tokens);
        self
    }

    pub(crate) fn finish(mut self) -> TokenStream {
        self.parse_text();
        self.tokens
    }

    fn parse_text(&mut self) {
        if !self.text.is_empty() {
            self.tokens.extend([parse(&self.text)]);
            self.text.clear();
        }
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

/// The token of an identifier, which may start with `r#`.
pub(crate) fn identifier(text: &str, span: Span) -> Ident {
    match text.as_bytes() {
        [b'r', b'#', ..] => Ident::new_raw(&text[2..], span),
        _ => Ident::new(text, span),
    }
}

/// A name for a hidden item that differs from that of any other `content`. The spans tell equal
/// contents apart, also when they come from two calls of one macro.
pub(crate) fn unique_name(place: Span, content: &str) -> Ident {
    let mut hasher = DefaultHasher::new();
    (content, format!("{place:?} {:?}", Span::call_site())).hash(&mut hasher);
    format_ident!("__olt_{:016x}", hasher.finish())
}

/// A group with the delimiters and the place of another.
pub(crate) fn with_contents(original: &Group, contents: TokenStream) -> Group {
    let mut group = Group::new(original.delimiter(), contents);
    group.set_span(original.span());
    group
}

/// Replaces identifiers in generated code, at any depth, by what text cannot hold: `$crate`, and
/// tokens with the user's spans.
pub(crate) fn fill(code: TokenStream, holes: &[(&str, &TokenStream)]) -> TokenStream {
    let mut filled = Vec::new();
    for token in code {
        match &token {
            TokenTree::Group(group) => {
                filled.push(Group::new(group.delimiter(), fill(group.stream(), holes)).into());
            }
            TokenTree::Ident(ident) => {
                let name = ident.to_string();
                match holes.iter().find(|hole| hole.0 == name) {
                    Some(&(_, tokens)) => filled.extend(tokens.clone()),
                    None => filled.push(token),
                }
            }
            _ => filled.push(token),
        }
    }
    filled.into_iter().collect()
}

/// Gives all tokens one span.
pub(crate) fn respan(tokens: TokenStream, span: Span) -> TokenStream {
    let tokens = tokens.into_iter().map(|mut token| {
        if let TokenTree::Group(group) = &token {
            token = Group::new(group.delimiter(), respan(group.stream(), span)).into();
        }
        token.set_span(span);
        token
    });
    tokens.collect()
}
