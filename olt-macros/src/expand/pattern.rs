//! `pattern!`: an or-pattern of the variants of an enum that lie in a type.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};

use crate::carrier::{Carried, Query};
use crate::input::{SourceMap, Text};
use crate::plan::pattern::{Target, variants};
use crate::tokens::{Cursor, Error, Reader, Result, error_type, identifier, is_group, misused};

/// Expands `$crate path::Enum: type`, by asking the lattice at `path` about `Enum: type`.
pub(crate) fn pattern(input: TokenStream) -> TokenStream {
    let mut input = input.into_iter();
    let Some(olt) = input.next() else {
        return misused().into_compile_error();
    };
    let input: TokenStream = input.collect();
    let mut rest = Cursor::new(input.clone(), proc_macro2::Span::call_site());
    let path = rest
        .module_path()
        .ok()
        .filter(|_| rest.operator(":").is_some());
    let path = Vec::from_iter(path.unwrap_or_default());
    let [lattice @ .., _, _, name] = &path[..] else {
        return missing_path(input);
    };
    if lattice.is_empty() {
        return missing_path(input);
    }
    let (request, ty) = (format_ident!("pattern"), rest.take_until(|_| false));
    Query::send(&olt, &request, &quote!(#(#lattice)*), &quote!(#name #ty))
}

fn missing_path(input: TokenStream) -> TokenStream {
    let message = "expected the path of an enum, with its lattice's module\n\
        = help: write `pattern!(errors::Error: Timeout | Locked)` or `pattern!(zoo::Kind: Pet)`";
    failure(Error::new_spanned(input, message))
}

/// rustc says nothing about a `match` that has the type of errors in a pattern. It would take a bare
/// `compile_error!` for `_`, and call the later arms unreachable.
fn stand_in(error_type: &TokenStream) -> TokenStream {
    quote!(<#error_type>::PATTERN)
}

fn failure(error: Error) -> TokenStream {
    match Reader::current() {
        // An editor expands no macro inside the type of a pattern.
        Reader::Editor => error.into_compile_error(),
        _ => stand_in(&error_type(&[error])),
    }
}

pub(super) fn answer(query: &Query, carried: &mut Carried) -> TokenStream {
    try_answer(query, carried).unwrap_or_else(failure)
}

fn try_answer(query: &Query, carried: &mut Carried) -> Result<TokenStream> {
    let (path, mut payload) = (query.path(), query.payload().into_iter());
    let Some(TokenTree::Ident(name)) = payload.next() else {
        return Err(misused());
    };
    let Some(lattice) = &mut carried.lattice else {
        return Ok(stand_in(&quote!(#path::__olt_error)));
    };
    let target = Target::find(lattice, &carried.manifest, &name.to_string());
    let target = target.map_err(|message| Error::new(name.span(), message))?;
    let ty = Vec::from_iter(payload);
    refuse_fields(&name, &ty)?;
    let text = Text::render(ty.into_iter().collect()).or_at(name.span());
    match variants(lattice, &target, text.as_str()) {
        Ok(variants) => Ok(alternatives(&path, &name, &variants)),
        Err(error) => Err(SourceMap::query(&text, &lattice.outline().sources).error(&error)),
    }
}

/// No type has brackets right after a name, but a Rust pattern does.
fn refuse_fields(target: &Ident, ty: &[TokenTree]) -> Result<()> {
    for pair in ty.windows(2) {
        if let [TokenTree::Ident(variant), fields] = pair
            && variant != "fn"
            && (is_group(fields, Delimiter::Parenthesis) || is_group(fields, Delimiter::Brace))
        {
            let message = format!(
                "`pattern!` takes a type, and binds no fields\n\
                 = help: to read them, match the variant `{target}::{variant}` without the macro"
            );
            return Err(Error::new(fields.span(), message));
        }
    }
    Ok(())
}

/// Braces match a variant with any kind of fields.
fn alternatives(path: &TokenStream, name: &Ident, variants: &[String]) -> TokenStream {
    let span = proc_macro2::Span::call_site();
    let variants = variants.iter().map(|variant| identifier(variant, span));
    quote!((#(#path::#name::#variants { .. })|*))
}
