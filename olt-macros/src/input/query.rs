//! The path by which a macro names a lattice.

use olt_core::diagnostic::Diagnostic;
use olt_core::source;
use proc_macro2::{Ident, Span, TokenStream};

use super::source_map::SourceMap;
use crate::tokens::{Cursor, Error, Result};

/// Splits the input of the macro `request` into the lattice's path and what follows its `:`.
pub(crate) fn split_query(
    request: &Ident,
    input: TokenStream,
) -> Result<(TokenStream, TokenStream)> {
    let mut cursor = Cursor::new(input.clone(), Span::call_site());
    let path = cursor.module_path().ok().filter(|_| {
        if request == "source" {
            cursor.is_at_end()
        } else {
            cursor.operator(":").is_some()
        }
    });
    match path {
        Some(path) => Ok((path, cursor.take_until(|_| false))),
        None => Err(missing_path(request, input)),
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
pub(crate) fn base_path(source_map: SourceMap<'_>, written: source::Span) -> Result<TokenStream> {
    let mut cursor = Cursor::new(source_map.tokens(written)?, Span::call_site());
    let path = cursor.module_path().ok().filter(|_| cursor.is_at_end());
    path.ok_or_else(|| {
        let error = Diagnostic::new(written, "expected the path of a lattice")
            .help("it is resolved from inside this module, as in `extends super::zoo;`");
        source_map.error(&error)
    })
}
