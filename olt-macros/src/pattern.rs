//! `pattern!`: an or-pattern of the variants of an enum that lie in a type. It works on any enum with
//! a carrier, and needs no solver of its own.

use std::iter::{self, zip};

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::parse::{ParseStream, Parser};
use syn::{Path, Token};

use crate::family::{Opener, carrier};
use crate::tokens::{
    Error, Reader, Result, error_type, identifier, is_group, misused, without_fragments,
};

/// Expands `$crate path::Enum: type`, by asking the carrier of the enum.
pub(crate) fn ask(input: TokenStream) -> TokenStream {
    let mut input = input.into_iter();
    let (olt, input) = (input.next(), TokenStream::from_iter(input));
    let parser = |input: ParseStream<'_>| {
        let path = Path::parse_mod_style(input)?;
        input.parse::<Token![:]>()?;
        Ok((path, input.parse()?))
    };
    let parts = parser.parse2(input.clone()).ok();
    let Some((path, ty)) = parts.filter(|it| !it.0.is_ident("Self")) else {
        let message = "expected the path of an enum, a colon and a type\n\
            = help: write `pattern!(errors::Error: Timeout | Locked)` or `pattern!(zoo::Kind: Pet)`";
        return failure(Error::new_spanned(input, message));
    };
    carrier::ask(&olt, "pattern_answer", &[path], ty)
}

/// Expands what the carrier passes on.
pub(crate) fn answer(input: TokenStream, in_lattice: Opener) -> TokenStream {
    alternatives(input, in_lattice).unwrap_or_else(failure)
}

fn alternatives(input: TokenStream, in_lattice: Opener) -> Result<TokenStream> {
    let (ty, enums) = carrier::receive(input)?;
    let carried = enums.first().ok_or_else(misused)?;
    let target = carried.open(in_lattice)?;
    if target.is_broken {
        // The path of an enum in a broken lattice is the type of its errors.
        return Ok(match target.is_in_lattice {
            true => stand_in(&target.path),
            false => quote!(_),
        });
    }
    let name = carried.name();
    let tokens = Vec::from_iter(without_fragments(ty.clone()));
    let Some(last) = tokens.last() else {
        return Err(Error::new(name.span(), "expected a type after the colon"));
    };
    refuse_fields(name, &tokens)?;
    let selected = target.select(ty.clone())?;
    if selected.is_clear() {
        let hint = match target.is_in_lattice {
            true => {
                "= note: a variant matches only if all its values are in the type, \
                 and types may overlap unless they are declared disjoint\n\
                 = help: remove the arm, or give a variant that supertype with `<:`"
            }
            false => "= help: remove the arm",
        };
        let message =
            format!("this pattern matches nothing: no variant of `{name}` is in this type\n{hint}");
        return Err(Error::new_spanned(ty, message));
    }
    // Braces match a variant with any kind of fields. rustc warns of an unreachable pattern only if
    // it starts and ends in the user's code, so they take a span from there.
    let fields = quote_spanned!(last.span()=> { .. });
    let variants = selected.ones().map(|it| &target.variants[it].variant);
    let variants = variants.map(|variant| identifier(variant, Span::call_site()));
    let paths = iter::once(&target.checked_path).chain(iter::repeat(&target.path));
    let patterns = zip(paths, variants).map(|(path, variant)| quote!(#path::#variant #fields));
    Ok(quote!((#(#patterns)|*)))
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
                 = help: to read them, match the variant `{target}::{variant}`, or use `olt::cases!`"
            );
            return Err(Error::new(fields.span(), message));
        }
    }
    Ok(())
}

/// rustc says nothing about a `match` that has the type of errors in a pattern. It would take a bare
/// `compile_error!` for `_`, and call the later arms unreachable.
fn stand_in(error_type: &TokenStream) -> TokenStream {
    quote!(<#error_type>::PATTERN)
}

fn failure(error: Error) -> TokenStream {
    match Reader::current() {
        // rust-analyzer expands no macro inside the type of a pattern.
        Reader::Editor => error.into_compile_error(),
        _ => stand_in(&error_type(&[error])),
    }
}
