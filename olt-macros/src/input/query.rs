//! The path by which a macro names a lattice.

use olt_core::lattice::{Diagnostic, Span};
use proc_macro2::{Ident, Spacing, TokenStream, TokenTree};
use quote::ToTokens;
use syn::Path;
use syn::parse::Parser;

use super::source_map::SourceMap;
use crate::tokens::{Error, Result, sign};

/// Splits the input of the macro `request` into the lattice's path and what follows its `:`.
///
/// Only the path goes to `syn`, which would recurse on the nesting of the rest.
pub(crate) fn split_query(
    request: &Ident,
    input: TokenStream,
) -> Result<(TokenStream, TokenStream)> {
    let (mut rest, mut path) = (input.clone().into_iter().peekable(), TokenStream::new());
    let mut has_colon = false;
    while !has_colon && let Some(token) = rest.next() {
        let is_joint = matches!(&token, TokenTree::Punct(it) if it.spacing() == Spacing::Joint);
        let second = rest.next_if(|next| is_joint && sign(next) == ':');
        has_colon = sign(&token) == ':' && second.is_none();
        path.extend([token].into_iter().chain(second).filter(|_| !has_colon));
    }
    match Path::parse_mod_style.parse2(path) {
        Ok(path) if has_colon != (request == "source") => {
            Ok((path.into_token_stream(), rest.collect()))
        }
        _ => Err(missing_path(request, input)),
    }
}

fn missing_path(request: &Ident, input: TokenStream) -> Error {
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
    Error::new_spanned(input, message)
}

/// The path that is `written` after `extends`.
pub(crate) fn base_path(source_map: SourceMap<'_>, written: Span) -> Result<TokenStream> {
    let path = source_map.parse_with(written, Path::parse_mod_style);
    path.map(ToTokens::into_token_stream).map_err(|_| {
        let error = Diagnostic::new(written, "expected the path of a lattice")
            .help("it is resolved from inside this module, as in `extends super::zoo;`");
        source_map.error(&error)
    })
}
