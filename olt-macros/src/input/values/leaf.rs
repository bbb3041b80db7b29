//! Reads a leaf of an enum with values as a Rust variant.

use olt_core::lattice::Declaration;
use proc_macro2::{Ident, TokenTree};
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::visit_mut::VisitMut;
use syn::{
    Attribute, Field, Fields, FieldsNamed, FieldsUnnamed, Token, Type, Variant, Visibility, braced,
    parenthesized, token,
};

use crate::input::source_map::SourceMap;
use crate::tokens::{Error, KeepGrouping, Result, error};

/// The attributes of a name. Any error in them is among those of all names.
pub(super) fn attributes(source_map: SourceMap<'_>, declaration: &Declaration) -> Vec<Attribute> {
    let parsed = declaration.attributes.chunks(1);
    let parsed = parsed.flat_map(|it| source_map.attributes(it));
    parsed.flatten().collect()
}

/// All of a variant but its identifier, with the first error in it. It reads as much as it can, for stand-ins.
pub(super) fn variant(source_map: SourceMap<'_>, leaf: &Declaration) -> (Variant, Option<Error>) {
    let (data, mut errors) = (
        leaf.data.as_deref().copied().unwrap_or_default(),
        Vec::new(),
    );
    let mut variant = Variant {
        attrs: attributes(source_map, leaf),
        ident: Ident::new("_", proc_macro2::Span::call_site()),
        fields: Fields::Unit,
        discriminant: None,
    };
    if let Some(span) = data.fields {
        let mut mistakes = Vec::new();
        let parser = |input: ParseStream<'_>| fields(input, &mut mistakes);
        match source_map.tokens(span).and_then(|it| parser.parse2(it)) {
            Ok(fields) => variant.fields = fields,
            Err(error) => errors.push(error),
        }
        errors.extend(mistakes.into_iter().map(|it| source_map.locate(span, it)));
    }
    for field in &mut variant.fields {
        // A variant's fields are public, and so are those of the leaf's struct.
        field.vis = Visibility::Inherited;
        source_map.configure(&mut field.attrs);
    }
    match data.discriminant.map(|it| source_map.parse(it)).transpose() {
        Ok(number) => variant.discriminant = number.map(|it| (Default::default(), it)),
        Err(error) => errors.push(error),
    }
    KeepGrouping.visit_variant_mut(&mut variant);
    (variant, errors.into_iter().next())
}

fn fields(input: ParseStream<'_>, mistakes: &mut Vec<Error>) -> Result<Fields> {
    let list;
    Ok(match input.peek(token::Brace) {
        true => Fields::Named(FieldsNamed {
            brace_token: braced!(list in input),
            named: field_list(&list, true, mistakes)?,
        }),
        false => Fields::Unnamed(FieldsUnnamed {
            paren_token: parenthesized!(list in input),
            unnamed: field_list(&list, false, mistakes)?,
        }),
    })
}

/// Goes on after a mistake, so that the uses of the other fields add no errors.
fn field_list(
    input: ParseStream<'_>,
    are_named: bool,
    mistakes: &mut Vec<Error>,
) -> Result<Punctuated<Field, Token![,]>> {
    let parse = match are_named {
        true => Field::parse_named,
        false => Field::parse_unnamed,
    };
    let mut list = Punctuated::<Field, _>::new();
    while !input.is_empty() {
        // The core reports a comma too many.
        if input.parse::<Option<Token![,]>>()?.is_some() {
            continue;
        }
        let field = if let Err(error) = parse(&input.fork()) {
            mistakes.push(error);
            let label = input.parse::<Option<Ident>>()?.filter(|_| are_named);
            while !input.is_empty() && !input.peek(Token![,]) {
                input.parse::<TokenTree>()?;
            }
            let (label, ty) = (label.iter(), Type::Verbatim(quote!(super::__olt_error)));
            let field = parse.parse2(quote!(#(#label:)* ())).ok();
            field.map(|it| Field { ty, ..it })
        } else {
            parse(input).ok()
        };
        match field.as_ref().and_then(|it| it.ident.as_ref()) {
            Some(name) if list.iter().any(|it| it.ident.as_ref() == Some(name)) => {
                mistakes.push(error!(name, "field `{name}` is already declared"));
            }
            _ => list.extend(field),
        }
        if !input.is_empty() && !input.peek(Token![,]) {
            mistakes.push(input.error("expected `,`"));
        }
    }
    Ok(list)
}
