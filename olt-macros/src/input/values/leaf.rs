//! Reads a leaf of an enum with values as a Rust variant.

use std::slice;

use olt_core::lattice::{Declaration, OptionName, Span};
use proc_macro2::{Ident, TokenTree};
use quote::quote;
use syn::parse::discouraged::Speculative;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::visit_mut::VisitMut;
use syn::{
    Attribute, Field, Fields, FieldsNamed, FieldsUnnamed, Token, Type, Variant, Visibility, braced,
    parenthesized, parse_quote, token,
};

use crate::input::source_map::SourceMap;
use crate::tokens::{Error, KeepGrouping, Result, is_named};

/// The attributes of a name, with only those of olt's options that concern a family of enums.
pub(super) fn attributes(source_map: SourceMap<'_>, declaration: &Declaration) -> Vec<Attribute> {
    let mut attributes = Vec::new();
    for written in &declaration.attributes {
        // Any error is among those of all names.
        let parsed = source_map.attributes(slice::from_ref(written));
        attributes.extend(
            parsed
                .into_iter()
                .flatten()
                .filter(|it| !is_named(it, "olt")),
        );
        for option in &written.options {
            if matches!(option.name, OptionName::Views | OptionName::Only)
                && let Ok(option) = source_map.tokens(option.word.to(option.value))
            {
                attributes.push(parse_quote!(#[olt(#option)]));
            }
        }
    }
    attributes
}

/// All of a variant but its identifier. It reads as much as it can, for stand-ins.
pub(super) fn variant(
    source_map: SourceMap<'_>,
    declaration: &Declaration,
    errors: &mut Vec<Error>,
) -> Variant {
    let data = declaration.data.as_deref().copied().unwrap_or_default();
    let fields = data.fields.and_then(|span| {
        let fields = fields(source_map, span, errors);
        fields.map_err(|error| errors.push(error)).ok()
    });
    let discriminant = data.discriminant.and_then(|span| {
        let expression = source_map.parse(span);
        expression.map_err(|error| errors.push(error)).ok()
    });
    let mut variant = Variant {
        attrs: attributes(source_map, declaration),
        fields: fields.unwrap_or(Fields::Unit),
        discriminant: discriminant.map(|it| (Default::default(), it)),
        ident: Ident::new("_", proc_macro2::Span::call_site()),
    };
    KeepGrouping.visit_variant_mut(&mut variant);
    variant
}

fn fields(source_map: SourceMap<'_>, span: Span, errors: &mut Vec<Error>) -> Result<Fields> {
    let mut first_error = None;
    let parser = |input: ParseStream<'_>| {
        let list;
        Ok(match input.peek(token::Brace) {
            true => Fields::Named(FieldsNamed {
                brace_token: braced!(list in input),
                named: field_list(&list, true, &mut first_error)?,
            }),
            false => Fields::Unnamed(FieldsUnnamed {
                paren_token: parenthesized!(list in input),
                unnamed: field_list(&list, false, &mut first_error)?,
            }),
        })
    };
    let mut fields = parser.parse2(source_map.tokens(span)?)?;
    errors.extend(first_error.map(|error| source_map.locate(span, error)));
    for field in &mut fields {
        // A variant's fields are public, and so are those of the leaf's struct.
        field.vis = Visibility::Inherited;
        source_map.configure(&mut field.attrs);
    }
    Ok(fields)
}

/// Goes on after a mistake, so that the uses of the other fields add no errors.
fn field_list(
    input: ParseStream<'_>,
    are_named: bool,
    first_error: &mut Option<Error>,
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
        let ahead = input.fork();
        let field = match parse(&ahead) {
            Ok(field) => {
                input.advance_to(&ahead);
                Ok(field)
            }
            Err(error) => {
                first_error.get_or_insert(error);
                let label = input.parse::<Option<Ident>>()?.filter(|_| are_named);
                while !input.is_empty() && !input.peek(Token![,]) {
                    input.parse::<TokenTree>()?;
                }
                let label = label.iter();
                let mut field = parse.parse2(quote!(#(#label:)* ()));
                if let Ok(field) = &mut field {
                    field.ty = Type::Verbatim(quote!(super::__olt_error));
                }
                field
            }
        };
        match field {
            Ok(Field {
                ident: Some(name), ..
            }) if list.iter().any(|it| it.ident.as_ref() == Some(&name)) => {
                let message = format!("field `{name}` is already declared");
                first_error.get_or_insert(Error::new(name.span(), message));
            }
            field => list.extend(field),
        }
        if !input.is_empty() && !input.peek(Token![,]) {
            first_error.get_or_insert(input.error("expected `,`"));
        }
    }
    Ok(list)
}
